# The block model on the real networks: Rscript bench/real.R [NETWORK...]
shared <- new.env()
sys.source("bench/common.R", shared)

measure_blocks <- function(folder) {
  graph <- shared$real_network(folder)
  find <- function(graph) {
    shared$hushed(uncertain_sbm(graph, noise = shared$noise_of(folder)))
  }
  set.seed(1)
  seconds <- shared$processor_seconds(fit <- find(graph))
  # Leiden is too quick on a small network for the clock to time a few runs.
  runs <- max(7, ceiling(2e5 / igraph::ecount(graph)))
  leiden_seconds <- shared$processor_seconds(
    leiden <- lapply(seq_len(runs), function(run) shared$leiden_labels(graph))
  ) / runs
  real <- shared$known_edges(graph, folder)
  labels <- shared$known_labels(graph, folder)
  c(
    pairs = igraph::ecount(graph), k = glance(fit)$k,
    if (!is.null(real)) {
      c(
        "score's AUC" = shared$ranking_auc(igraph::E(graph)$weight, real),
        AUC = shared$ranking_auc(igraph::E(fit)$posterior, real)
      )
    },
    if (!is.null(labels)) {
      c(
        "Leiden's NMI" =
          mean(vapply(leiden[1:7], shared$nmi_above_chance, 0, labels)),
        NMI = shared$nmi_above_chance(igraph::V(fit)$community, labels)
      )
    },
    shared$honesty(fit, graph, find)[c("sure", "back")],
    seconds = seconds, "times Leiden" = seconds / leiden_seconds
  )
}

real_table <- function(folders = shared$network_folders()) {
  shared$table_over(folders, measure_blocks, "network")
}

# The means and the worst cases of real_table(), which the README repeats.
headline_table <- function(real) {
  beside <- function(what, ours, baseline, peer) {
    worst <- which.min(ours - baseline)
    against <- function(x, y) sprintf("%.2f (%s: %.2f)", x, peer, y)
    c(
      sprintf(what, sum(!is.na(ours))),
      against(mean(ours, na.rm = TRUE), mean(baseline, na.rm = TRUE)),
      against(ours[worst], baseline[worst])
    )
  }
  ratio <- real[["times Leiden"]]
  rows <- rbind(
    beside(
      "Ranking known interactions (AUC, %d networks)",
      real$AUC, real[["score's AUC"]], "raw score"
    ),
    beside(
      "Matching known groups (NMI, %d networks)",
      real$NMI, real[["Leiden's NMI"]], "Leiden"
    ),
    c(
      "Sure vertices that a repeat places alike",
      sprintf("%.0f%%", 100 * c(mean(real$back), min(real$back)))
    ),
    c(
      "Time, as a multiple of Leiden's (geometric mean)",
      signif(c(exp(mean(log(ratio))), max(ratio)), 2)
    )
  )
  headings <- c(sprintf("On %d real networks", nrow(real)), "Mean", "Worst")
  stats::setNames(data.frame(rows), headings)
}

if (sys.nframe() == 0) {
  chosen <- commandArgs(trailingOnly = TRUE)
  folders <- shared$network_folders()
  if (length(chosen) > 0) folders <- folders[chosen]
  print(real_table(folders), digits = 3)
}
