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
