# The tables of real networks in docs/accuracy.md, which also says where the
# data come from. From the repository's root, with the package installed and
# UNCERTAINSBM_DATA set: Rscript bench/real.R [NETWORK...]
library(uncertainsbm)
options(uncertainsbm.threads = 1, width = 150)
checks <- new.env()
sys.source("tests/testthat/helper-modules.R", checks)
sys.source("bench/planted.R", checks)
sys.source("bench/answers.R", checks)
sys.source("tests/testthat/helper-correlated.R", checks)
sys.source("tests/testthat/helper-certainty.R", checks)

# How far the posteriors' mean leaves the scores', within tenths of the scores.
drift <- function(fit) {
  score <- igraph::E(fit)$weight
  tenth <- cut(rank(score), seq(0, length(score), length.out = 11))
  sum(abs(rowsum(igraph::E(fit)$posterior - score, tenth))) / length(score)
}

measure <- function(folder) {
  edges <- checks$read_answers(folder, "edges")
  graph <- data.frame(edges[1:2], weight = as.numeric(edges$score)) |>
    igraph::graph_from_data_frame(directed = FALSE) |>
    igraph::simplify(edge.attr.comb = "max")
  # A file named `ranks` marks scores that are not probabilities.
  noise <- checks$noise_of(folder)
  find_blocks <- function(graph) uncertain_sbm(graph, noise = noise)
  find_modules <- function(graph) uncertain_modules(graph, noise = noise)
  set.seed(1)
  seconds <- checks$processor_seconds(fit <- find_blocks(graph))
  leiden_seconds <- checks$processor_seconds(
    leiden <- lapply(1:7, function(run) checks$leiden_labels(graph))
  ) / 7
  set.seed(1)
  modules <- find_modules(graph)
  row <- c(
    pairs = igraph::ecount(graph), k = glance(fit)$k, seconds = seconds,
    x_leiden = seconds / leiden_seconds,
    drift = if (noise == "learned") max(drift(fit), drift(modules)),
    checks$honesty(fit, graph, find_blocks),
    modules = checks$honesty(modules, graph, find_modules)[1:2],
    unassigned = glance(fit)$unassigned / igraph::vcount(graph)
  )

  judged <- checks$read_answers(folder, "edge_truth")
  if (!is.null(judged)) {
    real <- checks$judged_edges(graph, judged)
    row[c("auc_score", "auc_sbm", "auc_modules")] <- c(
      checks$ranking_auc(igraph::E(graph)$weight, real),
      checks$ranking_auc(igraph::E(fit)$posterior, real),
      checks$ranking_auc(igraph::E(modules)$posterior, real)
    )
  }
  labels <- checks$read_answers(folder, "labels")
  if (!is.null(labels)) {
    labels <- labels$label[match(igraph::V(graph)$name, labels$vertex)]
    row["nmi"] <- checks$nmi_above_chance(igraph::V(fit)$community, labels)
    row["nmi_leiden"] <- mean(vapply(leiden, checks$nmi_above_chance, 0, labels))
  }
  complexes <- file.path(folder, "complexes.txt")
  if (file.exists(complexes)) {
    row[c("matching", "f1")] <- checks$complex_scores(
      module_members(modules), checks$read_sets(complexes),
      igraph::V(graph)$name
    )[c("matching", "f1")]
  }
  row
}

home <- file.path(Sys.getenv("UNCERTAINSBM_DATA"), "truth")
if (dir.exists(home)) {
  networks <- commandArgs(trailingOnly = TRUE)
  if (length(networks) == 0) {
    networks <- list.dirs(home, full.names = FALSE, recursive = FALSE)
  }
  rows <- lapply(file.path(home, networks), measure)
  columns <- unique(unlist(lapply(rows, names)))
  results <- t(vapply(rows, `[`, double(length(columns)), columns))
  dimnames(results) <- list(networks, columns)
  print(round(as.data.frame(results), 3))
  typical <- exp(mean(log(results[, "x_leiden"])))
  cat("Geometric mean of x_leiden:", typical, "\n")
} else {
  message("Skipping: UNCERTAINSBM_DATA names no folder that holds `truth`.")
}
