# The sentences of a report that depend on the fit.
report_texts <- function(fit, data, stability, limits = report_limits) {
  modules <- has_modules(fit)
  record <- any_record(fit)
  units <- c("community", "communities")
  if (modules) units <- c("module", "modules")
  kind <- data$sets$kind
  count <- sum(!kind %in% c("assembly", "core") & data$sets$size > 0)
  unlinked <- sum(!data$genes$linked)
  groups <- list(community = seq_along(kind), remainder = kind == "remainder")
  list(
    unit = units[1], units = units[2],
    overview = paste0(
      counted(count, units[1], units[2]), " in a network of ",
      counted(length(data$genes$label) - unlinked, "linked gene"), " and ",
      counted(record$pair_count, "scored pair"), ".",
      if (unlinked > 0) {
        paste0(" Left aside, with no link: ", counted(unlinked, "gene"), ".")
      }
    ),
    concerns = c(
      if (count <= !modules) {
        paste0("The fit found no evidence of ", units[2], ".")
      },
      fit_concerns(record, if (!modules) counted_labels(fit, record)),
      sub("vertices", "genes", remainder_note(groups)),
      instability_note(stability, units)
    ),
    tree = if (modules) {
      "An assembly is several linked modules, and a core is part of one."
    } else {
      "Communities whose branches join further right are more alike."
    },
    omitted = omission_note(data$omitted, limits),
    changed = paste(
      "The table holds at most the", limits$changed, "pairs that rose most and",
      "the", limits$changed, "that fell most."
    ),
    candidates = paste(
      "The table holds at most the", limits$candidates, "unlisted genes that",
      "are closest to the list."
    ),
    methods = methods_text(record, modules)
  )
}

omission_note <- function(omitted, limits) {
  if (omitted > 0) {
    paste0(
      "To stay small, this page leaves out ", counted(omitted, "pair"),
      " of lower posterior, so its lists and counts of edges are incomplete. ",
      "It keeps the ", counted(limits$pairs, "likeliest pair"), " and the ",
      counted(limits$partners, "strongest partner"), " of every gene."
    )
  }
}

instability_note <- function(stability, units) {
  lowest <- stability_levels[["doubtful"]]
  unstable <- which(stability$communities$stability < lowest)
  if (length(unstable) > 0) {
    paste0(
      counted(length(unstable), units[1], units[2]), " (", first_few(unstable),
      ") did not come back reliably when the analysis was repeated. Do not ",
      "interpret a ", units[1], " whose stability is under ", lowest, "."
    )
  }
}
