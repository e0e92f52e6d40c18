#' The communities of a fit, as igraph's own object
#'
#' Gives the object that igraph's `cluster_*()` functions return, so that
#' [igraph::membership()], [igraph::sizes()], [igraph::compare()] and the like
#' work on a fit.
#'
#' Each vertex goes to its most likely community. The numbers are those of the
#' `community` attribute, closed up where a subgraph has lost a community.
#' igraph has no way to leave a vertex out, so one that has no link, or belongs
#' to no module, becomes a community of its own, numbered after the others. A
#' remainder stays one group; the attribute `in_community` marks its members.
#'
#' @section With igraph's functions:
#' [igraph::membership()] and [igraph::sizes()] also take the fit itself.
#' [igraph::compare()], [igraph::crossing()] and [igraph::modularity()] need
#' this object.
#'
#' For a whole block model, [igraph::cut_at()] and [igraph::plot_dendrogram()]
#' follow the [tree of its communities][as.hclust.uncertain_sbm]. igraph's trees
#' have a leaf for each vertex, so below the communities the branches are
#' arbitrary, and the heights only count the steps. A vertex with no link is
#' never joined, and counts towards the `no` of `cut_at()`. [sbm_coarsen()] and
#' `plot(fit, type = "tree")` have neither drawback. Modules and subgraphs have
#' no tree.
#'
#' @param fit A fitted graph, or a subgraph of one.
#' @param ... Not used.
#' @return An igraph `communities` object. Its modularity counts each pair
#'   once, weighted by its posterior; it is `NaN` where there are no edges.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' fit <- uncertain_sbm(graph, k = 2, weights = rep(0.9, 78))
#' communities <- as_communities(fit)
#' igraph::sizes(communities)
#' igraph::compare(communities, igraph::cluster_walktrap(graph), "nmi")
#' @export
as_communities <- function(fit, ...) {
  UseMethod("as_communities")
}

#' @export
as_communities.default <- function(fit, ...) {
  check_dots_empty(...)
  community <- shown_community(fit)
  membership <- igraph_membership(community)
  pairs <- fitted_pairs(fit)
  modularity <- NaN
  if (sum(pairs$posterior) > 0) {
    simple <- graph_from_pairs(
      pairs$ends, length(membership), is_directed_fit(fit)
    )
    modularity <- igraph::modularity(
      simple, membership,
      weights = pairs$posterior
    )
  }
  result <- list(
    membership = as.double(membership),
    modularity = modularity,
    algorithm = "uncertain block model",
    vcount = length(membership),
    alone = is.na(community)
  )
  result$merges <- vertex_merges(fit, community)
  if (igraph::is_named(fit)) result$names <- vertex_labels(fit)
  structure(result, class = "communities")
}

igraph_membership <- function(community) {
  membership <- match(community, sort(unique(community)))
  alone <- is.na(membership)
  membership[alone] <- max(membership, 0L, na.rm = TRUE) + seq_len(sum(alone))
  membership
}

# igraph::membership() is no generic, but looks for these two with `$`.
#' @export
`$.uncertain_sbm` <- function(x, name) {
  value <- NextMethod()
  if (!is.null(value) || !is_fitted(x)) {
    value
  } else if (name == "membership") {
    as.double(igraph_membership(shown_community(x)))
  } else if (name == "names" && igraph::is_named(x)) {
    vertex_labels(x)
  }
}

#' @export
`$.uncertain_modules` <- `$.uncertain_sbm`

# igraph's `merges`, or NULL: a row for each join, first within the communities.
# Vertices are 1 to n, and row i makes n + i.
vertex_merges <- function(fit, community) {
  record <- if (is_whole_model(fit)) fit_record(fit)
  if (is.null(record) || !has_fitted_values(fit, record)) {
    return(NULL)
  }
  newest <- length(community)
  rows <- list()
  roots <- vector("list", record$k)
  groups <- split(seq_along(community), community)
  for (group in names(groups)) {
    # Joining the oldest two each time keeps the branches shallow.
    nodes <- c(groups[[group]], newest + seq_along(groups[[group]][-1]))
    rows[[length(rows) + 1]] <- utils::head(nodes, -1)
    roots[[as.integer(group)]] <- utils::tail(nodes, 1)
    newest <- max(newest, nodes)
  }
  merge <- if (record$k > 1) fitted_tree(fit, record)$merge
  for (row in seq_len(NROW(merge))) {
    parts <- unlist(roots[abs(merge[row, ]) + (merge[row, ] > 0) * record$k])
    if (length(parts) == 2) {
      rows[[length(rows) + 1]] <- parts
      parts <- newest <- newest + 1
    }
    roots[record$k + row] <- list(parts)
  }
  matrix(as.double(unlist(rows)), ncol = 2, byrow = TRUE)
}
