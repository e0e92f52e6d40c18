#' Plot a fit
#'
#' @section Types:
#' * `"network"` lays the communities apart. Colour shows a vertex's community,
#'   size its certainty, and an edge's opacity its posterior, which is the
#'   probability that it is real. The 50,000 most likely edges are drawn, and
#'   vertices with no link lie apart in grey.
#' * `"groups"` is an overview, with a disc for each community of an area that
#'   shows its size. Beyond sixteen, related ones lie together, in seven
#'   branches of the [tree][as.hclust.uncertain_sbm]. The largest go by their
#'   [term][sbm_annotate] or their most central member. Lines show the expected
#'   number of edges between two, for the 200 closest pairs.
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
#'   picture, with this layout and these colours as its defaults. `vertex.color`
#'   by itself acts as `colour`. An unknown argument gives a warning.
#' @param main A title.
#' @param labels The names or symbols of the vertices to label, `TRUE` for all,
#'   or `FALSE`. `NULL` labels up to 60. Labels never overlap: hubs go first,
#'   and a caption counts those that had no room. In the overview, a chosen gene
#'   is written at its community.
#' @param colour What to colour by, in place of the community: the name of a
#'   vertex attribute such as `"logFC"`, a value for each vertex, or values that
#'   are named by genes. The overview shows each community's mean.
#' @param communities The numbers or names of the communities to draw. `NULL`
#'   draws all.
#' @return `x`, invisibly.
#' @seealso [autoplot()][autoplot.uncertain_sbm] for ggplot objects,
#'   [sbm_layout()] for the coordinates, and [sbm_report()] for a web page.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(0.3, 3)
#' graph <- sample_uncertain_sbm(c(70, 50, 40), omega, a1 = 1.4, b1 = 2)
#' fit <- uncertain_sbm(graph)
#' plot(fit)
#' plot(fit, communities = 2:3, colour = rnorm(160), labels = c("80", "150"))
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
                               ..., main = NULL, labels = NULL, colour = NULL,
                               communities = NULL) {
  types <- eval(formals(plot.uncertain_sbm)$type)
  type <- check_choice(if (missing(type)) "auto" else type, "type", types)
  settings <- plot_settings(list(...), colour)
  request <- picture_request(x, labels, settings$colour, communities)
  by_igraph <- length(settings$igraph) > 0
  if (type == "auto") {
    type <- if (by_igraph) "network" else automatic_type(x, request)
  }
  fail_if(by_igraph && type != "network",
    backticked(names(settings$igraph)[1]), " is only for `type = \"network\"`."
  )
  check_picture_options(type, settings$colour, communities)
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush())
  if (type == "network" || length(request$shown) == 0) {
    plot_network(x, request, main, settings$igraph)
  } else if (type == "groups") {
    draw_overview(overview_scene(x, request), main)
  } else {
    draw_diagnostic(with_fitted_labels(x), type, request$labels, main)
  }
  invisible(x)
}

check_picture_options <- function(type, colour, communities) {
  given <- length(c(colour, communities)) > 0
  warn_if(given && !type %in% c("network", "groups"),
    "Ignoring `colour` and `communities`, which are for the types \"network\" ",
    "and \"groups\"."
  )
}

plot_network <- function(fit, request, main, igraph_settings) {
  if (length(request$shown) == 0) {
    draw_nothing("There is nothing to draw.", main)
  } else if (length(igraph_settings) > 0) {
    draw_with_igraph(fit, request, main, igraph_settings)
  } else {
    draw_network(network_scene(fit, request), main)
  }
}

draw_diagnostic <- function(fit, type, labels, main) {
  community <- fit_values(fit, "vertex", "community")
  switch(type,
    omega = draw_omega(
      fit_record(fit, whole = FALSE)$omega, main, is_directed_fit(fit)
    ),
    marginals = draw_marginals(
      sbm_marginals(fit), community, if (!all(is.na(labels))) labels, main
    ),
    posterior = draw_posterior(fit, community, main),
    k = draw_k_scores(fit_record(fit, whole = FALSE), main),
    tree = draw_tree(fit, community, main)
  )
}

is_whole_model <- function(fit) {
  has_record(fit) && is_whole(fit, fit_record(fit, whole = FALSE))
}

#' @rdname sbm_query
#' @param labels,colour As in [plot()][plot.uncertain_sbm], which also takes the
#'   other arguments of this picture. The colours show the effects, if there are
#'   any, and else which genes were listed.
#' @method plot sbm_query
#' @export
plot.sbm_query <- function(x, ..., labels = TRUE, colour = NULL) {
  plot.uncertain_sbm(query_picture(x), "network", ...,
    labels = labels, colour = query_colour(x, colour)
  )
  invisible(x)
}

# The graph of a query, with its communities' titles in place of their numbers.
query_picture <- function(query) {
  graph <- query$graph
  vertex <- attribute_list(graph, "vertex")
  titles <- as.character(vertex$community)
  named <- which(!is.na(vertex[["community_term"]]))
  titles[named] <- paste0(titles, ": ", vertex[["community_term"]])[named]
  with_attributes(graph, vertex = list(
    community = replace(titles, vertex[["in_community"]] %in% FALSE, NA),
    gene = c("candidate", "listed")[1 + vertex$listed]
  ))
}

query_colour <- function(query, colour) {
  has_effects <- !is.null(query$vertices[["effect"]])
  if (!is.null(colour)) colour else if (has_effects) "effect" else "gene"
}
