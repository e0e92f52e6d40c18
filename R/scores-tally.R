#' Count how often each pair was seen in repeated measurements
#'
#' Turns replicate networks, such as repeated pull-downs, surveys or scans, into
#' one graph with the `hits` and `trials` of each pair. Fit it with
#' `uncertain_sbm(graph, trials = "trials")`, which learns how often the
#' measurements err.
#'
#' Direction is ignored, loops are left out, and a pair counts at most once in
#' a replicate. Vertices are matched by name, or by number if no replicate has
#' names.
#'
#' @section Pull-downs:
#' A pull-down tries its bait against each prey, which is any vertex that `x`
#' lists as one. Such a pair has as many trials as its bait has runs, and two
#' baits that are also preys have the runs of both. The graph lists all these
#' pairs, with or without a hit, and the others count as never tried. Beyond
#' five million pairs, it lists only those in `x`, with a warning.
#'
#' A bait was run in each replicate where it has a row. Where replicates hold
#' several baits, one that finds under three preys a run counts as run in all.
#'
#' By default, tables and directed graphs are taken for pull-downs if a column's
#' name has "bait" in it, if every replicate has one vertex at one end, or if
#' under a third of the vertices appear at that end. A message says so. A
#' handful of rows is too few to tell by.
#'
#' @param x A list with one network for each replicate: an igraph graph, a table
#'   of pairs or an adjacency matrix. Or one long table, with a row for each
#'   pair in each replicate.
#' @param ... Must be empty: the later arguments go by their full names.
#' @param from,to The columns of a table that hold the two ends of each pair, by
#'   name or number. `NULL` takes columns with the usual names, such as `bait`
#'   and `prey`, or else the first two that have no other use.
#' @param replicate The column of a long table that tells the replicates apart.
#' @param detected A column or edge attribute that is `TRUE` or above 0 for a
#'   hit, `FALSE` or 0 for a miss, and `NA` where the pair was not tried. With
#'   `NULL`, each row or edge is a hit. A matrix is read in the same way by its
#'   cells.
#' @param absent What it means that a replicate does not list a pair: it was
#'   tried and `"missed"`, or it was `"untried"`, which needs `detected`.
#' @param baits Whether the replicates are pull-downs, whose baits are the
#'   `from` ends. `NULL` judges by the data.
#' @return A simple undirected igraph graph with the edge attributes `hits` and
#'   `trials`. Its graph attribute `unlisted_trials` is the number of trials of
#'   every other pair.
#' @seealso [uncertain_sbm()], and `vignette("scores")` for an example.
#' @examples
#' pulldowns <- data.frame(
#'   bait = c("ftsZ", "ftsZ", "ftsA", "ftsZ", "ftsZ"),
#'   prey = c("ftsA", "zipA", "ftsZ", "ftsA", "groL"),
#'   replicate = c(1, 1, 2, 3, 3)
#' )
#' igraph::as_data_frame(tally_replicates(pulldowns, baits = TRUE))
#' @export
tally_replicates <- function(x, ..., from = NULL, to = NULL,
                             replicate = "replicate", detected = NULL,
                             absent = "missed", baits = NULL) {
  check_dots_empty(...)
  absent <- check_choice(absent, "absent", c("missed", "untried"))
  if (!is.null(baits)) baits <- check_flag(baits, "baits")
  if (absent == "untried" && isTRUE(baits)) {
    fail(
      "With `absent = \"untried\"` the rows say which pairs were tried. Leave ",
      "out `baits`."
    )
  }
  if (absent == "untried" && is.null(detected)) {
    fail(
      "With `absent = \"untried\"` the misses must be listed too. Set ",
      "`detected` to the column that tells them from the hits."
    )
  }
  how <- list(from = from, to = to, detected = detected)
  rows <- if (is.data.frame(x)) {
    table_trials(x, how, "the table", replicate)
  } else {
    listed_trials(x, how)
  }
  if (absent == "missed") rows <- with_baits(rows, baits)
  tally_trials(rows, absent)
}

# `rows` has the `ends`, `hit` and `replicate` of each measurement, the `count`
# of replicates, and the `vertex_count` and any `names`. It says whether the
# ends are `ordered`, and which is any `bait_column`.
tally_trials <- function(rows, absent) {
  low <- pmin(rows$ends[, 1], rows$ends[, 2])
  high <- pmax(rows$ends[, 1], rows$ends[, 2])
  note_loops(sum(low == high))
  # Of a pair's rows in one replicate, a hit outranks a miss, and that a gap.
  kept <- order(low, high, rows$replicate, !rows$hit)
  kept <- kept[low[kept] != high[kept]]
  changes <- function(x) diff(c(0, x[kept])) != 0
  new_pair <- changes(low) | changes(high)
  counts <- new_pair | changes(rows$replicate)
  pair <- cumsum(new_pair)[counts]
  hit <- rows$hit[kept][counts]
  per_pair <- function(chosen) tabulate(pair[which(chosen)], sum(new_pair))
  first <- kept[new_pair]
  if (absent == "untried") {
    unlisted <- 0L
    trials <- per_pair(!is.na(hit))
  } else if (is.null(rows[["runs"]])) {
    unlisted <- rows$count
    trials <- rows$count - per_pair(is.na(hit))
  } else {
    unlisted <- rows[["unlisted"]]
    runs <- function(bait, prey) rows$runs[bait] * rows$is_prey[prey]
    trials <- runs(low[first], high[first]) + runs(high[first], low[first]) -
      per_pair(is.na(hit))
  }
  hits <- per_pair(hit)
  told <- hits > 0 | !trials %in% unlisted
  first <- first[told]
  with_attributes(
    graph_from_pairs(cbind(low[first], high[first]), rows$vertex_count),
    graph = list(unlisted_trials = unlisted),
    vertex = if (is.null(rows$names)) list() else list(name = rows$names),
    edge = list(hits = hits[told], trials = trials[told])
  )
}
