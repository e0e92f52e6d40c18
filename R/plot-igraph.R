# The arguments of plot() that are igraph's, and the picture that it then draws.

is_igraph_setting <- function(names) {
  label <- "label([.](cex|color|family|font|dist|degree|angle|adj|x|y))?"
  pattern <- paste0(
    "^(vertex[.](color|size2?|size.scaling|relative.size|shape|raster|pie.*|",
    "frame.(color|width)|", label, ")|",
    "edge[.](color|width|lty|curved|loop.angle|arrow.(size|width|mode)|", label,
    ")|mark[.].+|(plot[.])?(layout|margin|palette|rescale|asp|frame|",
    "frame.plot|sub|[xy]lab|[xy]lim|axes|add|loop.size)|",
    "(cex|col|font)[.](main|sub|lab|axis))$"
  )
  grepl(pattern, names)
}

# Sorts `...` into a `colour` and what is left for `igraph`. Fold changes as
# `vertex.color` are values, which igraph would take for places in a palette.
plot_settings <- function(settings, colour) {
  names <- padded(names(settings), length(settings))
  fail_if(any(names %in% c("", NA)), "There are too many unnamed arguments.")
  alone <- identical(names[is_igraph_setting(names)], "vertex.color")
  values <- settings[["vertex.color"]]
  is_values <- (alone && length(values) > 1) ||
    (is.numeric(values) && any(values %% 1 != 0 | values < 0, na.rm = TRUE))
  taken <- intersect(c("color", if (is_values) "vertex.color"), names)
  if (is.null(colour) && length(taken) > 0) colour <- settings[[taken[1]]]
  unknown <- setdiff(names[!is_igraph_setting(names)], taken)
  warn_if(length(unknown) > 0,
    "Ignoring the unknown argument ", backticked(unknown), ". See ",
    "?plot.uncertain_sbm and ?igraph::igraph.plotting."
  )
  settings[c(taken, unknown)] <- NULL
  list(colour = colour, igraph = settings)
}

draw_with_igraph <- function(fit, request, main, given) {
  key <- colour_key(request$colour$values[request$shown], request$colour$title)
  part <- shown_part(fit, request$shown, given)
  graph <- part$graph
  community <- request$community[request$shown]
  posterior <- fit_values(graph, "edge", "posterior")
  certainty <- fit_values(graph, "vertex", "community_prob")
  largest <- min(15, 80 / sqrt(length(community)))
  settings <- list(
    vertex.color = if (is.null(key)) community_colours(community) else key$fill,
    vertex.size = largest * certainty_size(certainty),
    vertex.label = request$labels[request$shown], vertex.label.cex = 0.65,
    vertex.label.color = "black", vertex.label.family = "sans",
    edge.color = translucent("grey40", replace(posterior, is.na(posterior), 0)),
    main = main
  )
  settings[names(part$settings)] <- part$settings
  if (is.null(settings[["layout"]])) {
    # igraph would stretch each axis by itself, and squash the discs.
    xy <- community_layout(community, fitted_pairs(graph))$xy
    xy <- sweep(xy, 2, colMeans(apply(xy, 2, range)))
    settings$layout <- xy / max(abs(xy), 1)
    frame <- list(rescale = FALSE, xlim = c(-1, 1), ylim = c(-1, 1))
    settings <- c(settings, frame[!names(frame) %in% names(settings)])
  } else if (is.function(settings$layout)) {
    settings$layout <- igraph_layout(settings$layout, graph)
  }
  if (!is.null(key[["labels"]])) {
    saved <- graphics::par(mar = replace(graphics::par("mar"), 4, 7))
    on.exit(graphics::par(saved))
  }
  do.call(function(...) igraph::plot.igraph(graph, ...), settings)
  key_legend(key)
}

# The `graph` of the vertices shown, and `settings` that were given for all.
shown_part <- function(fit, shown, settings) {
  if (length(shown) == igraph::vcount(fit)) {
    return(list(graph = fit, settings = settings))
  }
  ends <- igraph::as_edgelist(fit, names = FALSE)
  edges <- which(ends[, 1] %in% shown & ends[, 2] %in% shown)
  part <- function(value, name) {
    count <- igraph::vcount(fit)
    if (is.matrix(value) && nrow(value) == count) {
      value[shown, , drop = FALSE]
    } else if (startsWith(name, "vertex.") && length(value) == count) {
      value[shown]
    } else if (startsWith(name, "edge.") && length(value) == nrow(ends)) {
      value[edges]
    } else {
      value
    }
  }
  list(
    graph = igraph::induced_subgraph(fit, shown, impl = "copy_and_delete"),
    settings = Map(part, settings, names(settings))
  )
}
