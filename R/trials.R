# The `trials` and `unlisted_trials` that the C++ side reads, if given.
trial_settings <- function(graph, trials, input) {
  if (is.null(trials)) {
    return(list(trials = double(), unlisted_trials = double()))
  }
  is_common <- is.numeric(trials) && length(trials) == 1
  trials <- edge_trials(graph, trials)
  unlisted <- igraph::graph_attr(graph, "unlisted_trials")
  if (!is.null(unlisted)) {
    unlisted <- check_whole(unlisted, "unlisted_trials", min = 0)
  } else if (is_common) {
    unlisted <- check_whole(trials, "trials")
  } else {
    note_unlisted_trials(input, trials)
  }
  # With no edges, any number says that the values are hits.
  if (length(trials) == 0) trials <- 2
  list(trials = as.double(trials), unlisted_trials = as.double(unlisted))
}

edge_trials <- function(graph, trials) {
  count <- igraph::ecount(graph)
  if (is_string(trials) && count == 0) {
    return(double())
  }
  if (is_string(trials)) {
    edge <- attribute_list(graph, "edge")
    if (!trials %in% names(edge)) {
      fail(
        "`trials` must be numbers or the name of an edge attribute, not ",
        describe(trials), ". ", present_attributes(names(edge))
      )
    }
    trials <- edge[[trials]]
  }
  if (!is.numeric(trials) || !length(trials) %in% c(1, count)) {
    fail(
      "`trials` must be one number, or one for each of the ",
      counted(count, "edge"), ", not ", describe(trials), "."
    )
  }
  trials
}

note_unlisted_trials <- function(input, trials) {
  if (length(trials) > 0 && length(trials) < possible_pairs(input)) {
    message(
      "Taking each pair that is not listed to have had no hit, in as many ",
      "trials as the listed pairs suggest. To give their number, or 0 if they ",
      "were never tried, set the graph attribute `unlisted_trials`."
    )
  }
}

say_rates <- function(rates) {
  if (!is.null(rates) && !anyNA(rates)) {
    shown <- vapply(rates, format, "", digits = 3, scientific = FALSE)
    say(
      "Rates of a hit in one trial: true positive ", shown[1],
      ", false positive ", shown[2]
    )
  }
}
