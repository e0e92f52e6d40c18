#' The probability of each community, for each vertex
#'
#' @param fit A result of [uncertain_sbm()], or a subgraph of one.
#' @return A matrix with a row for each vertex, named where the vertices are,
#'   and a column for each community. Each row sums to 1.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' fit <- uncertain_sbm(graph, k = 2, weights = rep(0.9, 78))
#' round(head(sbm_marginals(fit)), 2)
#' @export
sbm_marginals <- function(fit) {
  marginals <- bind_columns_cpp(marginal_columns(fit), igraph::vcount(fit))
  if (igraph::is_named(fit)) rownames(marginals) <- vertex_labels(fit)
  marginals
}

marginal_columns <- function(fit) {
  check_is_graph(fit)
  k <- length(marginal_names(fit))
  if (k == 0 || has_record(fit)) k <- fit_record(fit, whole = FALSE)$k
  names <- sprintf("marginal_%d", seq_len(k))
  columns <- attribute_list(fit, "vertex")[names]
  unusual <- which(lengths(columns) != igraph::vcount(fit))
  for (name in names[unusual]) fit_values(fit, "vertex", name)
  lapply(unname(columns), as.double)
}

#' The parameters and the likelihood of a fit
#'
#' Before its score is seen, a pair of vertices `i` and `j`, in communities `r`
#' and `s`, is an edge with probability
#' `theta[i] * theta[j] * omega[r, s]`. Between hubs that product can pass 1, so
#' where the propensities vary, the probability bends smoothly towards 1 from
#' 0.6 on.
#'
#' @param object A result of [uncertain_sbm()].
#' @param ... Not used.
#' @return `coef()` gives a list:
#'   * `gamma`: each community's expected share of the vertices.
#'   * `omega`: the symmetric matrix of edge densities between communities.
#'     With `directed = TRUE` it need not be symmetric: a row sends to a column.
#'     With `bipartite = TRUE` it is 0 between communities of one side.
#'   * `theta`: each vertex's propensity for edges, with mean 1. It is 1
#'     throughout without degree correction, or where there are no hubs. With
#'     `directed = TRUE` it is a matrix, with the columns `out` and `in`.
#'   * `true_positive` and `false_positive`, only for a fit with `trials`: the
#'     chance of a hit in one trial of a real edge, and of any other pair.
#'
#'   `logLik()` says how well the model explains the scores; larger is better.
#'   It is an approximate log-likelihood, on a scale where one community without
#'   degree correction has 0. With `noise = "paper"` it is the Bethe value of
#'   the published model. Otherwise it also depends on what was learned of the
#'   scores' scale and errors, so do not compare it between fits. Its `df`
#'   counts the free entries of `gamma` and `omega` and any rates, and its
#'   `nobs` the pairs of vertices. To compare numbers of communities, give
#'   [uncertain_sbm()] several `k`.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' fit <- uncertain_sbm(graph, k = 2, weights = rep(0.9, 78))
#' coef(fit)$omega
#' logLik(fit)
#' @importFrom stats coef
#' @export
coef.uncertain_sbm <- function(object, ...) {
  record <- fit_record(object)
  parameters <- record[c("gamma", "omega", "theta")]
  if (igraph::is_named(object)) names(parameters$theta) <- vertex_labels(object)
  if (kind_of(record) == "directed") {
    parameters$theta <- cbind(out = parameters$theta, "in" = record$theta_in)
  }
  c(parameters, as.list(noise_of(record)[["rates"]]))
}

#' @rdname coef.uncertain_sbm
#' @importFrom stats logLik
#' @export
logLik.uncertain_sbm <- function(object, ...) {
  record <- fit_record(object)
  k <- record$k
  blocks <- switch(kind_of(record),
    undirected = k * (k + 1) / 2,
    directed = k^2,
    bipartite = sum(record$community_type) * sum(!record$community_type)
  )
  free <- c(gamma = max(k - fewest_groups(kind_of(record)), 0), omega = blocks)
  free["rates"] <- length(noise_of(record)[["rates"]])
  structure(
    record$loglik,
    df = sum(free[!names(free) %in% record$fixed]),
    nobs = possible_pairs(record),
    class = "logLik"
  )
}

#' The number of observations in a fit
#'
#' Every pair of vertices is an observation, whether or not it is listed. This
#' is the number that [logLik()][coef.uncertain_sbm] reports, and [BIC()] uses.
#'
#' @param object A result of [uncertain_sbm()] or [uncertain_modules()].
#' @param ... Not used.
#' @return The number of pairs of vertices.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' nobs(uncertain_sbm(graph, k = 2, weights = rep(0.9, 78)))
#' @importFrom stats nobs
#' @export
nobs.uncertain_sbm <- function(object, ...) {
  possible_pairs(fit_record(object))
}

#' @rdname nobs.uncertain_sbm
#' @export
nobs.uncertain_modules <- function(object, ...) {
  choose(modules_record(object)$vertex_count, 2)
}
