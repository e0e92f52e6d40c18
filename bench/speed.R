# The large networks of docs/performance.md. From the repository's root, with
# the package installed: Rscript bench/speed.R [CASE...]. Memory needs Linux.
shared <- new.env()
sys.source("bench/planted.R", shared)

four_groups <- function(n) {
  function() shared$heavy_tailed(n, 4, degree = 6.7, ratio = 14)
}

ten_groups <- function(n) function() shared$with_hubs(n, 10)

# A `k` of NA is chosen by the fit.
cases <- list(
  small = list(k = c(4, NA), runs = 5, make = four_groups(1e5)),
  large = list(k = c(4, NA), runs = 1, make = four_groups(1e6)),
  proteome = list(k = NA, runs = 1, make = shared$proteome),
  many_groups = list(
    k = NA, runs = 1,
    make = function() shared$heavy_tailed(2e4, 200, degree = 17, ratio = 600)
  ),
  small_hubs = list(k = NA, runs = 3, make = ten_groups(1e4)),
  large_hubs = list(k = NA, runs = 1, make = ten_groups(1e5))
)

# A new process, so that no memory freed earlier hides what the fit takes.
peak_bytes <- function(graph, k) {
  if (!file.exists("/proc/self/status")) {
    return(NA)
  }
  file <- tempfile()
  on.exit(unlink(file))
  saveRDS(graph, file, compress = FALSE)
  as.numeric(system2(
    file.path(R.home("bin"), "Rscript"), c("bench/peak_memory.R", file, k),
    stdout = TRUE
  ))
}

# The medians of the processor's and the clock's seconds, and the labels.
timed <- function(runs, find) {
  times <- matrix(0, 2, runs)
  for (run in seq_len(runs)) {
    gc()
    set.seed(1)
    time <- system.time(labels <- find())
    times[, run] <- c(sum(time[c("user.self", "sys.self")]), time[["elapsed"]])
  }
  medians <- apply(times, 1, stats::median)
  list(processor = medians[1], elapsed = medians[2], labels = labels)
}

measure <- function(name) {
  case <- cases[[name]]
  set.seed(1)
  graph <- case$make()
  leiden <- timed(case$runs, function() shared$leiden_labels(graph))
  rows <- lapply(case$k, function(k) {
    fits <- lapply(1:2, function(threads) {
      timed(case$runs, function() {
        shared$fitted_labels(graph, k = if (!is.na(k)) k, threads = threads)
      })
    })
    one <- fits[[1]]
    stopifnot(identical(one$labels, fits[[2]]$labels))
    data.frame(
      case = name, pairs = igraph::ecount(graph), given = k,
      found = max(one$labels), seconds = one$processor,
      leiden = leiden$processor, ratio = one$processor / leiden$processor,
      accuracy = shared$accuracy(one$labels, graph),
      leiden_accuracy = shared$accuracy(leiden$labels, graph),
      two_threads = one$elapsed / fits[[2]]$elapsed,
      bytes_a_pair = peak_bytes(graph, k) / igraph::ecount(graph)
    )
  })
  do.call(rbind, rows)
}

chosen <- commandArgs(trailingOnly = TRUE)
if (length(chosen) == 0) chosen <- names(cases)
options(width = 130)
print(do.call(rbind, lapply(chosen, measure)), digits = 3, row.names = FALSE)
