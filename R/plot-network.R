most_edges_drawn <- 50000

# The paper's Fig. 3. `pairs` is as from fitted_pairs(); `labels` is NULL or
# one text for each vertex; `unit` is what the legend calls a community;
# `sizes` are those of the whole communities, where only a part is drawn.
draw_network <- function(community, certainty, pairs, labels = NULL,
                         main = NULL, unit = "Community", sizes = NULL) {
  if (length(community) == 0) {
    return(draw_nothing("The graph has no vertices.", main))
  }
  layout <- community_layout(community, pairs)
  discs <- layout$discs
  saved <- open_canvas(discs, main)
  on.exit(graphics::par(saved))

  draw_edges(layout$xy, community, pairs)
  # A plotting symbol of cex 1 is about half a line across.
  full_size <- min(2.6, 1.9 * inches_per_unit() / graphics::par("csi"))
  graphics::points(
    layout$xy,
    pch = community_shapes(community), bg = community_colours(community),
    cex = full_size * certainty_size(certainty), col = "grey15", lwd = 0.4
  )
  if (!is.null(labels)) {
    graphics::text(
      layout$xy,
      labels = labels, pos = 3, offset = 0.2 * full_size, cex = 0.65, xpd = NA
    )
  }
  if (nrow(discs) > length(safe_colours)) {
    label_apart(
      discs$x - 0.75 * discs$radius - 0.3, discs$y + 0.75 * discs$radius + 0.3,
      replace(discs$community, is.na(discs$community), "none"),
      cex = 0.7, font = 2
    )
  }
  whole <- which(discs$community %in% seq_along(sizes))
  discs$size[whole] <- sizes[discs$community[whole]]
  draw_keys(community_legend(discs, unit), full_size)
}

# Writes each label that does not run into an earlier one.
label_apart <- function(x, y, labels, cex, col = "black", ...) {
  width <- graphics::strwidth(paste0(labels, "0"), cex = cex)
  height <- 1.4 * graphics::strheight(labels, cex = cex)
  shown <- integer()
  for (i in which(nzchar(labels))) {
    touches <- abs(x[i] - x[shown]) < (width[i] + width[shown]) / 2 &
      abs(y[i] - y[shown]) < (height[i] + height[shown]) / 2
    if (!any(touches)) shown <- c(shown, i)
  }
  graphics::text(
    x[shown], y[shown], labels[shown],
    cex = cex, col = rep_len(col, length(x))[shown], xpd = NA, ...
  )
}

certainty_size <- function(certainty) {
  pmax(certainty, 0.25, na.rm = TRUE)
}

inches_per_unit <- function() {
  diff(graphics::grconvertX(0:1, "user", "inches"))
}

# Starts a picture of `discs`, with room for a legend. Returns the old par().
open_canvas <- function(discs, main) {
  saved <- graphics::par(mar = c(0.5, 0.5, if (is.null(main)) 0.5 else 3, 7))
  graphics::plot.new()
  graphics::plot.window(
    range(discs$x - discs$radius, discs$x + discs$radius),
    range(discs$y - discs$radius, discs$y + discs$radius),
    asp = 1
  )
  graphics::title(main)
  saved
}

draw_nothing <- function(reason, main) {
  graphics::plot.new()
  graphics::title(main)
  graphics::text(0.5, 0.5, reason, col = "grey30")
}

draw_edges <- function(xy, community, pairs) {
  shown <- rev(utils::head(order(-pairs$posterior), most_edges_drawn))
  if (length(shown) == 0) {
    return(invisible())
  }
  from <- pairs$ends[shown, 1]
  to <- pairs$ends[shown, 2]
  posterior <- pairs$posterior[shown]
  shared <- ifelse(community[from] == community[to], community[from], NA)
  # The more edges, the fainter each, so that a dense part does not clot.
  ink <- min(0.9, 9 / sqrt(sum(posterior)))
  graphics::segments(
    xy[from, 1], xy[from, 2], xy[to, 1], xy[to, 2],
    col = translucent(community_colours(shared), ink * posterior),
    lwd = 0.6 + ink
  )
}

# Lists the first communities, in the right margin. Returns the legend's box.
community_legend <- function(discs, unit = "Community", shapes = TRUE) {
  line <- 0.8 * graphics::par("csi")
  room <- max(3, floor(graphics::par("pin")[2] / line) - 13)
  # A long list would only repeat the colours, and the picture has the numbers.
  if (nrow(discs) > room) room <- min(room, length(safe_colours))
  shown <- utils::head(discs, room)
  name <- ifelse(is.na(shown$community), "none", shown$community)
  hidden <- nrow(discs) - nrow(shown)
  symbols <- if (shapes) community_shapes(shown$community) else 21
  corner_legend(
    paste(unit, "(size)"),
    legend = c(
      paste0(name, " (", prettyNum(shown$size, big.mark = ","), ")"),
      if (hidden > 0) paste(hidden, "more")
    ),
    pch = c(rep_len(symbols, nrow(shown)), if (hidden > 0) NA),
    pt.bg = community_colours(shown$community), pt.cex = 1.4
  )
}

corner_legend <- function(title, ...) {
  corner <- graphics::par("usr")[c(2, 4)]
  margin_legend(corner[1] + graphics::xinch(0.08), corner[2], title, ...)
}

margin_legend <- function(left, top, title, ...) {
  graphics::legend(
    left, top, ...,
    title = title, title.adj = 0, bty = "n", cex = 0.8, xpd = NA
  )$rect
}

draw_keys <- function(above, full_size) {
  levels <- c(1, 0.5)
  above <- margin_legend(
    above$left, above$top - above$h, "Certainty",
    legend = format(levels), pch = 21, pt.bg = "grey70",
    pt.cex = full_size * certainty_size(levels), y.intersp = 1.2
  )
  levels <- c(1, 0.5, 0.2)
  margin_legend(
    above$left, above$top - above$h, "Edge posterior",
    legend = format(levels), lwd = 1.5, col = translucent("grey30", levels)
  )
}
