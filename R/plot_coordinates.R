#' The coordinates of a fit's picture
#'
#' Gives the places at which [plot()][plot.uncertain_sbm] draws the vertices,
#' so that ggraph or igraph can draw the same picture in your own style. Each
#' community fills a disc, and vertices lie about one unit apart. The result is
#' the same each time.
#'
#' @inheritParams as_communities
#' @return A matrix with a row for each vertex, and the columns `x` and `y`.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(0.2, 3)
#' graph <- sample_uncertain_sbm(c(40, 30, 20), omega, a1 = 2, b1 = 2)
#' fit <- uncertain_sbm(graph, k = 3)
#' head(sbm_layout(fit))
#' @examplesIf requireNamespace("ggraph", quietly = TRUE)
#' library(ggraph)
#' ggraph(fit, layout = sbm_layout(fit)) +
#'   geom_edge_link0(aes(edge_alpha = posterior)) +
#'   geom_node_point(aes(colour = factor(community))) +
#'   coord_fixed()
#' @export
sbm_layout <- function(fit) {
  community <- shown_community(fit)
  xy <- if (length(community) == 0) {
    matrix(0, 0, 2)
  } else {
    community_layout(community, fitted_pairs(fit))$xy
  }
  colnames(xy) <- c("x", "y")
  xy
}
