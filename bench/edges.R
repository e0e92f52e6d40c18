# What a reference adds to the ranking of edges, and how well predict() finds
# missing ones, on the real networks of fewer than 100,000 scored pairs.
shared <- new.env()
sys.source("bench/common.R", shared)

# Trained within a random half of the vertices, and tested within the other.
reference_gain <- function(graph, real) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  shared$over_seeds(2, function() {
    half <- stats::runif(igraph::vcount(graph)) < 0.5
    taught <- half[ends[, 1]] + half[ends[, 2]]
    known <- replace(real, taught != 2, NA)
    fit <- shared$hushed(uncertain_sbm(graph, reference = known))
    unseen <- replace(real, taught != 0, NA)
    c(
      "score's AUC" = shared$ranking_auc(igraph::E(graph)$weight, unseen),
      "with reference" = shared$ranking_auc(predict(fit), unseen)
    )
  })
}

# Each baseline has the better of two runs: on the scores, and on the confident
# pairs alone.
missing_edges <- function(graph) {
  set.seed(1)
  least <- min(0.5, stats::quantile(igraph::E(graph)$weight, 0.98))
  split <- shared$hide_confident(graph, least)
  count <- nrow(split$hidden)
  found <- function(pairs) shared$share_found(pairs, split$hidden)
  scores <- igraph::E(split$graph)$weight
  weights <- list(scores * (scores > 0.05), scores >= least)
  baselines <- sapply(weights, function(weight) {
    sapply(shared$path_baselines(split$graph, count, weight), found)
  })
  top <- shared$hushed(predict(uncertain_sbm(split$graph), top = count))
  c("found by paths" = max(baselines), "by the fit" = found(top))
}

edges_table <- function() {
  folders <- shared$network_folders()[c(
    "bioplex", "collins", "dream5_ecoli", "high_school", "krogan_bait_prey",
    "krogan_core", "string_ecoli"
  )]
  shared$table_over(folders, heading = "network", function(folder) {
    graph <- shared$real_network(folder)
    real <- shared$known_edges(graph, folder)
    c(reference_gain(graph, real), missing_edges(graph))
  })
}
