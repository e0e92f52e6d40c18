# The pictures of plot-diagnostics.R and plot-tree.R, as ggplot objects.
gg_diagnostic <- function(fit, type) {
  fit <- with_fitted_labels(fit)
  picture <- switch(type,
    omega = gg_omega(fit_record(fit, whole = FALSE)$omega),
    marginals = gg_marginals(fit),
    posterior = gg_posterior(fit),
    k = gg_k_scores(fit_record(fit, whole = FALSE)),
    tree = gg_tree(fit)
  )
  picture + ggplot2::theme_classic()
}

gg_omega <- function(omega) {
  cells <- data.frame(
    from = c(row(omega)), to = c(col(omega)),
    density = pmax(c(omega), max(omega, 1e-12) / 1e4)
  )
  ggplot2::ggplot(cells, ggplot2::aes(.data$to, .data$from)) +
    ggplot2::geom_raster(ggplot2::aes(fill = .data$density)) +
    ggplot2::scale_fill_gradientn("Edge density",
      colours = grDevices::hcl.colors(101, "Blues 3", rev = TRUE),
      trans = "log10"
    ) +
    ggplot2::scale_x_continuous("Community", breaks = whole_breaks) +
    ggplot2::scale_y_reverse("Community", breaks = whole_breaks) +
    ggplot2::coord_fixed()
}

whole_breaks <- function(limits) {
  unique(round(pretty(limits)))
}

gg_marginals <- function(fit) {
  community <- fit_values(fit, "vertex", "community")
  bars <- marginal_bars(sbm_marginals(fit), community)
  at <- which(bars$heights > 0.001, arr.ind = TRUE)
  cells <- data.frame(
    place = bars$edges[at[, 1] + 1], width = diff(bars$edges)[at[, 1]],
    community = factor(at[, 2]), probability = bars$heights[at]
  )
  cells$top <- stats::ave(cells$probability, at[, 1], FUN = cumsum)
  numbers <- as.integer(levels(cells$community))
  ggplot2::ggplot(cells) +
    ggplot2::geom_rect(ggplot2::aes(
      xmin = .data$place - .data$width, xmax = .data$place,
      ymin = .data$top - .data$probability, ymax = .data$top,
      fill = .data$community
    )) +
    ggplot2::scale_fill_manual("Community",
      values = community_colours(numbers), breaks = utils::head(numbers, 7)
    ) +
    ggplot2::labs(x = "Vertices, by community and certainty", y = "Probability")
}

gg_posterior <- function(fit) {
  points <- posterior_points(fit, fit_values(fit, "vertex", "community"))
  points$inside <- factor(points$inside, c(TRUE, FALSE), c("same", "different"))
  ggplot2::ggplot(points, ggplot2::aes(.data$score, .data$posterior)) +
    ggplot2::geom_abline(colour = "grey50", linetype = 2) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$inside),
      alpha = min(0.8, 30 / sqrt(nrow(points))), size = 0.8
    ) +
    ggplot2::scale_colour_manual("Communities",
      values = safe_colours[c(1, 6)]
    ) +
    ggplot2::coord_fixed(xlim = 0:1, ylim = 0:1) +
    ggplot2::labs(x = score_axis(fit), y = "Posterior probability")
}

gg_k_scores <- function(record) {
  scores <- k_scores(record)
  colour <- safe_colours[ifelse(scores$k == record$k, 6, 1)]
  ggplot2::ggplot(scores, ggplot2::aes(.data$k, .data$score)) +
    ggplot2::geom_path(colour = "grey50") +
    ggplot2::geom_point(colour = colour, size = 2) +
    ggplot2::scale_x_continuous("Number of communities, k",
      breaks = whole_breaks
    ) +
    ggplot2::labs(y = "Penalised log-likelihood")
}

gg_tree <- function(fit) {
  tree <- as.hclust.uncertain_sbm(fit)
  k <- length(tree$order)
  nodes <- tree_nodes(tree)
  parent <- rep(k + seq_len(k - 1), 2)
  lines <- data.frame(
    x = nodes$x[nodes$children], y = nodes$y[nodes$children]^2,
    to = nodes$x[parent], top = nodes$y[parent]^2
  )
  shown <- if (k <= 60) seq_len(k) else integer()
  ggplot2::ggplot(lines, ggplot2::aes(.data$x, .data$top, yend = .data$top)) +
    ggplot2::geom_segment(ggplot2::aes(xend = .data$to)) +
    ggplot2::geom_segment(ggplot2::aes(y = .data$y, xend = .data$x)) +
    ggplot2::scale_x_continuous("Community",
      breaks = shown, labels = shortened(tree$labels[tree$order][shown], 30),
      guide = ggplot2::guide_axis(angle = 90 * any(nchar(tree$labels) > 2))
    ) +
    ggplot2::scale_y_sqrt("Log evidence lost by merging")
}
