#' The network of likely edges
#'
#' Keeps the listed pairs whose posterior probability reaches a threshold.
#' Unlike a cutoff on the scores, this keeps a weak edge that the communities
#' support, and drops a middling one that they do not.
#'
#' @inheritParams as_communities
#' @param threshold The lowest posterior to keep, from 0 to 1.
#' @return A plain, simple igraph graph with all the vertices of `fit` and their
#'   attributes. It is directed if `fit` is a block model with
#'   `directed = TRUE`. Each pair, or then each direction of it, appears once,
#'   with the attributes of the first edge that lists it.
#' @seealso [simulate.uncertain_sbm()] to carry the uncertainty along instead.
#' @examples
#' set.seed(1)
#' graph <- igraph::make_graph("Zachary")
#' fit <- uncertain_sbm(graph, k = 2, weights = runif(78))
#' recovered_network(fit)
#' igraph::ecount(recovered_network(fit, threshold = 0.9))
#' @export
recovered_network <- function(fit, threshold = 0.5) {
  threshold <- check_probability(threshold, "threshold")
  pairs <- fitted_pairs(fit)
  likely <- pairs$posterior >= threshold
  with_attributes(
    graph_from_pairs(
      pairs$ends[likely, , drop = FALSE], igraph::vcount(fit),
      is_directed_fit(fit)
    ),
    graph = Filter(Negate(is_record), attribute_list(fit, "graph")),
    vertex = attribute_list(fit, "vertex"),
    edge = lapply(attribute_list(fit, "edge"), `[`, pairs$edge[likely])
  )
}
