# The nodes are the communities, and then the merges. The last merges lose far
# more than the first, so heights go by their root.
tree_nodes <- function(tree) {
  k <- length(tree$order)
  children <- ifelse(tree$merge < 0, -tree$merge, k + tree$merge)
  x <- order(tree$order)
  for (row in seq_len(k - 1)) x[k + row] <- mean(x[children[row, ]])
  list(children = children, x = x, y = sqrt(c(double(k), tree$height)))
}

draw_tree <- function(fit, community, main) {
  k <- fit_record(fit)$k
  if (k < 2) {
    return(draw_nothing("One community makes no tree.", main))
  }
  tree <- as.hclust.uncertain_sbm(fit)
  nodes <- tree_nodes(tree)
  children <- nodes$children
  x <- nodes$x
  y <- nodes$y
  top <- max(y, 1)

  named <- k <= 60 && !is.null(fit_record(fit)[["terms"]])
  margins <- replace(plot_margins(main), c(2, 4), c(5.2, 1))
  saved <- graphics::par(mar = if (named) replace(margins, 1, 10) else margins)
  on.exit(graphics::par(saved))
  across <- if (!named) "Community"
  open_axes(c(0.5, k + 0.5), c(-0.03, 1.03) * top, across, NULL, main)
  graphics::title(ylab = "Log evidence lost by merging", line = 4)
  ticks <- unique(signif(seq(0, top, length.out = 6)^2, 1))
  graphics::axis(2, sqrt(ticks), rounded(ticks, if (top < 5) 2 else 0), las = 1)
  joined <- y[-seq_len(k)]
  graphics::segments(x[children], y[children], y1 = rep(joined, 2))
  graphics::segments(x[children[, 1]], joined, x1 = x[children[, 2]])
  draw_leaves(tree$order, tabulate(community, k), if (named) tree$labels)
}

# A leaf's area shows its size. Numbers are left out where they would not fit.
draw_leaves <- function(leaves, sizes, titles) {
  room <- inches_per_unit() / graphics::par("cin")[2]
  radius <- sqrt(sizes[leaves] / max(sizes))
  # A typical leaf must stay visible beside a large remainder.
  largest <- min(2.5, max(2 * room, 0.3) / stats::median(radius))
  graphics::points(
    seq_along(leaves), double(length(leaves)),
    pch = community_shapes(leaves), bg = community_colours(leaves), lwd = 0.5,
    cex = largest * radius, xpd = NA
  )
  if (room > 0.3) {
    graphics::mtext(
      if (is.null(titles)) leaves else shortened(titles[leaves], 34), 1, 0.5,
      at = seq_along(leaves), las = if (room > 1.2 && is.null(titles)) 1 else 2,
      cex = graphics::par("cex") *
        min(if (is.null(titles)) 0.9 else 0.65, 1.3 * room)
    )
  }
}
