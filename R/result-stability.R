#' How far communities hold up when the analysis is repeated
#'
#' A fit's own probabilities assume that its model is right. `sbm_stability()`
#' tests the result instead. It fits the network again several times, each time
#' from another random seed and without a random fifth of the vertices, and
#' measures how well each community comes back among the others.
#'
#' Two sets of genes agree by the share of their genes that are in both (the
#' Jaccard index), corrected for the overlap that chance would give. So 1 means
#' the same genes, and 0 means no more than chance.
#'
#' * A **community's** stability is its agreement with the most similar
#'   community of a refit, averaged over the refits.
#' * A **vertex's** stability is the agreement between its own community and the
#'   one that a refit puts it in, averaged likewise. It is low for a vertex that
#'   moves, and for every member of an unstable community.
#'
#' As a guide, rely on what reaches 0.75, and do not interpret what stays under
#' 0.5. A single community of all the vertices has stability 0, since chance
#' finds it too. Stability cannot reveal an error that many pairs share, such as
#' a contaminant in every purification.
#'
#' The refits use the model of `fit`, but not its `start` or `control`. If you
#' gave one `k` they keep it, and otherwise each chooses its own. Each takes
#' about as long as the fit did. They run on the current [future::plan()], and
#' [set.seed()] fixes the result under any plan.
#'
#' @param fit A result of [uncertain_sbm()] or [uncertain_modules()].
#' @param times The number of refits.
#' @param x A result of `sbm_stability()`.
#' @param ... Must be empty.
#' @param main A title.
#' @return A list of class `sbm_stability`:
#'   * `communities` has a row for each `community`, with its number of linked
#'     members (`size`), its `central` members, its `stability`, and the
#'     `lowest` and `highest` agreement in any refit.
#'   * `vertices` has each vertex's `name`, `community` and `stability`, and any
#'     symbol in `preferred_name`. The stability is `NA` for a vertex that has
#'     no link, is in no module, or was in no refit.
#'   * `times` is the number of refits.
#'
#'   `plot()` draws each community's stability in front of its members'.
#' @seealso [sbm_report()] shows the stabilities beside the communities.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(c(0.25, 0.2, 0.1))
#' graph <- sample_uncertain_sbm(c(50, 40, 30), omega, a1 = 1.4, b1 = 2)
#' stability <- sbm_stability(uncertain_sbm(graph, k = 3), times = 5)
#' stability
#' plot(stability)
#' head(stability$vertices)
#' @export
sbm_stability <- function(fit, times = 20) {
  record <- any_record(fit)
  times <- check_whole(times, "times")
  members <- memberships(fit)
  refits <- refit_agreements(refit_job(fit, record), times)
  over_refits <- function(part) over_refits_cpp(lapply(refits, `[[`, part))
  of_sets <- over_refits("set")
  count <- length(of_sets$stability)
  communities <- data.frame(
    community = seq_len(count), size = tabulate(members$set, count),
    central = central_members(fit, count, members), of_sets
  )
  communities$term <- record[["terms"]]$term[seq_len(count)]
  community <- as.integer(fit_values(fit, "vertex", "community"))
  vertices <- data.frame(
    name = vertex_labels(fit), community = community,
    stability = over_refits("vertex")$stability
  )
  vertices <- with_symbols(vertices, fit, preferred_name = seq_along(community))
  structure(
    list(communities = communities, vertices = vertices, times = times),
    class = "sbm_stability"
  )
}

stability_levels <- c(doubtful = 0.5, stable = 0.75)

#' @rdname sbm_stability
#' @method print sbm_stability
#' @export
print.sbm_stability <- function(x, ...) {
  tally <- function(stability) {
    counts <- tabulate(findInterval(stability, stability_levels) + 1, 3)
    words <- c("unstable", "doubtful", "stable")
    toString(rev(paste(prettyNum(counts, big.mark = ","), words)))
  }
  say(
    "Stability over ", counted(x$times, "refit"), " (stable from ",
    stability_levels[["stable"]], ", unstable under ",
    stability_levels[["doubtful"]], ")"
  )
  say("Communities: ", tally(x$communities$stability))
  say("Vertices: ", tally(x$vertices$stability))
  shown <- utils::head(x$communities, 10)
  if (nrow(shown) > 0) {
    cat("\n")
    figures <- vapply(shown, is.double, NA)
    shown[figures] <- round(shown[figures], 2)
    shown <- with_short_terms(shown)
    print(shown, row.names = FALSE)
  }
  hidden <- nrow(x$communities) - nrow(shown)
  if (hidden > 0) say("... and ", hidden, " more, in $communities.")
  invisible(x)
}

#' @rdname sbm_stability
#' @export
plot.sbm_stability <- function(x, ..., main = NULL) {
  check_dots_empty(...)
  if (all(is.na(x$communities$stability))) {
    draw_nothing("There are no communities.", main)
  } else {
    draw_stability(x$communities, x$vertices, main)
  }
  invisible(x)
}

# All that a worker needs to repeat an analysis, without the fit's bulk.
refit_job <- function(fit, record) {
  community <- as.integer(fit_values(fit, "vertex", "community"))
  job <- list(
    input = fitted_input(fit, record), noise = noise_of(record)$setting,
    seed = sample.int(.Machine$integer.max, 1),
    threads = check_threads(getOption("uncertainsbm.threads", 2L))
  )
  job$input["names"] <- list(NULL)
  if (has_modules(fit)) {
    modules <- factor(record$members$set, which(record$kind == "module"))
    job$modules <- split(record$members$vertex, modules)
    job$community <- community
  } else {
    record$probability <- NULL
    job$blocks <- stored_fit(record, community = community)
  }
  job
}

# What refit_once() gives for each refit, on the current future plan.
refit_agreements <- function(job, times) {
  if (!plan_is_parallel()) {
    return(lapply(seq_len(times), refit_once, job))
  }
  job$threads <- 1L
  saved <- options(future.globals.maxSize = Inf)
  on.exit(options(saved))
  futures <- lapply(seq_len(times), function(number) {
    future::future(
      quote(refit_once(number, job)),
      substitute = FALSE, envir = baseenv(), packages = "uncertainsbm",
      globals = list(refit_once = refit_once, number = number, job = job),
      seed = NULL
    )
  })
  lapply(futures, future::value)
}

# How well one refit brings back each `set` and each `vertex`.
refit_once <- function(number, job) {
  in_core(function(report) refit_cpp(job, number - 1L))
}
