#' Print and summarise modules
#'
#' `print()` says how many modules were found. `summary()` adds the largest of
#' them, how many are sure, and whether the scores behave like probabilities.
#'
#' @param object,x A result of [uncertain_modules()], or its summary.
#' @param ... Not used.
#' @return `summary()` gives a list with the `overview` from
#'   [glance()][glance.uncertain_modules], the `modules` from
#'   [tidy()][tidy.uncertain_modules], the `rates` of a hit if there were
#'   `trials`, a `methods` paragraph for a paper, and any `concerns` as text.
#'   `print()` returns `x`, invisibly.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.005, 10, 10) + diag(0.8, 10)
#' graph <- sample_uncertain_sbm(rep(4:8, 2), omega, a1 = 3, b1 = 2)
#' fit <- uncertain_modules(graph)
#' fit
#' summary(fit)
#' @method summary uncertain_modules
#' @export
summary.uncertain_modules <- function(object, ...) {
  record <- modules_record(object)
  structure(
    list(
      overview = glance.uncertain_modules(object),
      modules = tidy.uncertain_modules(object),
      rates = noise_of(record)[["rates"]],
      reference = noise_of(record)[["reference"]],
      sources = record[["sources"]]$table,
      methods = methods_text(record, modules = TRUE),
      concerns = fit_concerns(record)
    ),
    class = "summary.uncertain_modules"
  )
}

#' @rdname summary.uncertain_modules
#' @method print uncertain_modules
#' @export
print.uncertain_modules <- function(x, ...) {
  if (!is_whole(x, modules_record(x, whole = FALSE))) {
    say(
      "A graph of ", counted(igraph::vcount(x), "vertex", "vertices"),
      ", cut down or changed after its modules were found. ",
      "Find them again with uncertain_modules()."
    )
    return(invisible(x))
  }
  overview <- glance.uncertain_modules(x)
  say_modules(overview)
  if (overview$modules > 0) {
    sizes <- tabulate(vertex_values(with_fitted_labels(x), "community"))
    say("Module sizes: ", first_few(sizes, most = 12))
    say_terms(modules_record(x))
    say("Next: summary(), module_members(), tidy(), plot().")
  }
  invisible(x)
}

#' @rdname summary.uncertain_modules
#' @method print summary.uncertain_modules
#' @export
print.summary.uncertain_modules <- function(x, ...) {
  say_modules(x$overview)
  say_rates(x$rates)
  say_reference(x$reference)
  say_sources(x[["sources"]])
  if (nrow(x$modules) > 0) say_largest_modules(x$modules)
  say("For a paper, summary(fit)$methods has the settings and citations.")
  for (concern in x$concerns) {
    cat("\n")
    say(concern)
  }
  invisible(x)
}

say_largest_modules <- function(modules) {
  cat("\n")
  shown <- with_short_terms(utils::head(modules, 10))
  if (all(is.na(shown$assembly))) shown$assembly <- NULL
  print(shown, digits = 2, row.names = FALSE)
  hidden <- nrow(modules) - nrow(shown)
  if (hidden > 0) say("... and ", hidden, " more; tidy() lists them all.")
  cat("\n")
  say(
    "Modules by certainty: ", sum(modules$certainty >= 0.9), " at 0.9 or more",
    ", ", sum(modules$certainty >= 0.5 & modules$certainty < 0.9),
    " from 0.5 to 0.9, ", sum(modules$certainty < 0.5), " under 0.5."
  )
  if (any(modules$certainty < 0.5)) {
    say(
      "Treat those under 0.5 as leads. module_members(fit, threshold = 0.5) ",
      "leaves out the doubtful members."
    )
  }
}

say_modules <- function(overview) {
  say(
    "Uncertain modules: ", counted(overview$modules, "module"), " in ",
    counted(overview$vertices, "vertex", "vertices"), " and ",
    counted(overview$pairs, "listed pair")
  )
  if (overview$unlisted > 0) {
    say("Unlisted pairs at ", format(overview$unlisted, digits = 3))
  }
  if (overview$modules == 0) {
    return(say("No group of three or more stands out from the rest."))
  }
  say(
    counted(overview$unassigned, "vertex", "vertices"), " in no module, ",
    overview$shared, " in more than one"
  )
  if (overview$assemblies + overview$cores > 0) {
    say(
      "Nested sets: ", counted(overview$assemblies, "assembly", "assemblies"),
      " of modules, ", counted(overview$cores, "core"), " within them"
    )
  }
  say("Mean certainty of membership: ", rounded(overview$certainty))
}
