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
  small_hubs = list(k = NA, runs = 5, make = ten_groups(1e4)),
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

# For each of `finders`: the medians of the processor's and the clock's seconds,
# and the labels. They take turns, so that a busy spell slows them alike.
timed <- function(runs, finders) {
  once <- function(find) {
    set.seed(1)
    time <- system.time(labels <- find())
    list(
      processor = sum(time[c("user.self", "sys.self")]),
      elapsed = time[["elapsed"]], labels = labels
    )
  }
  results <- replicate(runs, lapply(finders, once), simplify = FALSE)
  lapply(seq_along(finders), function(finder) {
    own <- lapply(results, `[[`, finder)
    median_of <- function(name) stats::median(vapply(own, `[[`, 0, name))
    list(
      processor = median_of("processor"), elapsed = median_of("elapsed"),
      labels = own[[1]]$labels
    )
  })
}

measure <- function(name) {
  case <- cases[[name]]
  set.seed(1)
  graph <- case$make()
  leiden <- timed(case$runs, list(function() shared$leiden_labels(graph)))[[1]]
  rows <- lapply(case$k, function(k) {
    fits <- timed(case$runs, lapply(1:2, function(threads) {
      function() {
        shared$fitted_labels(graph, k = if (!is.na(k)) k, threads = threads)
      }
    }))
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
