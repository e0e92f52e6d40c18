#' Plot a fit
#'
#' @section Types:
#' * `"network"` lays the communities apart. Colour shows a vertex's community,
#'   size its certainty, and an edge's opacity its posterior, which is the
#'   probability that it is real. The 50,000 most likely edges are drawn, and
#'   vertices with no link lie apart in grey.
#' * `"groups"` draws a disc for each community, of an area that shows its size.
#'   Where there is room, it names the most central member. Lines show the
#'   expected number of edges between two, for the 300 closest pairs.
#' * `"auto"` is `"network"` up to 3,000 vertices and 200,000 edges, and
#'   `"groups"` beyond.
#' * `"omega"` is a heat map of the edge densities between communities.
#' * `"marginals"` stacks each vertex's community probabilities in a bar.
#' * `"posterior"` sets each listed pair's posterior against its score. Pairs
#'   above the diagonal gained from the fit.
#' * `"k"` shows how well each number of communities that was tried explains the
#'   network, less a penalty for its complexity. Higher is better.
#' * `"tree"` shows the order in which the communities
#'   [merge][as.hclust.uncertain_sbm]. The area of a leaf shows its size.
#'
#' The seven colours stay distinct under colour blindness. Beyond seven
#' communities they repeat, with new shapes, and the communities are numbered.
#'
#' @param x A result of [uncertain_sbm()].
#' @param type The picture to draw.
#' @param ... For the network alone, any of igraph's
#'   [plotting parameters][igraph::igraph.plotting]. Given one, igraph draws the
#'   picture, with this layout and these colours as its defaults.
#' @param main A title.
#' @param labels Whether to name the vertices, in the network and the marginals.
#'   `NULL` names up to 60. A vertex's `preferred_name` goes before its `name`.
#' @return `x`, invisibly.
#' @seealso [sbm_layout()] for the network's coordinates, and [sbm_report()] for
#'   a page to explore.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(0.13, 3)
#' graph <- sample_uncertain_sbm(c(70, 50, 40), omega, a1 = 1.4, b1 = 2)
#' fit <- uncertain_sbm(graph)
#' plot(fit)
#' plot(fit, type = "omega")
#' plot(fit, type = "marginals")
#' plot(fit, type = "posterior")
#' plot(fit, type = "k")
#' plot(fit, type = "tree")
#' @export
plot.uncertain_sbm <- function(x,
                               type = c(
                                 "auto", "network", "groups", "omega",
                                 "marginals", "posterior", "k", "tree"
                               ),
                               ..., main = NULL, labels = NULL) {
  types <- eval(formals(plot.uncertain_sbm)$type)
  type <- check_choice(if (missing(type)) "auto" else type, "type", types)
  vertex_count <- igraph::vcount(x)
  if (is.null(labels)) labels <- vertex_count <= 60
  labels <- if (check_flag(labels, "labels")) readable_labels(x)
  if (type == "auto") {
    small <- vertex_count <= 3000 && igraph::ecount(x) <= 200000
    type <- if (small || ...length() > 0) "network" else "groups"
  }
  if (type != "network") check_dots_empty(...)

  if (vertex_count == 0) {
    draw_nothing("The graph has no vertices.", main)
  } else {
    grDevices::dev.hold()
    on.exit(grDevices::dev.flush())
    community <- fit_values(x, "vertex", "community")
    switch(type,
      network = plot_network(x, shown_community(x), labels, main, list(...)),
      groups = draw_groups(
        shown_community(x), fitted_pairs(x), main, group_names(x)
      ),
      omega = draw_omega(
        fit_record(x, whole = FALSE)$omega, main, is_directed_fit(x)
      ),
      marginals = draw_marginals(sbm_marginals(x), community, labels, main),
      posterior = draw_posterior(x, community, main),
      k = draw_k_scores(fit_record(x, whole = FALSE), main),
      tree = draw_tree(x, community, main)
    )
  }
  invisible(x)
}

is_whole_model <- function(fit) {
  has_record(fit) && is_whole(fit, fit_record(fit, whole = FALSE))
}

# What to call each community of a fit whose vertices have names.
group_names <- function(fit) {
  if (is_whole_model(fit) && igraph::is_named(fit)) {
    central <- central_members(fit, fit_record(fit)$k, most = 1)
    replace(central, is_remainder(fit), "remainder")
  }
}

readable_labels <- function(graph) {
  symbols <- vertex_symbols(graph)
  if (is.null(symbols)) vertex_labels(graph) else symbols
}

plot_network <- function(fit, community, labels, main, igraph_settings) {
  certainty <- fit_values(fit, "vertex", "community_prob")
  pairs <- fitted_pairs(fit)
  if (length(igraph_settings) == 0) {
    return(draw_network(community, certainty, pairs, labels, main))
  }
  posterior <- fit_values(fit, "edge", "posterior")
  full_size <- min(15, 80 / sqrt(length(community)))
  settings <- list(
    vertex.color = community_colours(community),
    vertex.size = full_size * certainty_size(certainty),
    vertex.label = if (is.null(labels)) NA else labels,
    edge.color = translucent("grey40", replace(posterior, is.na(posterior), 0)),
    main = main
  )
  settings[names(igraph_settings)] <- igraph_settings
  if (is.null(settings[["layout"]])) {
    # igraph would stretch each axis by itself, and squash the discs.
    xy <- community_layout(community, pairs)$xy
    xy <- sweep(xy, 2, colMeans(apply(xy, 2, range)))
    settings$layout <- xy / max(abs(xy), 1)
    frame <- list(rescale = FALSE, xlim = c(-1, 1), ylim = c(-1, 1))
    settings <- c(settings, frame[!names(frame) %in% names(settings)])
  } else if (is.function(settings$layout)) {
    settings$layout <- igraph_layout(settings$layout, fit)
  }
  do.call(function(...) igraph::plot.igraph(fit, ...), settings)
}
