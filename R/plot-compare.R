#' @rdname sbm_compare
#' @param most The most rows of `communities` to draw. Changes come first.
#' @param main The plot's title.
#' @method plot sbm_comparison
#' @export
plot.sbm_comparison <- function(x, ..., most = 25, main = NULL) {
  check_dots_empty(...)
  rows <- utils::head(x$communities, check_whole(most, "most"))
  if (nrow(rows) == 0) {
    draw_nothing("There are no communities to compare.", main)
    return(invisible(x))
  }
  saved <- graphics::par(mar = c(2.5, 0.5, if (is.null(main)) 1.5 else 3, 0.5))
  on.exit(graphics::par(saved))
  graphics::plot.new()
  graphics::plot.window(c(-0.1, 1.6), c(nrow(rows) + 0.5, 0.5))
  colour <- change_colours[rows$change]
  # A community that has several rows stands at their middle.
  height <- lapply(rows[c("a", "b")], function(community) {
    place <- seq_along(community)
    key <- ifelse(is.na(community), -place, community)
    stats::ave(as.double(place), key, rows$change)
  })
  paired <- !is.na(rows$a) & !is.na(rows$b)
  graphics::segments(0, height$a, 0.8, height$b,
    col = colour, lty = ifelse(paired, 1, 3),
    lwd = 1 + 7 * sqrt(rows$shared / max(rows$shared, 1))
  )
  size <- min(0.9, 22 / nrow(rows))
  for (side in c("a", "b")) {
    at <- if (side == "a") 0 else 0.8
    shown <- !is.na(rows[[side]])
    graphics::points(rep(at, sum(shown)), height[[side]][shown],
      pch = 21, bg = "white", col = colour[shown], cex = 3.2 * size, lwd = 2
    )
    graphics::text(at, height[[side]], rows[[side]], cex = 0.8 * size)
    graphics::mtext(side, at = at, font = 2)
  }
  graphics::text(0.9, seq_along(colour), shortened(row_names(rows), 42),
    adj = 0, cex = 0.85 * size
  )
  draw_change_key(unique(rows$change), nrow(x$communities) - nrow(rows))
  graphics::title(main, line = 1.6)
  invisible(x)
}

# A term where there is one, and else the central members.
row_names <- function(rows) {
  names <- rows$central
  for (term in rows[intersect(c("term_b", "term_a"), names(rows))]) {
    names <- ifelse(is.na(term), names, term)
  }
  names
}

# Okabe and Ito's colours, which the colour-blind can tell apart.
change_colours <- c(
  kept = "grey70", split = "#E69F00", merged = "#0072B2", lost = "#D55E00",
  new = "#009E73"
)

draw_change_key <- function(changes, hidden) {
  graphics::legend("bottom",
    legend = changes, col = change_colours[changes], lwd = 4, horiz = TRUE,
    bty = "n", xpd = NA, cex = 0.85, inset = -0.06
  )
  if (hidden > 0) {
    graphics::mtext(
      paste(counted(hidden, "more row"), "not drawn"),
      side = 1, line = 1.5, cex = 0.7
    )
  }
}
