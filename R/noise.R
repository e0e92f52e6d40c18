# What the C++ side's r_noise_options() reads, and the `labels` of a reference.
noise_settings <- function(graph, noise, reference, original = NULL,
                           directed = FALSE) {
  noise <- check_choice(noise, "noise", c("learned", "paper", "ranks"))
  if (is.null(reference)) {
    return(list(noise = noise))
  }
  list(noise = noise, labels = fit_labels(graph, reference, original, directed))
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
