# What the C++ side's r_noise_options() reads, and the `labels` of a reference.
noise_settings <- function(graph, noise, reference, original = NULL) {
  noise <- check_choice(noise, "noise", c("learned", "paper", "ranks"))
  if (is.null(reference)) {
    return(list(noise = noise))
  }
  list(noise = noise, labels = fit_labels(graph, reference, original))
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

# Whether the record's `probability` was learned, from ranks or from hits.
has_learned_scale <- function(record) {
  noise <- noise_of(record)
  noise$setting == "ranks" || !is.null(noise[["rates"]])
}

# Results of format version 1 may lack the field: they have the paper's model.
noise_of <- function(record) {
  if (is.null(record[["noise"]])) {
    return(list(setting = "paper", errors = "independent"))
  }
  record[["noise"]]
}

# What sharing a group added to a listed pair's log odds; NULL if its posterior
# came from Bayes's rule instead.
regression_group_weight <- function(noise) {
  if (!is.null(noise[["reference"]])) {
    noise$reference$group_weight
  } else if (noise$errors == "correlated") {
    noise$group_weight
  }
}
