# Time and memory on large simulated networks: Rscript bench/speed.R [CASE...]
# Memory needs Linux.
shared <- new.env()
sys.source("bench/common.R", shared)

four_groups <- function(n) {
  function() shared$heavy_tailed(n, 4, degree = 6.7, ratio = 14)
}

ten_groups <- function(n) function() shared$with_hubs(n, 10)

# A `k` of NA is chosen by the fit.
cases <- list(
  small = list(k = c(NA, 4), make = four_groups(1e5)),
  six_groups = list(
    k = NA,
    make = function() shared$heavy_tailed(100002, 6, degree = 12, ratio = 15)
  ),
  large = list(k = c(NA, 4), make = four_groups(1e6)),
  many_groups = list(
    k = NA,
    make = function() shared$heavy_tailed(2e4, 200, degree = 17, ratio = 600)
  ),
  proteome = list(k = NA, make = shared$proteome),
  small_hubs = list(k = NA, make = ten_groups(1e4)),
  large_hubs = list(k = NA, make = ten_groups(1e5))
)

# A new process, so that no memory freed earlier hides what the fit takes.
fit_afresh <- function(threads, graph_file, k) {
  result <- tempfile()
  on.exit(unlink(result))
  status <- system2(
    file.path(R.home("bin"), "Rscript"),
    c("bench/timed_fit.R", graph_file, k, threads, result)
  )
  if (status != 0) stop("The fit failed.")
  readRDS(result)
}

quicker_fit <- function(threads, graph_file, k) {
  fits <- replicate(2, fit_afresh(threads, graph_file, k), simplify = FALSE)
  fits[[which.min(vapply(fits, `[[`, 0, "elapsed"))]]
}

measure_speed <- function(name) {
  set.seed(1)
  graph <- cases[[name]]$make()
  file <- tempfile()
  on.exit(unlink(file))
  saveRDS(graph, file, compress = FALSE)
  leiden_seconds <- min(
    shared$processor_seconds(leiden <- shared$leiden_labels(graph)),
    shared$processor_seconds(shared$leiden_labels(graph))
  )
  do.call(rbind, lapply(cases[[name]]$k, function(k) {
    fits <- lapply(1:2, quicker_fit, file, k)
    one <- fits[[1]]
    stopifnot(identical(one$labels, fits[[2]]$labels))
    data.frame(
      check.names = FALSE,
      network = name, vertices = igraph::vcount(graph),
      pairs = igraph::ecount(graph),
      k = paste0(max(one$labels), if (!is.na(k)) ", given"),
      seconds = one$processor, "times Leiden" = one$processor / leiden_seconds,
      right = shared$accuracy(one$labels, graph),
      "Leiden's" = shared$accuracy(leiden, graph),
      "bytes a pair" = round(one$bytes / igraph::ecount(graph)),
      "two threads" = one$elapsed / fits[[2]]$elapsed
    )
  }))
}

speed_table <- function(chosen = names(cases)) {
  do.call(rbind, lapply(chosen, measure_speed))
}

if (sys.nframe() == 0) {
  chosen <- commandArgs(trailingOnly = TRUE)
  if (length(chosen) == 0) chosen <- names(cases)
  print(speed_table(chosen), digits = 3, row.names = FALSE)
}
