#' Draw networks from the posterior
#'
#' Each draw is one network that the true one might be. Compute any igraph
#' statistic on many draws, and their spread is its error bar.
#'
#' A draw takes each vertex's community from its marginal probabilities, and
#' then each edge given the communities. Over many draws, a listed pair is an
#' edge as often as its `posterior` says. If the fit had `unlisted` above 0,
#' unlisted pairs are drawn too, about as often as
#' [predict()][predict.uncertain_sbm] says. The parameters stay at their
#' estimates, the vertices' communities are drawn independently, and so are the
#' edges given those. Error bars are therefore somewhat narrow on a small
#' network, or where whole sets of pairs are true or false together.
#'
#' @param object A result of [uncertain_sbm()].
#' @param nsim The number of networks.
#' @param seed `NULL` to use R's random stream, or a number for [set.seed()], in
#'   which case the stream is left as it was.
#' @param ... Must be empty.
#' @return A list of `nsim` simple, unweighted igraph graphs on the vertices of
#'   `object`, directed if the fit is. The vertex attribute `community` is the
#'   one drawn; those that the input graph had are kept.
#' @examples
#' set.seed(1)
#' omega <- matrix(c(0.2, 0.02, 0.02, 0.2), 2)
#' graph <- sample_uncertain_sbm(c(50, 50), omega, a1 = 1.4, b1 = 2)
#' draws <- simulate(uncertain_sbm(graph, k = 2), nsim = 100)
#' quantile(sapply(draws, igraph::transitivity), c(0.025, 0.5, 0.975))
#' @importFrom stats simulate
#' @export
simulate.uncertain_sbm <- function(object, nsim = 1, seed = NULL, ...) {
  check_dots_empty(...)
  nsim <- check_whole(nsim, "nsim", min = 0)
  if (!is.null(seed)) {
    seed <- check_whole(seed, "seed", min = -.Machine$integer.max)
    return(with_seed(seed, simulate.uncertain_sbm(object, nsim)))
  }
  record <- fit_record(object)
  input <- fitted_input(object, record)
  model <- pair_model(object, record)
  draws <- in_core(
    function(report) posterior_draws_cpp(input, model, nsim, report),
    wants_progress(), "Drawing"
  )

  kept <- attribute_list(object, "vertex")
  kept[c("community", "community_prob", "in_community")] <- NULL
  kept[marginal_names(object)] <- NULL
  lapply(draws, function(draw) {
    graph <- graph_from_pairs(
      t(draw$edges), record$vertex_count, input$directed
    )
    with_attributes(graph, vertex = c(kept, draw["community"]))
  })
}
