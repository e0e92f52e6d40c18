# Draws a network_scene() with base graphics.
draw_network <- function(scene, main = NULL) {
  vertices <- scene$vertices
  discs <- scene$discs
  plain <- is.null(scene$key)
  listed <- if (plain && !names_discs(scene)) discs$title else scene$key$labels
  saved <- open_canvas(discs, main, listed, room = 0.8)
  on.exit(graphics::par(saved))

  draw_edges(vertices, scene$pairs, plain)
  # A plotting symbol of cex 1 is about half a line across.
  width <- if (mean(!is.na(vertices$label)) > 0.5) 1.25 else 1.9
  full_size <- min(2.6, width * inches_per_unit() / graphics::par("csi"))
  size <- full_size * certainty_size(vertices$certainty)
  graphics::points(
    vertices$x, vertices$y,
    pch = if (plain) community_shapes(vertices$look) else 21,
    bg = if (plain) community_colours(vertices$look) else scene$key$fill,
    cex = size, col = "grey15", lwd = 0.4
  )
  across <- graphics::xinch(0.48 * size * graphics::par("csi"))
  left <- label_network(scene, across)
  draw_caption(left_out_labels(left))
  above <- if (!plain) {
    key_legend(scene$key)
  } else if (!names_discs(scene)) {
    community_legend(discs, scene$unit)
  }
  draw_keys(above, full_size)
}

# The discs' titles, and then the vertices' labels. Returns how many of those
# found no room.
label_network <- function(scene, across) {
  vertices <- scene$vertices
  points <- list(
    x = vertices$x, y = vertices$y, width = across, height = across
  )
  discs <- scene$discs[names_discs(scene), ]
  titles <- draw_labels(
    discs$x, discs$y, discs$radius, disc_titles(discs),
    cex = 0.65, font = 2, points = points
  )
  rows <- order(-vertices$strength)
  rows <- rows[!is.na(vertices$label[rows])]
  draw_labels(
    vertices$x[rows], vertices$y[rows], across[rows] / 2, vertices$label[rows],
    cex = 0.62, points = points, taken = titles$taken
  )$left
}

# Among many, only the largest have room for more than their number.
disc_titles <- function(discs) {
  short <- seq_len(nrow(discs)) > 20 & !is.na(discs$community)
  wrapped(ifelse(short, discs$community, discs$title))
}

wrapped <- function(titles) {
  lines <- strwrap(shortened(titles, 42), 26, simplify = FALSE)
  vapply(lines, paste, "", collapse = "\n")
}

certainty_size <- function(certainty) {
  pmax(certainty, 0.25, na.rm = TRUE)
}

inches_per_unit <- function() {
  diff(graphics::grconvertX(0:1, "user", "inches"))
}

# Starts a picture of `discs`, with a margin for a legend of the texts `listed`.
# Returns the old par().
open_canvas <- function(discs, main, listed = NULL, room = 0) {
  saved <- graphics::par(mar = c(1.2, 0.5, if (is.null(main)) 0.5 else 3, 7))
  graphics::plot.new()
  needed <- graphics::strwidth(c("", legend_text(listed)), "inches", cex = 0.8)
  margins <- graphics::par("mai")
  widest <- 0.4 * graphics::par("fin")[1]
  margins[4] <- max(margins[4], min(max(needed) + 0.8, widest))
  graphics::par(mai = margins)
  reach <- discs$radius + room
  graphics::plot.window(
    range(discs$x - reach, discs$x + reach),
    range(discs$y - reach, discs$y + reach),
    asp = 1
  )
  graphics::title(main)
  saved
}

# As much as two fifths of the figure hold.
legend_text <- function(text, cex = 0.8) {
  letter <- cex * graphics::par("cex") * graphics::par("cin")[1] * 0.55
  room <- 0.4 * graphics::par("fin")[1] - 0.8
  shortened(as.character(text), max(8, room / letter))
}

draw_nothing <- function(reason, main) {
  graphics::plot.new()
  graphics::title(main)
  graphics::text(0.5, 0.5, reason, col = "grey30")
}

draw_edges <- function(vertices, pairs, by_community) {
  if (length(pairs$posterior) == 0) {
    return(invisible())
  }
  from <- pairs$ends[, 1]
  to <- pairs$ends[, 2]
  community <- vertices$look
  inside <- by_community & community[from] == community[to]
  shared <- ifelse(inside, community[from], NA)
  ink <- edge_ink(pairs$posterior)
  graphics::segments(
    vertices$x[from], vertices$y[from], vertices$x[to], vertices$y[to],
    col = translucent(community_colours(shared), ink * pairs$posterior),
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
  hidden <- nrow(discs) - nrow(shown)
  symbols <- if (shapes) community_shapes(shown$look) else 21
  corner_legend(
    paste(unit, "(size)"),
    legend = c(
      paste0(
        legend_text(shown$title), " (",
        prettyNum(shown$size, big.mark = ","), ")"
      ),
      if (hidden > 0) paste(hidden, "more")
    ),
    pch = c(rep_len(symbols, nrow(shown)), if (hidden > 0) NA),
    pt.bg = community_colours(shown$look), pt.cex = 1.4
  )
}

# NULL for colours that the user gave as they are.
key_legend <- function(key) {
  if (!is.null(key[["labels"]])) {
    corner_legend(
      key$title,
      legend = legend_text(key$labels), pch = 21, pt.bg = key$colours,
      pt.cex = 1.6
    )
  }
}

corner_legend <- function(title, ...) {
  legend_under(NULL, title, ...)
}

# In the right margin, under the box of an earlier legend, if there is one.
legend_under <- function(above, title, ..., cex = 0.8) {
  corner <- graphics::par("usr")[c(2, 4)] + c(graphics::xinch(0.08), 0)
  if (!is.null(above)) corner[2] <- above$top - above$h
  graphics::legend(
    corner[1], corner[2], ...,
    title = title, title.adj = 0, bty = "n", cex = cex, xpd = NA
  )$rect
}

draw_keys <- function(above, full_size) {
  levels <- c(1, 0.5)
  above <- legend_under(
    above, "Certainty",
    legend = format(levels), pch = 21, pt.bg = "grey70",
    pt.cex = full_size * certainty_size(levels), y.intersp = 1.2
  )
  levels <- c(1, 0.5, 0.2)
  legend_under(
    above, "Edge posterior",
    legend = format(levels), lwd = 1.5, col = translucent("grey30", levels)
  )
}
