# Inside aes(), ggplot2's own `.data` masks this one.
.data <- NULL

# ggplot2 is optional, so lintr cannot tell that autoplot() is a generic.
# nolint start: object_name_linter.

#' The pictures as ggplot objects
#'
#' `ggplot2::autoplot()` gives the pictures of [plot()][plot.uncertain_sbm] as
#' objects that you can restyle, combine and save with `ggplot2::ggsave()`. It
#' needs the packages ggraph and ggrepel.
#'
#' @param object A result of [uncertain_sbm()], [uncertain_modules()] or
#'   [sbm_query()].
#' @param ... Not used, but for `color`, which is the same as `colour`.
#' @inheritParams plot.uncertain_sbm
#' @inheritParams plot.uncertain_modules
#' @return A ggplot object.
#' @examplesIf requireNamespace("ggraph", quietly = TRUE)
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(0.3, 3)
#' graph <- sample_uncertain_sbm(c(25, 20, 15), omega, a1 = 2, b1 = 2)
#' fit <- uncertain_sbm(graph)
#' igraph::V(fit)$logFC <- rnorm(60, igraph::V(fit)$block - 2)
#' ggplot2::autoplot(fit, colour = "logFC", labels = c("1", "30")) +
#'   ggplot2::theme(legend.position = "bottom")
#' @exportS3Method ggplot2::autoplot
autoplot.uncertain_sbm <- function(object, type = "auto", ..., main = NULL,
                                   labels = NULL, colour = NULL,
                                   communities = NULL) {
  type <- check_choice(type, "type", eval(formals(plot.uncertain_sbm)$type))
  request <- ggplot_request(object, list(...), labels, colour, communities)
  if (type == "auto") type <- automatic_type(object, request)
  check_picture_options(type, colour, communities)
  picture <- switch(type,
    network = gg_network(object, request),
    groups = gg_overview(overview_scene(object, request)),
    gg_diagnostic(object, type)
  )
  picture + ggplot2::labs(title = main)
}

#' @rdname autoplot.uncertain_sbm
#' @exportS3Method ggplot2::autoplot
autoplot.uncertain_modules <- function(object, modules = NULL, ..., main = NULL,
                                       labels = NULL, colour = NULL,
                                       communities = modules) {
  modules_record(object)
  request <- ggplot_request(
    object, list(...), labels, colour, communities, TRUE
  )
  gg_network(object, request) + ggplot2::labs(title = main)
}

#' @rdname autoplot.uncertain_sbm
#' @exportS3Method ggplot2::autoplot
autoplot.sbm_query <- function(object, ..., labels = TRUE, colour = NULL) {
  autoplot.uncertain_sbm(query_picture(object), "network", ...,
    labels = labels, colour = query_colour(object, colour)
  )
}
# nolint end

ggplot_request <- function(fit, dots, labels, colour, ...) {
  for (package in c("ggraph", "ggrepel")) {
    fail_if(!requireNamespace(package, quietly = TRUE),
      "autoplot() needs the package ", package, ". Install it, or use plot()."
    )
  }
  settings <- plot_settings(dots, colour)
  warn_if(length(settings$igraph) > 0,
    "Ignoring ", backticked(names(settings$igraph)), ", which only plot() ",
    "takes. Restyle the result with ggplot2's scales and themes."
  )
  picture_request(fit, labels, settings$colour, ...)
}

gg_nothing <- function(reason) {
  ggplot2::ggplot() +
    ggplot2::annotate("text", 0, 0, label = reason) +
    ggplot2::theme_void()
}

# An empty picture of a graph, whose `nodes` have their places.
gg_canvas <- function(nodes, ends, edge) {
  graph <- with_attributes(graph_from_pairs(ends, nrow(nodes)),
    vertex = as.list(nodes[setdiff(names(nodes), c("x", "y"))]), edge = edge
  )
  ggraph::ggraph(graph, layout = "manual", x = nodes$x, y = nodes$y) +
    ggplot2::coord_fixed(clip = "off") +
    ggplot2::theme_void() +
    ggplot2::theme(plot.margin = ggplot2::margin(8, 8, 8, 8))
}

# The `values` to map to a fill, and the `scale` that gives a key's colours.
gg_fill <- function(key) {
  if (!is.null(key[["ramp"]])) {
    list(values = key$values, scale = ggplot2::scale_fill_gradientn(
      key$title,
      colours = key$ramp, limits = key$limits, na.value = no_value_colour
    ))
  } else if (is.null(key[["labels"]])) {
    list(values = key$fill, scale = ggplot2::scale_fill_identity())
  } else {
    list(
      values = factor(key$labels[match(key$fill, key$colours)], key$labels),
      scale = ggplot2::scale_fill_manual(key$title,
        values = stats::setNames(key$colours, key$labels),
        guide = ggplot2::guide_legend(override.aes = list(shape = 21, size = 3))
      )
    )
  }
}

# ggplot2's own geoms draw ggraph's edges and the circles. Those of ggraph 2.1
# warn under ggplot2 3.4.
gg_edges <- function(ends, mapping, ...) {
  if (nrow(ends) > 0) {
    places <- ggplot2::aes(
      .data$x, .data$y, xend = .data$xend, yend = .data$yend
    )
    ggplot2::geom_segment(
      utils::modifyList(places, mapping), ggraph::get_edges("short"),
      colour = "grey35", ...
    )
  }
}

gg_circles <- function(discs, mapping = list(), ...) {
  turn <- seq(0, 2, length.out = 49)
  disc <- rep(seq_len(nrow(discs)), each = length(turn))
  rims <- cbind(discs[disc, ], disc = disc)
  rims$x <- rims$x + rims$radius * cospi(turn)
  rims$y <- rims$y + rims$radius * sinpi(turn)
  places <- ggplot2::aes(.data$x, .data$y, group = .data$disc)
  ggplot2::geom_polygon(
    utils::modifyList(places, mapping), rims, linewidth = 0.1, ...
  )
}

gg_labels <- function(table, ...) {
  ggrepel::geom_text_repel(
    ggplot2::aes(.data$x, .data$y, label = .data$label),
    data = table, inherit.aes = FALSE, size = 2.4, lineheight = 0.9, seed = 1,
    bg.colour = "white", segment.size = 0.2, box.padding = 0.2, point.size = 4,
    fontface = ifelse(table$bold, "bold", "plain"), ...
  )
}

gg_network <- function(fit, request) {
  if (length(request$shown) == 0) {
    return(gg_nothing("There is nothing to draw."))
  }
  scene <- network_scene(fit, request)
  nodes <- scene$vertices
  discs <- scene$discs
  key <- scene$key
  if (is.null(key)) {
    key <- list(fill = community_colours(nodes$look), title = scene$unit)
    if (!names_discs(scene)) key$labels <- shortened(discs$title, 36)
    key$colours <- community_colours(discs$look)
  }
  fill <- gg_fill(key)
  nodes$fill <- fill$values
  titles <- discs[names_discs(scene), ]
  named <- nodes[!is.na(nodes$label), ]
  labels <- data.frame(
    x = c(titles$x, named$x), y = c(titles$y + titles$radius, named$y),
    label = c(disc_titles(titles), named$label),
    bold = rep(c(TRUE, FALSE), c(nrow(titles), nrow(named)))
  )
  ink <- edge_ink(scene$pairs$posterior)
  gg_canvas(nodes, scene$pairs$ends, scene$pairs["posterior"]) +
    gg_edges(scene$pairs$ends, ggplot2::aes(alpha = .data$posterior),
      linewidth = 0.3
    ) +
    ggplot2::scale_alpha_continuous("Edge posterior",
      range = c(0, ink), limits = 0:1, breaks = c(0.2, 0.5, 1)
    ) +
    ggraph::geom_node_point(
      ggplot2::aes(fill = .data$fill, size = .data$certainty),
      shape = 21, stroke = 0.2
    ) + fill$scale +
    ggplot2::scale_radius("Certainty",
      range = c(0.2, 1) * min(5, 45 / sqrt(nrow(nodes))), limits = 0:1,
      breaks = c(0.5, 1)
    ) + gg_labels(labels, max.overlaps = if (request$named) Inf else 20)
}

gg_overview <- function(scene) {
  if (is.null(scene)) {
    return(gg_nothing("No vertex has a link."))
  }
  discs <- scene$discs
  key <- scene$key
  listed <- listed_discs(scene)
  labels <- overview_labels(scene)
  if (length(listed) > 0 && is.null(key[["values"]])) {
    titles <- split(shortened(discs$title[listed], 40), discs$branch[listed])
    key$title <- "Largest in each branch"
    key$labels <- unname(vapply(titles, paste, "", collapse = "\n"))
    key$colours <- safe_colours[seq_along(titles)]
  } else {
    labels <- rbind(labels, data.frame(
      disc = listed, label = wrapped(discs$title[listed]),
      gene = logical(length(listed))
    ))
  }
  fill <- gg_fill(key)
  discs$fill <- fill$values
  extent <- diff(range(discs$x - discs$radius, discs$x + discs$radius))
  large <- which(discs$radius > extent / 70)
  numbered <- union(listed, if (length(listed) > 0) large)
  labels <- cbind(
    discs[labels$disc, c("x", "y")], labels["label"],
    bold = labels$gene
  )
  branches <- if (!is.null(scene[["branches"]])) {
    gg_circles(scene$branches, fill = "grey95")
  }
  ends <- as.matrix(scene$links[c("from", "to")])
  gg_canvas(discs, ends, as.list(scene$links["edges"])) + branches +
    gg_edges(ends, ggplot2::aes(linewidth = .data$edges), alpha = 0.35) +
    ggplot2::scale_linewidth("Expected edges", range = c(0.1, 2.5)) +
    gg_circles(discs, ggplot2::aes(fill = .data$fill), colour = "grey15") +
    fill$scale +
    ggplot2::annotate("text", discs$x[numbered], discs$y[numbered],
      label = discs$community[numbered], size = 1.9,
      colour = ink_on(key$fill[numbered])
    ) + gg_labels(labels, max.overlaps = Inf) +
    ggplot2::labs(caption = scene$caption) +
    ggplot2::theme(legend.text = ggplot2::element_text(
      size = 7, margin = ggplot2::margin(2, 0, 2, 0)
    ))
}
