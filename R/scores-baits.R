# Pull-downs, in which a run tries only the pairs that hold its bait.

# The `rows` of tally_trials(). If they are pull-downs, they gain each vertex's
# `runs` as a bait, and whether it `is_prey`. A NULL `baits` judges by the rows.
with_baits <- function(rows, baits) {
  if (isTRUE(baits) && !rows$ordered) {
    fail(
      "`baits = TRUE` takes the first end of each pair for its bait, but a ",
      "matrix or an undirected graph has none. Give tables or directed graphs."
    )
  }
  end <- if (is.null(baits)) bait_end(rows) else if (baits) 1
  if (is.null(end)) {
    return(rows)
  }
  bait <- rows$ends[, end]
  rows$runs <- bait_runs(bait, rows)
  rows$is_prey <- seq_len(rows$vertex_count) %in% rows$ends[, 3 - end]
  if (is.null(baits)) {
    message(
      "Taking these for pull-downs of ", counted(sum(rows$runs > 0), "bait"),
      " in ", counted(sum(rows$runs), "run"), ": only pairs with a bait were ",
      "tried, in that bait's runs. If every replicate tried every pair, set ",
      "`baits = FALSE`."
    )
  }
  # Two baits try their pair once each.
  rows$replicate <- 2 * rows$replicate + (rows$ends[, 1] < rows$ends[, 2])
  with_tried_pairs(rows)
}

# Which end holds the baits, or NULL.
bait_end <- function(rows) {
  if (!rows$ordered || nrow(rows$ends) == 0) {
    return(NULL)
  }
  Find(function(end) holds_baits(rows, end), 1:2)
}

holds_baits <- function(rows, end) {
  n <- rows$vertex_count
  bait <- rows$ends[, end]
  each <- tabulate(rows$replicate[starts_run(bait, rows)], rows$count)
  # A sorted list of an ordinary network has half its vertices first, or more.
  looks_so <- end %in% rows$bait_column || all(each <= 1) ||
    length(unique(bait)) < length(unique(c(rows$ends))) / 3
  # A few rows show nothing: the other pairs should have had ten hits or so.
  untried <- sum(choose(n - each, 2))
  tried <- rows$count * choose(n, 2) - untried
  looks_so && sum(rows$hit, na.rm = TRUE) * untried > 10 * tried
}

starts_run <- function(bait, rows) {
  !duplicated(as.double(bait) * rows$count + rows$replicate)
}

bait_runs <- function(bait, rows) {
  starts <- starts_run(bait, rows)
  runs <- tabulate(bait[starts], rows$vertex_count)
  # A bait with so few preys may well have been run and found none.
  sparse <- tabulate(bait, rows$vertex_count) < 3 * runs
  if (anyDuplicated(rows$replicate[starts])) runs[sparse] <- rows$count
  runs
}

# One number cannot describe the unlisted pairs, since only some were tried. So
# those join the rows, as misses.
with_tried_pairs <- function(rows) {
  baits <- which(rows$runs > 0)
  preys <- which(rows$is_prey)
  if (as.double(length(baits)) * length(preys) > 5e6) {
    warning(
      "Only pairs with a bait were tried, but ", length(baits), " baits and ",
      length(preys), " preys make too many to list. A fit will take every ",
      "unlisted pair for a miss, and trust single hits too far. Keep fewer ",
      "baits, or read its posteriors as a ranking.",
      call. = FALSE
    )
    return(rows)
  }
  tried <- cbind(rep(baits, each = length(preys)), rep(preys, length(baits)))
  tried <- tried[tried[, 1] != tried[, 2], , drop = FALSE]
  rows$ends <- rbind(rows$ends, tried)
  rows$hit <- c(rows$hit, logical(nrow(tried)))
  rows$replicate <- c(rows$replicate, integer(nrow(tried)))
  rows$unlisted <- 0L
  rows
}
