#' Iteration settings for a fit
#'
#' The defaults suit nearly every network. Change one when a warning or
#' [summary()][summary.uncertain_sbm] advises it.
#'
#' @param restarts How often to begin from a new guess at the communities, for
#'   each `k`. With 0, as often as the size of the network affords. Where many
#'   communities are chosen, it is the number of searches whose results are
#'   pooled, and 0 goes on until they stop finding new doubts. There, 1 is
#'   quickest, but its probabilities are too sure.
#' @param max_sweeps The most sweeps that one start may take. A sweep is one
#'   pass over the network, which revises each vertex's community.
#' @param tolerance A start has settled, or converged, when its probabilities
#'   are estimated to have less than this left to move.
#' @param max_k The most communities that `k = NULL` may choose. By default
#'   there is no limit.
#' @return A list of class `sbm_control`, for the `control` argument of
#'   [uncertain_sbm()].
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' thorough <- sbm_control(restarts = 30, tolerance = 1e-5)
#' uncertain_sbm(graph, k = 2, weights = rep(0.9, 78), control = thorough)
#' @export
sbm_control <- function(restarts = 0L, max_sweeps = 1000L, tolerance = 1e-3,
                        max_k = Inf) {
  if (!is_number(tolerance) || tolerance <= 0 || !is.finite(tolerance)) {
    fail("`tolerance` must be a number above 0, not ", describe(tolerance), ".")
  }
  structure(
    list(
      restarts = check_whole(restarts, "restarts", min = 0),
      max_sweeps = check_whole(max_sweeps, "max_sweeps"),
      tolerance = as.double(tolerance),
      max_k = if (identical(max_k, Inf)) Inf else check_whole(max_k, "max_k")
    ),
    class = "sbm_control"
  )
}

# Checks afresh, as the list may have been edited or written by hand.
check_control <- function(control) {
  if (!is.list(control)) {
    fail("`control` must come from sbm_control(), not ", describe(control), ".")
  }
  check_element_names(control, "control", names(formals(sbm_control)))
  unclass(do.call(sbm_control, unclass(control)))
}

check_element_names <- function(x, name, known) {
  given <- if (is.null(names(x))) character(length(x)) else names(x)
  bad <- given[!given %in% known | duplicated(given)]
  if (length(bad) > 0) {
    fail(
      "`", name, "` may hold one each of ", backticked(known), ", but has ",
      if (nzchar(bad[1])) backticked(bad[1]) else "an unnamed element", "."
    )
  }
}
