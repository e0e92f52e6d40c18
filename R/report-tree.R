# The communities as `rows`, in the order of their tree. Each of its `lines` is
# x0, y0, x1, y1, where x runs from the root at 0 to the leaves at 1.
tree_rows <- function(fit) {
  k <- fit_record(fit)$k
  if (k < 2) {
    return(list(rows = seq_len(k) - 1L, depth = integer(k), lines = list()))
  }
  tree <- as.hclust.uncertain_sbm(fit)
  children <- ifelse(tree$merge < 0, -tree$merge, k + tree$merge)
  # Merges go by their order, since their heights would crowd a narrow pane.
  x <- 1 - c(double(k), seq_len(k - 1)) / (k - 1)
  y <- order(tree$order) - 1
  for (row in seq_len(k - 1)) y[k + row] <- mean(y[children[row, ]])
  joint <- x[-seq_len(k)]
  list(
    rows = tree$order - 1L, depth = integer(k),
    lines = unname(rbind(
      cbind(joint, y[children[, 1]], joint, y[children[, 2]]),
      cbind(rep(joint, 2), y[children], x[children], y[children])
    ))
  )
}

# Modules have no tree. Each set follows the one that it is part of, indented.
nesting_rows <- function(fit) {
  record <- modules_record(fit)
  below <- function(sets, depth) {
    do.call(rbind, lapply(sets, function(set) {
      rbind(c(set, depth), below(which(record$parent == set), depth + 1L))
    }))
  }
  tops <- which(is.na(record$parent))
  tops <- tops[order(-tabulate(record$members$set, length(record$kind))[tops])]
  rows <- rbind(matrix(0L, 0, 2), below(tops, 0L))
  list(rows = rows[, 1] - 1L, depth = rows[, 2], lines = list())
}
