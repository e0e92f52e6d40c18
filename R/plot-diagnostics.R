# Densities span orders of magnitude, so their colours go by the logarithm.
draw_omega <- function(omega, main, directed = FALSE) {
  k <- nrow(omega)
  if (max(omega) == 0) {
    return(draw_nothing("No edges are expected anywhere.", main))
  }
  top <- log10(max(omega))
  bottom <- min(top - 0.3, max(top - 4, log10(min(omega))))
  ramp <- grDevices::hcl.colors(101, "Blues 3", rev = TRUE)
  depth <- function(density) pmax(0, (log10(density) - bottom) / (top - bottom))
  shade <- function(density) ramp[1 + round(100 * depth(density))]

  saved <- graphics::par(mar = plot_margins(main), pty = "s")
  on.exit(graphics::par(saved))
  axes <- rep("Community", 2)
  if (directed) axes <- c("To community", "From community")
  open_axes(c(0.5, k + 0.5), c(k + 0.5, 0.5), axes[1], axes[2], main)
  x <- c(col(omega))
  y <- c(row(omega))
  graphics::rect(
    x - 0.5, y - 0.5, x + 0.5, y + 0.5,
    col = shade(omega), border = if (k <= 30) "white" else NA
  )
  for (side in 1:2) community_axis(side, k, tick = FALSE, las = 1)
  if (inches_per_unit() > 0.55) {
    graphics::text(
      x, y, two_digits(omega),
      cex = 0.8, col = ifelse(depth(omega) > 0.55, "white", "black")
    )
  }
  levels <- 10^seq(top, bottom, length.out = 5)
  corner_legend(
    "Edge density",
    legend = two_digits(levels), fill = shade(levels)
  )
}

# The vertices in their `order`, and the bars' `heights` and `edges`. Beyond
# 1,000 vertices, a bar is the mean of its neighbours in the order.
marginal_bars <- function(marginals, community) {
  n <- nrow(marginals)
  ordered <- order(community, -marginals[cbind(seq_len(n), community)])
  bar <- ceiling(seq_len(n) / n * min(n, 1000) - 1e-9)
  list(
    order = ordered, edges = c(0, cumsum(tabulate(bar))),
    heights = rowsum(marginals, bar[order(ordered)]) / tabulate(bar)
  )
}

draw_marginals <- function(marginals, community, labels, main) {
  n <- nrow(marginals)
  k <- ncol(marginals)
  bars <- marginal_bars(marginals, community)

  saved <- graphics::par(mar = plot_margins(main))
  on.exit(graphics::par(saved))
  across <- if (is.null(labels)) "Vertices, by community and certainty"
  open_axes(c(0, n), c(0, 1), across, "Probability", main)
  # One outline a community, the top one first, leaves no seams between bars.
  tops <- bars$heights %*% upper.tri(diag(k), diag = TRUE)
  for (group in rev(seq_len(k))) {
    graphics::polygon(
      rep(bars$edges, each = 2), c(0, rep(tops[, group], each = 2), 0),
      col = community_colours(group), border = NA
    )
  }
  size <- tabulate(community, k)
  wide <- size * inches_per_unit() > 0.06 & seq_len(k) < k
  graphics::abline(v = cumsum(size)[wide], col = "white", lwd = 1.5)
  graphics::axis(2, las = 1)
  graphics::axis(
    3, (cumsum(size) - size / 2)[size > 0], which(size > 0),
    tick = FALSE, line = -0.9, cex.axis = 0.8
  )
  if (is.null(labels)) {
    graphics::axis(1)
  } else {
    size_to_fit <- inches_per_unit() / graphics::par("cin")[2] * 1.2
    graphics::mtext(
      labels[bars$order], 1, 0.3,
      at = seq_len(n) - 0.5, las = 2,
      cex = min(0.6 * graphics::par("cex"), size_to_fit)
    )
  }
  discs <- data.frame(look = seq_len(k), title = seq_len(k), size)
  community_legend(discs, shapes = FALSE)
}

# A fixed sample in a fixed shuffle, so that neither colour always lies on top.
posterior_points <- function(fit, community) {
  scores <- fit_record(fit)$probability
  pairs <- fitted_pairs(fit)
  count <- length(pairs$edge)
  shown <- with_seed(1, sample.int(count, min(count, 20000)))
  data.frame(
    score = scores[pairs$edge[shown]], posterior = pairs$posterior[shown],
    inside = community[pairs$ends[shown, 1]] == community[pairs$ends[shown, 2]]
  )
}

score_axis <- function(fit) {
  learned <- has_learned_scale(fit_record(fit))
  if (learned) "Probability from the pair alone" else "Score (Q)"
}

draw_posterior <- function(fit, community, main) {
  points <- posterior_points(fit, community)
  if (nrow(points) == 0) {
    return(draw_nothing("The graph has no edges.", main))
  }
  colours <- safe_colours[c(1, 6)]

  saved <- graphics::par(mar = plot_margins(main), pty = "s")
  on.exit(graphics::par(saved))
  limits <- c(-0.02, 1.02)
  open_axes(limits, limits, score_axis(fit), "Posterior probability", main)
  graphics::abline(0, 1, col = "grey50", lty = 2)
  opacity <- min(0.8, 30 / sqrt(nrow(points)))
  graphics::points(
    points$score, points$posterior,
    pch = 16, cex = 0.4 + opacity / 2,
    col = translucent(colours[2 - points$inside], opacity)
  )
  for (side in 1:2) graphics::axis(side, las = 1)
  corner_legend(
    "Communities",
    legend = c("same", "different"), pch = 16, col = colours
  )
}

draw_k_scores <- function(record, main) {
  scores <- k_scores(record)
  if (nrow(scores) == 0) {
    return(draw_nothing("No values of k were compared.", main))
  }
  chosen <- scores$k == record$k
  saved <- graphics::par(mar = plot_margins(main))
  on.exit(graphics::par(saved))
  open_axes(
    range(scores$k) + c(-0.5, 0.5),
    grDevices::extendrange(c(scores$score, max(scores$score) - 1)),
    "Number of communities, k", "Penalised log-likelihood", main
  )
  graphics::lines(scores$k, scores$score, col = "grey50")
  fill <- c(safe_colours[6], safe_colours[1], "white")
  kind <- ifelse(chosen, 1, 3 - scores$eligible)
  top <- order(chosen)
  graphics::points(
    scores$k[top], scores$score[top],
    pch = 21, bg = fill[kind[top]], cex = 1.5
  )
  graphics::axis(1, if (nrow(scores) <= 12) scores$k)
  graphics::axis(2)
  corner_legend(
    NULL,
    legend = c("chosen", "tried", "empty or\nalike groups"), pch = 21,
    pt.bg = fill, pt.cex = 1.5
  )
}

plot_margins <- function(main) {
  c(4.2, 4.2, if (is.null(main)) 1.5 else 3.5, 7)
}

open_axes <- function(across, up, across_label, up_label, main) {
  graphics::plot.new()
  graphics::plot.window(across, up, xaxs = "i", yaxs = "i")
  graphics::title(main, xlab = across_label, ylab = up_label)
}

two_digits <- function(x) {
  formatC(x, digits = 2, format = "g", width = 1)
}

# Numbers every community along an axis, or round ones where there are many.
community_axis <- function(side, k, ...) {
  at <- if (k <= 20) seq_len(k) else unique(pmax(pretty(c(1, k)), 1))
  graphics::axis(side, at, ...)
}

# A column for each community: its members as dots, and itself as a disc.
draw_stability <- function(communities, vertices, main) {
  k <- nrow(communities)
  saved <- graphics::par(mar = plot_margins(main))
  on.exit(graphics::par(saved))
  open_axes(c(0.5, k + 0.5), c(-0.03, 1.03), "Community", "Stability", main)
  graphics::abline(h = stability_levels, col = "grey60", lty = 3:2)

  vertices <- vertices[!is.na(vertices$stability), ]
  # Steps of the golden ratio spread the dots evenly, with no random numbers.
  offset <- 0.7 * ((seq_len(nrow(vertices)) * 0.618034) %% 1 - 0.5)
  graphics::points(
    vertices$community + offset, vertices$stability,
    pch = 16, cex = if (k > 30) 0.3 else 0.6,
    col = translucent("grey45", 0.6)
  )
  graphics::points(
    communities$community, communities$stability,
    pch = 21, bg = safe_colours[2], lwd = 0.6,
    cex = max(0.6, min(1.8, 12 * inches_per_unit()))
  )
  community_axis(1, k)
  graphics::axis(2, 0:4 / 4, las = 1)
  corner_legend(
    NULL,
    legend = c("community", "member", rev(names(stability_levels))),
    pch = c(21, 16, NA, NA), lty = c(NA, NA, 2, 3), pt.cex = c(1.4, 0.6, 1, 1),
    pt.bg = safe_colours[2], col = c("black", "grey45", "grey60", "grey60")
  )
}
