# Figs. 2a, 2b and 4 of Martin, Ball and Newman (2016), on simulated networks.
shared <- new.env()
sys.source("bench/common.R", shared)
seeds <- 4
n <- 4000
colours <- c("#0072B2", "#009E73", "#D55E00")

# docs/method.md says why the corrected settings differ.
settings <- list(
  "As printed" = list(scale = 1, c = 1 / (4 * n)),
  "Corrected" = list(scale = 2, c = 1 / 4)
)

two_groups <- function(inside, between) {
  matrix(c(inside, between, between, inside), 2)
}

ideal_fit <- function(graph, omega) {
  uncertain_sbm(
    graph,
    start = list(gamma = c(0.5, 0.5), omega = omega), fixed = TRUE,
    degree_corrected = FALSE
  )
}

accuracy_of <- function(fit) shared$accuracy(igraph::V(fit)$community, fit)

# The same algorithm, told that each pair above the cutoff is an edge.
thresholded_fit <- function(graph, cutoff) {
  kept <- igraph::delete_edges(graph, which(igraph::E(graph)$weight < cutoff))
  uncertain_sbm(kept, k = 2, weights = rep(1, igraph::ecount(kept)))
}

accuracies <- function(omega, thresholds, ...) {
  graph <- sample_uncertain_sbm(c(n, n) / 2, omega, ...)
  c(
    default = accuracy_of(uncertain_sbm(graph, k = 2)),
    ideal = accuracy_of(ideal_fit(graph, omega)),
    vapply(stats::setNames(nm = thresholds), function(cutoff) {
      accuracy_of(thresholded_fit(graph, cutoff))
    }, 0)
  )
}

draw <- function(x, curves, labels, ..., corner = "topright") {
  graphics::matplot(
    x, curves,
    type = "l", lty = c(1, 2, 1), lwd = 2, col = colours, ...
  )
  graphics::legend(
    corner, labels,
    lty = c(1, 2, 1), lwd = 2, col = colours, bty = "n"
  )
}

figure_2a <- function(setting, title) {
  cutoffs <- c(0.05, 0.15, 0.25, 0.35, 0.5, 0.65, 0.8)
  omega <- setting$scale * two_groups(0.02, 0.014)
  means <- shared$over_seeds(seeds, function() {
    accuracies(omega, cutoffs, a1 = 1.4, b1 = 2)
  })
  draw(
    cutoffs, cbind(means[1], means[2], means[-(1:2)]),
    c("default fit", "true parameters", "cutoff"),
    main = title, xlab = "Cutoff", ylab = "Share correct", ylim = c(0.5, 1)
  )
  means
}

figure_2b <- function(setting, title) {
  noise <- c(0.5, 1, 2, 4, 8)
  omega <- setting$scale * two_groups(0.02, 0.014)
  means <- sapply(stats::setNames(nm = noise), function(b1) {
    shared$over_seeds(seeds / 2, function() {
      accuracies(omega, 0.25, b1 = b1, c = setting$c)
    })
  })
  draw(
    noise, t(means), c("default fit", "true parameters", "cutoff at 0.25"),
    main = title, xlab = "Noise, b1", ylab = "Share correct", ylim = c(0.5, 1),
    log = "x", corner = if (setting$scale == 1) "bottomleft" else "topright"
  )
  means
}

# Over listed pairs: the share of edges found at each share of non-edges.
roc <- function(score, truth, false_shares) {
  cutoffs <- stats::quantile(score[!truth], 1 - false_shares)
  1 - stats::ecdf(score[truth])(cutoffs)
}

figure_4 <- function(setting, title) {
  omega <- setting$scale * two_groups(0.05, 0.001)
  false_shares <- seq(0, 1, by = 0.005)
  means <- shared$over_seeds(seeds / 2, function() {
    graph <- sample_uncertain_sbm(c(n, n) / 2, omega, b1 = 4, c = setting$c)
    scores <- list(
      default = igraph::E(uncertain_sbm(graph, k = 2))$posterior,
      ideal = igraph::E(ideal_fit(graph, omega))$posterior,
      raw = igraph::E(graph)$weight
    )
    truth <- igraph::E(graph)$truth
    c(
      sapply(scores, shared$ranking_auc, truth),
      sapply(scores, roc, truth, false_shares)
    )
  })
  draw(
    false_shares, matrix(means[-(1:3)], ncol = 3),
    c("default fit", "true parameters", "raw scores"),
    main = title, xlab = "False positive rate", ylab = "True positive rate",
    corner = "bottomright"
  )
  means[1:3]
}

# Draws a figure at both settings, and returns its numbers at the corrected one.
redraw <- function(figure, name) {
  file <- sprintf("docs/figures/paper-%s.png", name)
  grDevices::png(file, width = 1100, height = 480, res = 110)
  on.exit(grDevices::dev.off())
  graphics::par(mfrow = c(1, 2), mar = c(4, 4, 2, 1), las = 1)
  shared$hushed(Map(figure, settings, names(settings)))$Corrected
}

paper_table <- function() {
  by_cutoff <- redraw(figure_2a, "2a")
  by_noise <- redraw(figure_2b, "2b")
  rows <- list(
    "2a: share correct" = c(by_cutoff[1:2], max(by_cutoff[-(1:2)])),
    "2b, at b1 = 2" = by_noise[, "2"], "2b, at b1 = 4" = by_noise[, "4"],
    "4: AUC" = redraw(figure_4, "4")
  )
  shared$table_over(rows, heading = "figure", function(row) {
    stats::setNames(row, c("default fit", "true parameters", "baseline"))
  })
}
