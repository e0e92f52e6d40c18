calibration_format_version <- 1L

# The `calibration` graph attribute. Users save it, so fields are only added.
calibration_report <- function(result, scores, labels, prevalence) {
  at <- order(scores)[unique(round(seq(1, length(scores), length.out = 500)))]
  at <- at[!duplicated(scores[at])]
  measures <- c(
    "increasing", "folds", "calibration_error", "chance_error", "brier",
    "baseline_brier", "auc"
  )
  structure(
    c(
      list(
        format_version = calibration_format_version,
        positives = sum(labels, na.rm = TRUE),
        negatives = sum(!labels, na.rm = TRUE),
        prevalence = prevalence
      ),
      result[measures],
      list(
        reliability = list2DF(result$reliability),
        map = data.frame(
          score = scores[at], probability = result$probability[at]
        )
      )
    ),
    class = "score_calibration"
  )
}

calibration_lines <- function(x) {
  ends <- x$map$probability[c(1, nrow(x$map))]
  ends <- ifelse(ends > 0.9, 1 - signif(1 - ends, 2), signif(ends, 2))
  c(
    paste0(
      "Calibrated on ", counted(x$positives, "positive"), " and ",
      counted(x$negatives, "negative"), ": probability ",
      if (x$increasing) "rises" else "falls", " with the score, from ",
      ends[1], " to ", ends[2], "."
    ),
    sprintf(
      paste(
        "Cross-validated in %d folds: calibration error %.3f (chance alone",
        "gives %.3f), Brier score %.3f (%.3f without the score), AUC %.3f."
      ),
      x$folds, x$calibration_error, x$chance_error, x$brier, x$baseline_brier,
      x$auc
    ),
    if (!is.null(x$prevalence)) {
      "These figures are from before the shift to `prevalence`."
    }
  )
}

#' @rdname calibrate_scores
#' @param x The `calibration` attribute of a result.
#' @method print score_calibration
#' @export
print.score_calibration <- function(x, ...) {
  writeLines(c(strwrap(calibration_lines(x)), ""))
  print(x$reliability, digits = 3, row.names = FALSE)
  invisible(x)
}

#' @rdname calibrate_scores
#' @export
plot.score_calibration <- function(x, ...) {
  saved <- graphics::par(mfrow = c(1, 2), las = 1)
  on.exit(graphics::par(saved))
  colour <- "#0072B2"
  map <- x$map[is.finite(x$map$score), ]
  wide <- nrow(map) > 0 && map$score[1] > 0 &&
    max(map$score) > 100 * stats::median(map$score)
  graphics::plot(
    map$score, map$probability,
    type = if (nrow(map) < 20) "b" else "l", lwd = 2, col = colour,
    log = if (wide) "x" else "", xlim = if (nrow(map) == 0) 0:1, ylim = 0:1,
    xlab = "Score", ylab = "Probability", main = "The map"
  )
  bins <- x$reliability
  graphics::plot(
    bins$predicted, bins$observed,
    pch = 19, col = colour, xlim = 0:1, ylim = 0:1, main = "Held-out edges",
    xlab = "Predicted probability", ylab = "Share that are real (95% interval)",
    panel.first = graphics::abline(0, 1, lty = 2, col = "grey50")
  )
  real <- round(bins$observed * bins$pairs)
  graphics::segments(
    bins$predicted, stats::qbeta(0.025, real, bins$pairs - real + 1),
    y1 = stats::qbeta(0.975, real + 1, bins$pairs - real), col = colour
  )
  invisible(x)
}
