# The reasons to doubt a fit or modules, each a few plain sentences that end
# with a remedy. The core decides which apply.
fit_concerns <- function(record, community = NULL, warnings_only = FALSE) {
  parts <- stored_fit(record, community = community)
  found <- in_core(function(report) concerns_cpp(parts))
  vapply(which(found$warns | !warnings_only), function(row) {
    wording <- concern_wording[[found$code[row]]]
    if (is.null(wording)) found$message[row] else wording(parts)
  }, "")
}

warn_about_fit <- function(record, community = NULL) {
  for (concern in fit_concerns(record, community, warnings_only = TRUE)) {
    warning(concern, call. = FALSE)
  }
}

# By their codes, the concerns for which R has figures or remedies to add to the
# core's message. Each takes the stored_fit().
concern_wording <- list(
  not_converged = function(fit) {
    paste0(
      "The fit did not converge in ",
      counted(fit$diagnostics$sweeps, "sweep"), ", so its probabilities ",
      "may be off. Raise `max_sweeps` in sbm_control(), or try a smaller `k`."
    )
  },
  at_max_k = function(fit) {
    paste0(
      "The search for k ended at its limit, ", fit$k, ", so there may be ",
      "more communities. Raise `max_k` in sbm_control()."
    )
  },
  no_gain = function(fit) {
    paste(
      "These communities explain the network no better than chance would:",
      "they gain too little over a single group. Do not interpret them; let",
      "`k = NULL` choose."
    )
  },
  found_once = function(fit) {
    paste0(
      "Only one of ", fit$diagnostics$restarts, " starts reached this ",
      "solution, so a better one may exist. Raise `restarts` in ",
      "sbm_control(), or compare fits from several seeds."
    )
  },
  empty_groups = function(fit) {
    empty <- setdiff(seq_len(fit$k), fit$community)
    paste0(
      if (length(empty) == 1) "Community " else "Communities ",
      first_few(empty), if (length(empty) == 1) " is" else " are",
      " empty. Use a smaller `k`, or let `k = NULL` choose."
    )
  },
  alike_groups = function(fit) {
    alike <- fit$diagnostics$indistinguishable
    paste0(
      "Communities ", first_few(paste(alike[, 1], "and", alike[, 2]), "; "),
      " are indistinguishable: they connect alike, so the split between them ",
      "is arbitrary. Use a smaller `k`."
    )
  },
  miscalibrated = function(fit) {
    ratio <- fit$diagnostics$posterior_ratio
    paste0(
      "The scores do not behave like calibrated probabilities: the fit ",
      "expects ", round(100 * abs(ratio - 1)), "% ",
      if (ratio > 1) "more" else "fewer", " real edges than they add up to. ",
      "Read the posteriors as a ranking, not as probabilities. See ",
      "calibrate_scores(), and `unlisted` if low scores were dropped, or fit ",
      "with `noise = \"ranks\"`."
    )
  },
  weak_reference = function(fit) {
    learned <- fit$noise$reference
    paste0(
      "What was learned from `reference` ranks held-out pairs worse (AUC ",
      rounded(learned$auc, 3), ") than the scores (",
      rounded(learned$auc_score, 3), ") or the fit without it (",
      rounded(learned$auc_without, 3), "). Label more pairs, or leave ",
      "`reference` out."
    )
  }
)

first_few <- function(items, separator = ", ", most = 8) {
  shown <- utils::head(items, most)
  paste(c(shown, if (length(items) > most) "..."), collapse = separator)
}
