# The `edges`, likeliest first; which of them `changed` most; and how many pairs
# were `omitted`.
report_edges <- function(pairs, record, limits) {
  scores <- record$probability[pairs$edge]
  change <- pairs$posterior - scores
  largest <- function(values) {
    rows <- utils::head(order(-values), limits$changed)
    rows[values[rows] >= 0.005]
  }
  changed <- c(largest(change), largest(-change))
  likeliest <- order(-pairs$posterior)
  ranks <- matrix(rank_in_group(c(t(pairs$ends[likeliest, ]))), nrow = 2)
  kept <- likeliest[
    seq_along(likeliest) <= limits$pairs | likeliest %in% changed |
      colSums(ranks <= limits$partners) > 0
  ]
  # The sources' parts come before those of the network and any reference.
  sources <- record[["sources"]]
  parts <- unname(sources$contributions[seq_along(sources$table$source)])
  list(
    edges = list(
      from = pairs$ends[kept, 1] - 1L, to = pairs$ends[kept, 2] - 1L,
      score = scores[kept], posterior = pairs$posterior[kept]
    ),
    support = lapply(parts, function(part) {
      pmax(round(part[pairs$edge[kept]], 1), 0, na.rm = TRUE)
    }),
    changed = match(changed[order(-abs(change[changed]))], kept) - 1L,
    omitted = length(likeliest) - length(kept)
  )
}

# A row for each set (`from`) and each community or module that it links `to`,
# strongest first. The expected `edges` lead out of the set, so that those among
# genes that the two have `shared` do not pass for a link.
report_links <- function(members, pairs, record, directed) {
  n <- record$vertex_count
  sets <- incidence(members, n)
  targets <- sets[, seq_len(min(set_count(record), ncol(sets))), drop = FALSE]
  edges <- Matrix::sparseMatrix(
    c(pairs$ends), c(pairs$ends[, 2:1]),
    x = rep(pairs$posterior, 2), dims = c(n, n)
  )
  partners <- edges %*% sets
  outward <- Matrix::crossprod(partners - partners * sets, targets)
  cells <- Matrix::summary(Matrix::drop0(outward))
  cells <- cells[order(cells$i, -cells$x), ]
  shared <- Matrix::crossprod(sets, targets)[cbind(cells$i, cells$j)]
  size <- Matrix::colSums(sets)
  possible <- size[cells$i] * (size[cells$j] - shared) * (1 + directed)
  data.frame(
    from = cells$i - 1L, to = cells$j - 1L, edges = cells$x,
    density = cells$x / possible, shared = shared
  )
}
