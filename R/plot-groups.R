# One disc a community, for a graph too large to draw vertex by vertex. `names`
# has a text for each community, or is NULL.
draw_groups <- function(community, pairs, main = NULL, names = NULL) {
  if (all(is.na(community))) {
    return(draw_nothing("No vertex has a link.", main))
  }
  labels <- sort(unique(community))
  group <- match(community, labels)
  count <- length(labels)
  discs <- data.frame(community = labels, group_discs(tabulate(group)))
  saved <- open_canvas(discs, main)
  on.exit(graphics::par(saved))

  edges <- edges_between_groups(pairs, group, count)
  links <- which(upper.tri(edges) & edges > 0, arr.ind = TRUE)
  links <- utils::head(links[order(-edges[links]), , drop = FALSE], 300)
  # Links that are weak beside the edges inside communities should look it.
  most <- max(edges[links], 0)
  widest <- max(2, min(14, 14 * sqrt(most / max(edges))), na.rm = TRUE)
  ink <- translucent("grey40", max(0.3, min(0.6, 4 / count)))
  graphics::segments(
    discs$x[links[, 1]], discs$y[links[, 1]],
    discs$x[links[, 2]], discs$y[links[, 2]],
    lwd = widest * edges[links] / most, col = ink
  )
  draw_discs(discs, diag(edges) / rowSums(edges), names[labels])
  above <- community_legend(discs, shapes = FALSE)
  if (most > 0) {
    margin_legend(
      above$left, above$top - above$h, "Expected edges",
      legend = prettyNum(signif(most * c(1, 0.25), 2),
        big.mark = ",", scientific = FALSE
      ),
      lwd = widest * c(1, 0.25), col = ink, seg.len = 1.2
    )
  }
}

# On a ring, no link between two communities passes behind a third. Many would
# shrink to dots there, so they are packed instead.
group_discs <- function(size) {
  count <- length(size)
  radius <- pmax(sqrt(size / max(size)), if (count > 16) 0.05 else 0.15)
  if (count > 16) {
    xy <- pack_discs(radius, gap = 0.5 * stats::median(radius))
    return(data.frame(size = size, x = xy[, 1], y = xy[, 2], radius = radius))
  }
  turn <- 2 * (seq_len(count) - 1) / count
  largest <- if (count < 3) 0.5 else min(0.45, 0.8 * sinpi(1 / count))
  data.frame(
    size = size, x = -cospi(turn), y = sinpi(turn), radius = largest * radius
  )
}

draw_discs <- function(discs, share_inside, names) {
  fill <- community_colours(discs$community)
  graphics::symbols(
    discs$x, discs$y,
    circles = discs$radius, inches = FALSE, add = TRUE, bg = fill, fg = "grey15"
  )
  roomy <- discs$radius * inches_per_unit() > 0.4 & !is.na(share_inside)
  note <- ifelse(roomy, sprintf("\n%.0f%% inside", 100 * share_inside), "")
  text <- paste0(discs$community, note)
  if (!is.null(names)) {
    named <- graphics::strwidth(names, cex = 0.7) < 2 * discs$radius &
      discs$radius * inches_per_unit() > 0.15
    text[named] <- paste0(discs$community, "\n", names, note)[named]
  }
  # The number of a small disc among many would hide its neighbours.
  cramped <- graphics::strwidth(discs$community, cex = 0.7) > 2 * discs$radius
  text[cramped & seq_along(text) > 16] <- ""
  label_apart(
    discs$x, discs$y, text,
    cex = 0.7, col = ifelse(fill == safe_colours[1], "white", "black")
  )
}
