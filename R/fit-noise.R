# What the C++ side's r_measurement() reads, and the `labels` of a reference.
noise_settings <- function(graph, noise, reference, original = NULL,
                           directed = FALSE) {
  noise <- check_noise(noise)
  if (is.null(reference)) {
    return(list(noise = noise))
  }
  list(noise = noise, labels = fit_labels(graph, reference, original, directed))
}

check_noise <- function(noise) {
  check_choice(noise, "noise", c("learned", "paper", "ranks"))
}

# The `noise` field of a record: the `setting` asked for, whether the `errors`
# were taken as independent or correlated, and what was learned of them and
# from any `reference`.
new_noise_record <- function(result, settings) {
  measured <- if (!is.null(result[["rates"]])) {
    list(rates = result$rates, most_trials = max(settings$trials))
  }
  c(list(setting = settings$noise), result$noise, measured)
}

# Whether any of the record's `probability` was learned, and not given.
has_learned_scale <- function(record) {
  noise_of(record)$scale_trust < 1
}

# Results of format version 1 may lack the field: they have the paper's model.
# Before release 0.3.0, the correlation and the trust were each 0 or 1.
noise_of <- function(record) {
  noise <- record[["noise"]]
  if (is.null(noise)) noise <- list(setting = "paper", errors = "independent")
  if (is.null(noise[["correlation"]])) {
    given <- noise$setting != "ranks" && is.null(noise[["rates"]])
    noise$correlation <- as.numeric(noise$errors == "correlated")
    noise$scale_trust <- as.numeric(given)
  }
  noise
}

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

# TRUE, FALSE or NA for each edge of the graph to be fitted. `original` is the
# input, if the graph was converted from one.
fit_labels <- function(graph, reference, original, directed) {
  if (is.data.frame(original)) reference <- rows_as_pairs(original, reference)
  labels <- reference_labels(graph, reference, !is.null(original), directed)
  note_unused_pairs(labels)
  as.vector(labels)
}

# Repeated rows become one edge, so labels along the rows need their names.
rows_as_pairs <- function(table, reference) {
  if (is_string(reference) && reference %in% names(table)) {
    reference <- table[[reference]]
  }
  along_rows <- is.atomic(reference) && is.null(dim(reference)) &&
    length(reference) == nrow(table)
  if (!along_rows) {
    return(reference)
  }
  table[["weight"]] <- 1
  edges <- suppressMessages(scored_edges(table, score = "weight"))
  if (nrow(edges$ends) != nrow(table)) {
    return(reference)
  }
  names <- edges$vertex[["name"]]
  data.frame(
    from = names[edges$ends[, 1]], to = names[edges$ends[, 2]],
    real = as_labels(reference, "row")
  )
}

# What a core fit returned, with what it learned from a reference among the
# `noise`, where records keep it.
with_reference <- function(result) {
  result$noise$reference <- result[["reference"]]
  result
}

say_reference <- function(learned) {
  if (is.null(learned)) {
    return(invisible())
  }
  say(
    "Reference: ", counted(learned$positives, "true pair"), " and ",
    counted(learned$negatives, "false pair"), "; ",
    if (learned$splits == 0) {
      "too few to cross-validate"
    } else {
      sprintf(
        "cross-validated by vertex, AUC %.3f against the score's %.3f (%+.3f)",
        learned$auc, learned$auc_score, learned$gain
      )
    }
  )
}
