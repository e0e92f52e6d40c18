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
