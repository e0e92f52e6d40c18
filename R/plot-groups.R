# Draws an overview_scene() with base graphics.
draw_overview <- function(scene, main = NULL) {
  if (is.null(scene)) {
    return(draw_nothing("No vertex has a link.", main))
  }
  discs <- scene$discs
  branches <- scene[["branches"]]
  listed <- listed_discs(scene, if (is.null(scene$key[["labels"]])) 21 else 14)
  saved <- if (is.null(branches)) {
    open_canvas(discs, main, scene$key[["labels"]], room = 0.35)
  } else {
    open_canvas(branches, main, shortened(discs$title[listed], 30))
  }
  on.exit(graphics::par(saved))
  if (!is.null(branches)) draw_circles(branches, bg = "grey95", fg = NA)
  links <- scene$links
  most <- max(links$edges, 0)
  ink <- translucent("grey25", max(0.35, min(0.6, 4 / nrow(discs))))
  width <- function(edges) 7 * edges / most + 0.2
  graphics::segments(
    discs$x[links$from], discs$y[links$from],
    discs$x[links$to], discs$y[links$to],
    lwd = width(links$edges), col = ink
  )
  draw_circles(discs, bg = scene$key$fill, fg = "grey15", lwd = 0.3)
  label_overview(scene, listed)
  draw_caption(scene$caption)
  above <- key_legend(scene$key)
  if (length(listed) > 0) {
    above <- legend_under(above, "Largest in each branch",
      legend = legend_text(discs$title[listed], 0.62), cex = 0.62, pch = 21,
      pt.bg = scene$key$fill[listed], pt.cex = 1.1
    )
  }
  if (most > 0) {
    levels <- signif(most * c(1, 0.25), 2)
    legend_under(above, "Expected edges",
      legend = prettyNum(levels, big.mark = ",", scientific = FALSE),
      lwd = width(levels), col = ink, seg.len = 1.5, cex = 0.62
    )
  }
}

draw_circles <- function(at, ...) {
  graphics::symbols(
    at$x, at$y,
    circles = at$radius, inches = FALSE, add = TRUE, ...
  )
}

# A disc holds its number if that fits. One that the legend lists always has it.
label_overview <- function(scene, listed) {
  discs <- scene$discs
  labels <- overview_labels(scene)
  if (length(listed) > 0) {
    room <- 1.7 * discs$radius / graphics::strwidth(pmax(discs$community, 10))
    fits <- room >= 0.4
    if (any(fits)) {
      graphics::text(discs$x[fits], discs$y[fits], discs$community[fits],
        cex = pmin(room[fits], 0.7), col = ink_on(scene$key$fill[fits])
      )
    }
    small <- listed[!fits[listed]]
    labels <- rbind(labels, data.frame(
      disc = small, label = discs$community[small],
      gene = logical(length(small))
    ))
  }
  taken <- NULL
  for (rows in split(labels, !labels$gene)) {
    at <- discs[rows$disc, ]
    if (rows$gene[1]) draw_circles(at, lwd = 2)
    taken <- draw_labels(at$x, at$y, at$radius, rows$label,
      cex = 0.65, font = 1 + rows$gene[1], taken = taken
    )$taken
  }
}
