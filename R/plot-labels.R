# Labels that hide neither each other nor, where there is room, the points.

# Each label in turn takes the nearest free place around its point, which has
# this `radius`. Gives the `x` and `y` of its middle, or NA if there is none,
# and whether it lies so `far` that it needs a line. `taken` has the `x`, `y`,
# `width` and `height` of earlier labels, and `points` is what to avoid.
label_places <- function(x, y, radius, width, height, limits, points = NULL,
                         taken = NULL) {
  turns <- c(3, 9, 0, 6, 2, 4, 10, 8, 1, 5, 11, 7) / 6
  rings <- rep(c(0, 1, 2, 3.5), each = length(turns))
  places <- data.frame(x = x * NA, y = y * NA, far = logical(length(x)))
  # More than this fit on no page.
  for (i in utils::head(seq_along(x), 1000)) {
    reach <- radius[i] + rings * height[i]
    across <- pmax(-1, pmin(1, 1.5 * cospi(turns)))
    up <- pmax(-1, pmin(1, 1.5 * sinpi(turns)))
    at_x <- x[i] + reach * cospi(turns) + across * width[i] / 2
    at_y <- y[i] + reach * sinpi(turns) + up * height[i] / 2
    hits <- function(boxes) {
      near <- abs(boxes$x - x[i]) < max(reach) + width[i] + boxes$width &
        abs(boxes$y - y[i]) < max(reach) + height[i] + boxes$height
      apart <- function(at, centres, size, sizes) {
        t(abs(outer(centres[near], at, "-")) < (sizes[near] + size) / 2)
      }
      rowSums(apart(at_x, boxes$x, width[i], boxes$width) &
        apart(at_y, boxes$y, height[i], boxes$height))
    }
    outside <- sticks_out(at_x, width[i], limits[1:2]) |
      sticks_out(at_y, height[i], limits[3:4])
    cost <- 0.4 * rings + if (is.null(points)) 0 else pmin(hits(points), 3)
    cost[outside | if (is.null(taken)) FALSE else hits(taken) > 0] <- NA
    best <- which.min(cost)
    if (length(best) == 0) next
    places[i, ] <- list(at_x[best], at_y[best], rings[best] > 0)
    box <- list(
      x = at_x[best], y = at_y[best], width = width[i], height = height[i]
    )
    taken <- if (is.null(taken)) box else Map(c, taken, box)
  }
  structure(places, taken = taken)
}

sticks_out <- function(centre, size, limits) {
  centre - size / 2 < limits[1] | centre + size / 2 > limits[2]
}

# Writes the labels that find room, the first ones first. Returns the boxes that
# are then `taken`, and how many labels were `left` out.
draw_labels <- function(x, y, radius, labels, cex, font = 1, points = NULL,
                        taken = NULL) {
  if (length(labels) == 0) {
    return(list(taken = taken, left = 0))
  }
  width <- graphics::strwidth(labels, cex = cex, font = font) +
    graphics::xinch(0.04)
  height <- graphics::strheight(labels, cex = cex) + cex * graphics::yinch(0.07)
  radius <- rep_len(radius, length(x))
  places <- label_places(
    x, y, radius, width, height, graphics::par("usr"), points, taken
  )
  at <- which(!is.na(places$x))
  far <- which(places$far)
  # A line runs from the point to the nearest edge of its label.
  nearest <- function(from, to, size) {
    to + pmax(-size / 2, pmin(size / 2, from - to))
  }
  graphics::segments(
    x[far], y[far], nearest(x, places$x, width)[far],
    nearest(y, places$y, height)[far],
    col = "grey20", lwd = 0.5
  )
  if (length(at) > 0) {
    graphics::rect(
      (places$x - width / 2)[at], (places$y - 0.45 * height)[at],
      (places$x + width / 2)[at], (places$y + 0.45 * height)[at],
      col = translucent("white", 0.65), border = NA
    )
    graphics::text(
      places$x[at], places$y[at], labels[at], cex = cex, font = font
    )
  }
  list(taken = attr(places, "taken"), left = length(x) - length(at))
}

# Says, under the picture, what it leaves out.
draw_caption <- function(...) {
  text <- paste(c(...), collapse = " ")
  if (nzchar(text)) {
    room <- graphics::par("fin")[1] / graphics::strwidth(text, "inches")
    size <- min(0.65, room / 1.05) * graphics::par("cex")
    graphics::mtext(text, 1, 0, adj = 0, cex = size, col = "grey30")
  }
}

left_out_labels <- function(count) {
  if (count > 0) {
    paste(counted(count, "label"), "had no room; choose some with `labels`.")
  }
}
