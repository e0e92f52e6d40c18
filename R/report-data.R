# What the report's scripts read. Genes, sets and edges are lists of columns,
# and refer to each other by position, counted from 0.

# These keep the page quick to open, and its picture readable.
report_limits <- list(pairs = 300000, changed = 250, drawn = 100)

report_data <- function(fit, stability, limits = report_limits) {
  pairs <- fitted_pairs(fit)
  members <- memberships(fit, nested = TRUE, pairs)
  sets <- report_sets(fit, members, stability)
  in_set <- function(values) {
    unname(split(values, factor(members$set, seq_along(sets$name))))
  }
  sets$members <- in_set(members$vertex - 1L)
  sets$probability <- in_set(members$probability)
  sets$inside <- in_set(members$inside)
  sets$places <- report_places(in_set(members$vertex), pairs, limits$drawn)
  c(
    list(
      unit = if (has_modules(fit)) "Module" else "Community",
      genes = report_genes(fit, is_linked(fit, pairs), stability),
      sets = sets,
      tree = if (has_modules(fit)) nesting_rows(fit) else tree_rows(fit)
    ),
    report_edges(pairs, any_record(fit)$probability[pairs$edge], limits)
  )
}

report_genes <- function(fit, linked, stability) {
  community <- as.integer(fit_values(fit, "vertex", "community"))
  annotation <- vertex_values(fit, "annotation")
  symbols <- vertex_symbols(fit)
  genes <- list(
    label = id_text(readable_labels(fit)),
    id = if (!is.null(symbols)) id_text(vertex_labels(fit)),
    annotation = if (!is.null(annotation)) id_text(annotation),
    set = replace(community - 1L, !linked, NA),
    probability = replace(
      fit_values(fit, "vertex", "community_prob"),
      !linked | is.na(community), NA
    ),
    stability = stability$vertices$stability,
    linked = linked
  )
  Filter(Negate(is.null), genes)
}

report_sets <- function(fit, members, stability) {
  record <- any_record(fit)
  if (has_modules(fit)) {
    name <- sub("_", " ", set_names(record))
    kind <- record$kind
  } else {
    name <- as.character(seq_len(record$k))
    kind <- c("community", "remainder")[1 + is_remainder(fit)]
  }
  count <- length(name)
  size <- tabulate(members$set, count)
  sets <- list(
    name = name, kind = kind, size = size,
    central = id_text(central_members(fit, count, members)),
    certainty = ratio_or_na(
      group_sums(members$probability, members$set, count), size
    )
  )
  sets$stability <- stability$communities$stability[seq_len(count)]
  sets
}

# For each set, the coordinates of its first `most` vertices.
report_places <- function(sets, pairs, most) {
  first <- factor(pairs$ends[, 1], seq_len(max(pairs$ends, 0)))
  pairs_from <- split(seq_along(first), first)
  lapply(sets, function(vertices) {
    drawn <- utils::head(vertices, most)
    if (length(drawn) == 0) {
      return(matrix(0, 0, 2))
    }
    rows <- unlist(pairs_from[drawn], use.names = FALSE)
    rows <- rows[pairs$ends[rows, 2] %in% drawn]
    ends <- matrix(match(pairs$ends[rows, ], drawn), ncol = 2)
    fill_disc(spring_layout(ends, pairs$posterior[rows], length(drawn)))
  })
}

# The `edges`, likeliest first; which of them `changed` most; and how many pairs
# were `omitted`.
report_edges <- function(pairs, scores, limits) {
  change <- pairs$posterior - scores
  largest <- function(values) {
    rows <- utils::head(order(-values), limits$changed)
    rows[values[rows] >= 0.005]
  }
  changed <- c(largest(change), largest(-change))
  likeliest <- order(-pairs$posterior)
  kept <- union(utils::head(likeliest, limits$pairs), changed)
  kept <- kept[order(-pairs$posterior[kept])]
  list(
    edges = list(
      from = pairs$ends[kept, 1] - 1L, to = pairs$ends[kept, 2] - 1L,
      score = scores[kept], posterior = pairs$posterior[kept]
    ),
    changed = match(changed[order(-abs(change[changed]))], kept) - 1L,
    omitted = length(likeliest) - length(kept)
  )
}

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
