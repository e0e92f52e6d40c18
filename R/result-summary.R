#' Describe a fit, and whether to believe it
#'
#' `print()` shows the settings and the communities' sizes. `summary()` adds the
#' evidence, and says in plain words what speaks against the fit.
#'
#' `summary()` raises a concern where:
#' * the scores look reversed, or like correlations of pure noise, or a directed
#'   fit has every pair both ways with the same score;
#' * the fit did not converge, or the search for `k` ended at its limit;
#' * the gain in log-likelihood over one group does not pay for the extra
#'   parameters, so that the communities could be chance;
#' * `k` was given, and only one of several starts reached the best solution;
#' * a community is empty, or two connect alike;
#' * the posteriors sum to over a tenth more, or less, than the scores, beyond
#'   chance. Calibrated scores give a ratio of 1.
#'
#' The first two kinds make the result useless or its probabilities wrong, so
#' the call that fits also gives them as warnings.
#'
#' The summary also names the two models that the fit used.
#' The noise model says how the
#' scores relate to real edges (see `noise` in [uncertain_sbm()]). The degree
#' model says how the members of a community differ in the number of edges that
#' they attract: not at all (`"equal"`), by a propensity that is inferred along
#' with the community (`"learned"`), or by one that is read from each vertex's
#' expected edges (`"observed"`). A fit stored by release 0.1.0 does not tell
#' the last two apart, and shows `"unequal"`.
#'
#' @param x,object A result of [uncertain_sbm()].
#' @param ... Not used.
#' @return `print()` returns `x`, invisibly. `summary()` returns a list that
#'   prints as a report:
#'   * `overview`: the row that [glance()][glance.uncertain_sbm] gives.
#'   * `communities`: the table that [tidy()][tidy.uncertain_sbm] gives.
#'   * `k_scores`: for each `k` tried, its `loglik` and `penalty`, their
#'     difference `score`, and whether it was `eligible`, which it is not if a
#'     community is empty, or holds just the hubs of another.
#'   * `levels`: up to three coarser levels that stand out, each with its `k`
#'     and `support`; see [sbm_coarsen()].
#'   * `reference`: for a fit with one, its `positives` and `negatives`, and the
#'     held-out AUC with it (`auc`), without it (`auc_without`) and of the score
#'     (`auc_score`). `gain` is the first less the last.
#'   * `sources`: with several, the table of `tidy(fit, "sources")`.
#'   * `methods`: a paragraph for a paper, with the settings and citations.
#'   * `concerns`: a text for each reason to doubt the fit.
#' @examples
#' set.seed(1)
#' omega <- matrix(c(0.2, 0.02, 0.02, 0.2), 2)
#' graph <- sample_uncertain_sbm(c(50, 50), omega, a1 = 1.4, b1 = 2)
#' summary(uncertain_sbm(graph))
#'
#' # Too many communities
#' summary(uncertain_sbm(graph, k = 3))$concerns
#' @method summary uncertain_sbm
#' @export
summary.uncertain_sbm <- function(object, ...) {
  record <- fit_record(object)
  object <- with_fitted_labels(object)
  structure(
    list(
      overview = overview_table(object, record),
      communities = community_table(object, record),
      k_scores = k_scores(record),
      levels = standout_levels(object, record),
      reference = noise_of(record)[["reference"]],
      sources = record[["sources"]]$table,
      methods = methods_text(record),
      concerns = fit_concerns(record, counted_labels(object, record))
    ),
    class = "summary.uncertain_sbm"
  )
}

k_scores <- function(record) {
  scores <- record$diagnostics$scores
  scores$score <- scores$loglik - scores$penalty
  scores[c("k", "loglik", "penalty", "score", "eligible")]
}

#' @rdname summary.uncertain_sbm
#' @method print uncertain_sbm
#' @export
print.uncertain_sbm <- function(x, ...) {
  record <- fit_record(x, whole = FALSE)
  if (!is_whole(x, record)) {
    say(
      "A graph of ", counted(igraph::vcount(x), "vertex", "vertices"),
      ", cut down or changed after an uncertain block model was fitted to it. ",
      "Refit it with uncertain_sbm()."
    )
    return(invisible(x))
  }
  overview <- overview_table(x, record)
  community <- counted_labels(x, record)
  shown <- shown_community(with_fitted_labels(x))
  sizes <- tabulate(match(shown, seq_len(record$k)), record$k)
  say_heading(overview, k_scores(record))
  say_coarsened(record)
  if (record$k > 0) {
    say("Community sizes: ", first_few(sizes, most = 20))
    say_unassigned(overview, list(size = sizes, remainder = is_remainder(x)))
    say_terms(record)
    say("Mean certainty of membership: ", rounded(overview$certainty))
  }
  concerns <- length(fit_concerns(record, community))
  if (concerns > 0) say("summary() has ", counted(concerns, "concern"), ".")
  say("Next: summary(), plot(), augment(), recovered_network(), predict().")
  invisible(x)
}

#' @method print summary.uncertain_sbm
#' @export
print.summary.uncertain_sbm <- function(x, ...) {
  say_heading(x$overview, x$k_scores)
  say_reference(x$reference)
  say_sources(x[["sources"]])
  if (x$overview$k == 0) {
    return(invisible(x))
  }
  cat("\n")
  shown <- with_short_terms(utils::head(x$communities, 20))
  # The width of a console goes to what a reader needs first.
  bipartite <- identical(x$overview[["kind"]], "bipartite")
  unshown <- if (bipartite) "omega_within" else "omega_between"
  shown[c("gamma", unshown, "remainder", "linked")] <- NULL
  print(shown, digits = 3, row.names = FALSE)
  hidden <- nrow(x$communities) - nrow(shown)
  if (hidden > 0) say("... and ", hidden, " more; tidy() lists them all.")
  for (note in remainder_note(x$communities)) say(note)
  say_unassigned(x$overview, x$communities)
  say_levels(x[["levels"]])
  evidence <- evidence_lines(x$overview)
  cat("\n", paste0(format(names(evidence)), "  ", evidence, "\n"), sep = "")
  say("For a paper, summary(fit)$methods has the settings and citations.")
  cat("\n")
  if (length(x$concerns) > 0) {
    say("Concerns:")
    for (concern in x$concerns) say("* ", concern)
  } else if (x$overview$k == 1 + bipartite && nrow(x$k_scores) > 1) {
    say(
      "No concerns, but no evidence of communities: one group ",
      if (bipartite) "on each side ", "fits best."
    )
  } else {
    say("No concerns: the fit passes every check.")
  }
  invisible(x)
}

say_heading <- function(overview, scores) {
  say(
    "Uncertain block model: ",
    counted(overview$k, "community", "communities"), " in ",
    counted(overview$vertices, "vertex", "vertices"), " and ",
    counted(overview$pairs, "listed pair")
  )
  model <- if (!overview$degree_corrected) {
    "not degree-corrected"
  } else if (overview$hubs) {
    "degree-corrected"
  } else {
    "degree-corrected (no hubs found)"
  }
  say("Model: ", paste(collapse = "; ", c(
    setdiff(overview[["kind"]], "undirected"), model,
    if (nrow(scores) > 1) k_range(scores$k),
    if (overview$unlisted > 0) {
      paste("unlisted pairs at", format(overview$unlisted, digits = 3))
    }
  )))
  rates <- unlist(overview[endsWith(names(overview), "_positive")])
  say_noise(if (is.null(rates)) overview$noise else "trials", overview)
  say_rates(rates)
}

k_range <- function(tried) {
  if (length(tried) <= 8) {
    return(paste("k chosen from", first_few(tried)))
  }
  paste("k chosen from between", min(tried), "and", max(tried))
}

say_noise <- function(setting, overview) {
  errors <- overview$errors
  say("Noise: ", if (setting == "ranks") {
    paste(
      "ranks, with", errors, "errors. Unless a reference sets it, the scale",
      "of the posteriors is a convention."
    )
  } else if (setting == "trials") {
    paste("repeated measurements, with", errors, "errors")
  } else if (setting == "paper") {
    "the paper's model, with independent errors"
  } else if (overview$correlation == 0) {
    "learned; the errors look independent, as in the paper's model"
  } else {
    paste0(
      "learned; the errors are ", if (errors == "independent") "weakly ",
      "correlated (", rounded(overview$correlation), " on a scale from 0 to 1)"
    )
  })
  if (!is.null(overview[["sources"]])) {
    say("Sources: ", overview$sources, "; tidy(fit, \"sources\") weighs them.")
  } else if (setting == "learned" && overview$scale_trust < 1) {
    say(
      "Scale: the scores do not behave like probabilities, so the fit took ",
      round(100 * (1 - overview$scale_trust)), "% of their scale from the ",
      "communities. Use the posteriors to rank, or give a `reference`."
    )
  }
}

degree_models <- c(
  equal = "alike within a community",
  learned = "a propensity for each vertex, inferred with its community",
  observed = "a propensity for each vertex, from its expected edges",
  unequal = "a propensity for each vertex"
)

evidence_lines <- function(overview) {
  fewest <- fewest_groups(overview[["kind"]])
  lines <- c(
    "Degrees" = degree_models[[overview$degrees]],
    "Convergence" = paste(
      if (overview$converged) "converged in" else "NOT converged after",
      counted(overview$sweeps, "sweep")
    ),
    "Restarts" = if (overview$restarts > 0) {
      paste(
        overview$restarts_at_best, "of", overview$restarts,
        "reached the best solution"
      )
    },
    "Log-likelihood" = rounded(overview$logLik, 1),
    "Gain over k = 1" = if (overview$k > fewest) {
      paste0(
        rounded(overview$gain, 1), " (more than ",
        rounded(overview$gain_needed, 1), " is needed)"
      )
    },
    "Mean certainty" = rounded(overview$certainty),
    # Correlated errors and a learned scale hold the ratio near 1.
    "sum(posterior)/sum(Q)" = if (overview$errors == "independent" &&
      overview$noise != "ranks") {
      paste(rounded(overview$posterior_ratio), "(calibrated scores give 1)")
    }
  )
  stats::setNames(lines, sub("k = 1", paste("k =", fewest), names(lines)))
}

say <- function(...) {
  writeLines(strwrap(paste0(...), width = getOption("width"), exdent = 2))
}

rounded <- function(x, digits = 2) {
  formatC(round(x, digits) + 0, format = "f", digits = digits, big.mark = ",")
}
