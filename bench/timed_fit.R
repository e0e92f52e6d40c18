# Rscript bench/timed_fit.R GRAPH.rds K THREADS RESULT.rds, for bench/speed.R.
# Saves a fit's labels, its seconds, and its peak resident bytes above those of
# the loaded graph.
status_bytes <- function(field) {
  if (!file.exists("/proc/self/status")) {
    return(NA)
  }
  line <- grep(field, readLines("/proc/self/status"), value = TRUE)
  1024 * as.numeric(gsub("\\D", "", line))
}

library(uncertainsbm)
arguments <- commandArgs(trailingOnly = TRUE)
graph <- readRDS(arguments[1])
stopifnot(igraph::ecount(graph) > 0)
k <- if (arguments[2] != "NA") as.integer(arguments[2])
threads <- as.integer(arguments[3])
invisible(gc())
before <- status_bytes("VmRSS")
set.seed(1)
time <- system.time(
  fit <- uncertain_sbm(graph, k, threads = threads, progress = FALSE)
)
bytes <- status_bytes("VmHWM") - before
saveRDS(file = arguments[4], list(
  labels = igraph::vertex_attr(fit, "community"), bytes = bytes,
  processor = sum(time[c("user.self", "sys.self")]), elapsed = time[["elapsed"]]
))
