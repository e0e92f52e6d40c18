# Usage: Rscript test.R FOLDER [FILTER]
# Tests the installed package. Any warning fails, and so does any deprecation.
arguments <- commandArgs(trailingOnly = TRUE)
options(lifecycle_verbosity = "error")
Sys.setenv(NOT_CRAN = "true")
# Otherwise callr hides the end of forked workers, and R complains at exit.
Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
cat("igraph", format(packageVersion("igraph")), "\n")

results <- as.data.frame(testthat::test_dir(
  arguments[1],
  filter = if (length(arguments) > 1) arguments[2],
  package = "uncertainsbm", load_package = "installed",
  reporter = testthat::SummaryReporter$new(max_reports = 50),
  stop_on_failure = FALSE
))
failed <- sum(results$failed, results$error, results$warning)
cat(sprintf(
  "testthat: %d passed, %d failed, %d skipped\n",
  sum(results$passed), failed, sum(results$skipped)
))
quit(status = as.integer(failed > 0))
