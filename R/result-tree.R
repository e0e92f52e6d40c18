#' The tree over a fit's communities
#'
#' Small communities often lie within larger ones, as complexes do within a
#' pathway. `as.hclust()` shows how. It merges the two communities that the
#' network gives the least reason to keep apart, and repeats that until one is
#' left. [sbm_coarsen()] gives the fit at any level of this tree.
#'
#' The tree is computed from each vertex's `community` and each edge's
#' `posterior`, with no random numbers. The height of a merge is the log
#' evidence that it loses, or that of an earlier merge if that is more. Empty
#' communities merge at height 0. A remainder joins the real communities only in
#' the last merge.
#'
#' In a directed fit, communities merge early only if they both send and receive
#' alike. In a bipartite fit each side has its own tree, and the last merge
#' joins the two without adding height.
#'
#' Communities that share their partners merge before those that do not. Among
#' unrelated ones the small merge first, and gather in one branch.
#'
#' @param x A result of [uncertain_sbm()] with at least two communities.
#' @param ... Must be empty.
#' @return An [hclust][stats::hclust] object, for [stats::cutree()],
#'   [stats::as.dendrogram()] and the like. Its leaves are the communities, not
#'   the vertices: leaf `i` is community `i`.
#' @seealso `plot(x, type = "tree")` draws it.
#' @examples
#' # Two pathways, each of three complexes
#' set.seed(1)
#' pathway <- rep(1:2, each = 3)
#' omega <- 0.005 + 0.08 * outer(pathway, pathway, "==") + diag(0.5, 6)
#' graph <- sample_uncertain_sbm(rep(25, 6), omega, a1 = 4, b1 = 1)
#' fit <- uncertain_sbm(graph)
#'
#' tree <- as.hclust(fit)
#' branch <- cutree(tree, k = 2)[igraph::V(fit)$community]
#' table(branch, planted = pathway[igraph::V(fit)$block])
#' plot(fit, type = "tree")
#' @importFrom stats as.hclust
#' @method as.hclust uncertain_sbm
#' @export
as.hclust.uncertain_sbm <- function(x, ...) {
  check_dots_empty(...)
  record <- fit_record(x)
  if (record$k < 2) {
    fail(
      "A tree needs at least two communities, but this fit has ", record$k,
      ". To split it, give uncertain_sbm() a larger `k`."
    )
  }
  tree <- fitted_tree(x, record)[c("merge", "height")]
  structure(
    c(tree, list(
      order = leaf_order(tree$merge),
      labels = community_titles(record),
      method = "block model merges",
      dist.method = "log evidence lost"
    )),
    class = "hclust"
  )
}

# Its `merge` and `height`, and the `k` and `support` of its best levels.
# Most things that are done with a fit need its tree, so the last one is kept.
fitted_tree <- local({
  last <- list()
  function(fit, record) {
    given <- list(posterior_input(fit, record), tree_parts(fit, record))
    key <- list(
      direction_fingerprint(fit), given[[2]], kind_of(record),
      cli::hash_obj_md5(given[[1]]$probabilities)
    )
    if (!identical(key, last$key)) {
      tree <- in_core(function(report) tree_cpp(given[[1]], given[[2]]))
      last <<- list(key = key, tree = tree)
    }
    last$tree
  }
})

# Whether a tree can be built: a user may have set other labels or posteriors.
has_fitted_values <- function(fit, record) {
  parts <- try(
    list(posterior_input(fit, record), tree_parts(fit, record)),
    silent = TRUE
  )
  !inherits(parts, "try-error")
}

posterior_input <- function(fit, record) {
  posterior <- fit_values(fit, "edge", "posterior")
  # A loop has no posterior, and any will do.
  ends <- edge_ends(fit)
  posterior[ends[[1]] == ends[[2]]] <- 0
  sound <- is.numeric(posterior) & posterior >= 0 & posterior <= 1
  bad <- which(!sound %in% TRUE)
  if (length(bad) > 0) {
    fail(
      "Each `posterior` must be a number from 0 to 1, but edge ", bad[1],
      " has ", describe(posterior[[bad[1]]]),
      ". It was changed after fitting: use the original fit."
    )
  }
  with_fitted_kind(graph_input(fit, posterior, "max"), record)
}

tree_parts <- function(fit, record) {
  community <- fit_values(fit, "vertex", "community")
  bad <- which(!is.numeric(community) | !community %in% seq_len(record$k))
  if (length(bad) > 0) {
    fail(
      "Each `community` must be a number from 1 to ", record$k, ", but vertex ",
      vertex_labels(fit)[bad[1]], " has ", describe(community[[bad[1]]]),
      ". It was changed after fitting: use the original fit."
    )
  }
  c(record[c("k", "degree_corrected")], list(
    community = as.integer(community),
    side = as.integer(record[["community_type"]]),
    remainder = as.logical(record[["remainder"]])
  ))
}

# The leaves from left to right, so that no branches cross.
leaf_order <- function(merge) {
  leaves <- vector("list", nrow(merge))
  under <- function(node) if (node < 0) -node else leaves[[node]]
  for (row in seq_along(leaves)) {
    leaves[[row]] <- c(under(merge[row, 1]), under(merge[row, 2]))
  }
  leaves[[length(leaves)]]
}

# The coarser levels of a fit's tree.

# Planted groups with no level above them reach 1.2, and with one, 5 or more.
standout_support <- 1.5

# The best-supported number of communities, or NULL with a message.
best_level <- function(fit, record) {
  tree <- fitted_tree(fit, record)
  if (length(tree$k) == 0) {
    message(
      "No coarser level is supported, so the fit keeps its ",
      counted(record$k, "community", "communities"),
      ". Give `k` to merge them all the same."
    )
    return(NULL)
  }
  if (tree$support[1] < standout_support) {
    message(
      "No coarser level stands out. The best has ",
      counted(tree$k[1], "community", "communities"),
      ", with a support of only ", rounded(tree$support[1]), "."
    )
  }
  tree$k[1]
}

# The `k` and `support` of the few levels that summary() lists.
standout_levels <- function(fit, record) {
  tree <- list(k = integer(), support = double())
  if (record$k > 2 && has_fitted_values(fit, record)) {
    tree <- fitted_tree(fit, record)
  }
  levels <- list2DF(tree[c("k", "support")])
  utils::head(levels[levels$support >= standout_support, ], 3)
}

say_levels <- function(levels) {
  if (NROW(levels) == 0) {
    return(invisible())
  }
  say(
    "Coarser levels that stand out: ",
    toString(sprintf("k = %d (support %.1f)", levels$k, levels$support)),
    ". sbm_coarsen(fit) gives the first."
  )
}
