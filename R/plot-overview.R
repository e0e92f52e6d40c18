# One disc a community, for a graph too large to draw vertex by vertex: the
# `discs`, the `branches` of the tree that hold them, their strongest `links`,
# any chosen `genes`, the `key` to the colours, and a `caption`.
overview_scene <- function(fit, request) {
  community <- replace(request$community, -request$shown, NA)
  remainder <- community %in% which(as.logical(request$record[["remainder"]]))
  if (!all(remainder | is.na(community))) community[remainder] <- NA
  numbers <- sort(unique(community))
  if (length(numbers) == 0) {
    return(NULL)
  }
  group <- match(community, numbers)
  size <- tabulate(group)
  pairs <- fitted_pairs(fit)
  branch <- tree_branches(fit, request$record, numbers, size)
  scene <- branch_layout(size, branch)
  scene$discs$community <- numbers
  scene$discs$title <- overview_titles(fit, request, numbers, pairs)
  scene$links <- strongest_links(pairs, group, scene$discs)
  scene$key <- if (is.null(request$colour)) {
    branch_key(scene$discs)
  } else {
    average <- if (is.numeric(request$colour$values)) "Mean" else "Commonest"
    colour_key(
      typical_values(request$colour$values, group),
      paste(average, request$colour$title)
    )
  }
  genes <- which(!is.na(request$labels) & request$named)
  scene$genes <- data.frame(disc = group[genes], label = request$labels[genes])
  scene$genes <- scene$genes[!is.na(scene$genes$disc), ]
  hidden <- length(request$shown) - sum(size)
  scene$caption <- paste0(
    counted(length(size), "community", "communities"), ", with areas by size",
    if (hidden > 0) {
      paste0("; ", counted(hidden, "vertex is", "vertices are"), " in none")
    },
    if (nrow(scene$genes) < length(genes)) {
      paste0(", such as ", request$labels[genes[is.na(group[genes])]][1])
    },
    "."
  )
  scene
}

# Without a term, a community goes by its most central member.
overview_titles <- function(fit, request, numbers, pairs) {
  titles <- request$titles[numbers]
  bare <- titles == as.character(numbers)
  if (any(bare) && !is.null(request$record) && igraph::is_named(fit)) {
    members <- memberships(fit, pairs = pairs)
    central <- central_members(fit, max(numbers), members, most = 1)[numbers]
    titles[bare] <- paste0(numbers, ": ", central)[bare]
  }
  titles
}

# Cuts the tree's leaves, in order, into a run for each colour. The heaviest run
# is cut next, at its highest join that leaves a quarter of it on either side.
tree_branches <- function(fit, record, numbers, size) {
  branch <- rep(1L, length(numbers))
  if (length(numbers) <= most_on_ring || is.null(record[["k"]])) {
    return(branch)
  }
  merge <- fitted_tree(with_fitted_labels(fit), record)$merge
  leaves <- leaf_order(merge)
  # The row that joins each leaf to the next is the one whose left ends there.
  last <- integer(nrow(merge))
  joins <- integer(record$k)
  end_of <- function(node) if (node < 0) -node else last[node]
  for (row in seq_along(last)) {
    last[row] <- end_of(merge[row, 2])
    joins[end_of(merge[row, 1])] <- row
  }
  weight <- replace(double(record$k), numbers, size)[leaves]
  runs <- rep(1L, record$k)
  for (run in seq_along(safe_colours)[-1]) {
    divisible <- group_sums(weight > 0, runs, run - 1) > 1
    loads <- group_sums(weight, runs, run - 1) * divisible
    own <- which(runs == which.max(loads))
    share <- cumsum(weight[own]) / sum(weight[own])
    evenness <- pmin(share, 1 - share, 0.25)
    cut <- order(-evenness, -joins[leaves[own]])[1]
    runs[own[-seq_len(cut)]] <- run
  }
  branch <- runs[match(numbers, leaves)]
  match(branch, order(-group_sums(size, branch, max(branch))))
}

# On a ring, no link between two communities passes behind a third. More would
# shrink to dots there.
most_on_ring <- 16

branch_layout <- function(size, branch) {
  count <- length(size)
  radius <- sqrt(size / max(size))
  if (count <= most_on_ring) {
    turn <- 2 * (seq_len(count) - 1) / count
    largest <- if (count < 3) 0.5 else min(0.45, 0.7 * sinpi(1 / count))
    return(list(discs = data.frame(
      size = size, branch = seq_len(count), x = -cospi(turn), y = sinpi(turn),
      radius = largest * pmax(radius, 0.15)
    )))
  }
  discs <- data.frame(size, branch, x = 0, y = 0, radius = pmax(radius, 0.03))
  gap <- 0.5 * stats::median(discs$radius)
  reach <- double(max(branch))
  for (own in seq_along(reach)) {
    rows <- intersect(order(-size), which(branch == own))
    xy <- pack_discs(discs$radius[rows], gap, wide = 1)
    middle <- colMeans(rbind(
      apply(xy - discs$radius[rows], 2, min),
      apply(xy + discs$radius[rows], 2, max)
    ))
    discs[rows, c("x", "y")] <- xy <- sweep(xy, 2, middle)
    reach[own] <- max(sqrt(rowSums(xy^2)) + discs$radius[rows]) + gap
  }
  # The branches stand on a ring too, which leaves the middle to the links.
  arcs <- reach + 0.12 * mean(reach)
  turn <- 2 * (cumsum(arcs) - arcs / 2) / sum(arcs)
  following <- c(seq_along(arcs)[-1], 1)
  chords <- 2 * abs(sinpi((turn[following] - turn) / 2))
  ring <- if (length(arcs) > 1) max((arcs + arcs[following]) / chords) else 0
  branches <- data.frame(
    x = ring * sinpi(turn), y = ring * cospi(turn), radius = reach
  )
  discs[c("x", "y")] <- discs[c("x", "y")] + branches[branch, c("x", "y")]
  list(discs = discs, branches = branches)
}

# The expected `edges` between discs `from` and `to`, weakest first.
strongest_links <- function(pairs, group, discs, most = 200) {
  ends <- matrix(group[pairs$ends], ncol = 2)
  across <- which(ends[, 1] != ends[, 2] & pairs$posterior > 0)
  links <- Matrix::summary(Matrix::sparseMatrix(
    pmin(ends[across, 1], ends[across, 2]),
    pmax(ends[across, 1], ends[across, 2]),
    x = pairs$posterior[across], dims = rep(nrow(discs), 2)
  ))
  rows <- rev(utils::head(order(-links$x), most))
  data.frame(from = links$i[rows], to = links$j[rows], edges = links$x[rows])
}

# Colours show the branches. On a ring, each community has its own.
branch_key <- function(discs) {
  list(fill = community_colours(discs$branch))
}

typical_values <- function(values, group) {
  parts <- split(values, group)
  if (is.numeric(values)) {
    finite_mean <- function(x) mean(x[is.finite(x)])
    return(vapply(parts, finite_mean, 0, USE.NAMES = FALSE))
  }
  commonest <- function(x) c(names(which.max(table(x))), NA_character_)[1]
  vapply(parts, commonest, "", USE.NAMES = FALSE)
}

# The discs that the legend names: the largest of each branch. On a ring, each
# has room for its title beside it.
listed_discs <- function(scene, most = 21) {
  if (is.null(scene[["branches"]])) {
    return(integer())
  }
  discs <- scene$discs
  rows <- order(discs$branch, -discs$size)
  place <- sequence(tabulate(discs$branch))
  rows[place <= most / max(discs$branch)]
}

# What is written beside discs: any chosen genes, and on a ring the titles.
overview_labels <- function(scene) {
  titled <- if (is.null(scene[["branches"]])) seq_len(nrow(scene$discs))
  data.frame(
    disc = c(scene$genes$disc, titled),
    label = c(scene$genes$label, wrapped(scene$discs$title[titled])),
    gene = rep(c(TRUE, FALSE), c(nrow(scene$genes), length(titled)))
  )
}
