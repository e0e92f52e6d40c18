# Planted networks, fitted beside slow peers: Rscript bench/peers.R. It leaves
# out, and says so, CRAN's sbm and graph-tool where they are missing. PYTHON
# names the interpreter that has graph-tool.
shared <- new.env()
sys.source("bench/common.R", shared)
python <- Sys.getenv("PYTHON", "/usr/bin/python3")
k <- 4
graph_tool_seconds <- 60

# CRAN's sbm takes a binary matrix. It gets the best of three cutoffs, judged by
# the truth, and is charged for one.
thresholded_sbm <- function(graph) {
  runs <- lapply(c(0.15, 0.3, 0.5), function(cutoff) {
    kept <- igraph::edge_attr(graph, "weight") >= cutoff
    ends <- igraph::as_edgelist(graph)[kept, ]
    adjacency <- matrix(0, igraph::vcount(graph), igraph::vcount(graph))
    adjacency[rbind(ends, ends[, 2:1])] <- 1
    shared$timed(function() {
      fit <- sbm::estimateSimpleSBM(adjacency, estimOptions = list(
        verbosity = 0, plot = FALSE, nbCores = 2, exploreMin = k, exploreMax = k
      ))
      fit$setModel(match(k, fit$storedModels$nbBlocks))
      fit$memberships
    })
  })
  scores <- vapply(runs, function(run) shared$accuracy(run$labels, graph), 0)
  runs[[which.max(scores)]]
}

graph_tool <- function(graph) {
  file <- tempfile()
  on.exit(unlink(file))
  utils::write.table(
    cbind(igraph::as_edgelist(graph) - 1, igraph::edge_attr(graph, "weight")),
    file,
    row.names = FALSE, col.names = FALSE
  )
  shared$timed(function() {
    as.integer(system2(python, c(
      "bench/peer_graph_tool.py", file, igraph::vcount(graph), k,
      graph_tool_seconds
    ), stdout = TRUE))
  })
}

from_igraph <- function(cluster) {
  function(graph) shared$timed(function() igraph::membership(cluster(graph)))
}

methods <- list(
  uncertain_sbm = function(graph) {
    shared$timed(function() shared$fitted_labels(graph, k = k))
  },
  choosing_k = function(graph) {
    shared$timed(function() shared$fitted_labels(graph))
  },
  leiden = function(graph) shared$timed(function() shared$leiden_labels(graph)),
  louvain = from_igraph(igraph::cluster_louvain),
  infomap = from_igraph(igraph::cluster_infomap),
  sbm = thresholded_sbm,
  graph_tool = graph_tool
)
missing <- c(
  sbm = !requireNamespace("sbm", quietly = TRUE),
  graph_tool = system2(python, "-c 'import graph_tool'", stderr = FALSE) != 0
)
for (name in names(which(missing))) {
  message("Leaving out ", name, ", which is not installed.")
  methods[[name]] <- NULL
}

for (n in c(500, 5000)) {
  set.seed(1)
  graph <- shared$heavy_tailed(n, k, degree = 12, ratio = 10)
  cat(n, "vertices and", igraph::ecount(graph), "pairs\n")
  # sbm works on the dense matrix.
  for (name in setdiff(names(methods), if (n > 500) "sbm")) {
    run <- methods[[name]](graph)
    cat(sprintf(
      "%14s %7.2f s  accuracy %.2f  groups %d\n", name, run$seconds,
      shared$accuracy(run$labels, graph), length(unique(run$labels))
    ))
  }
}

# Repeated measurements, beside graph-tool's MeasuredBlockState.
measured_by_graph_tool <- function(graph, trials) {
  file <- tempfile()
  on.exit(unlink(file))
  rows <- cbind(igraph::as_edgelist(graph) - 1, igraph::E(graph)$hits)
  utils::write.table(rows, file, row.names = FALSE, col.names = FALSE)
  lines <- system2(python, stdout = TRUE, c(
    "bench/peer_measured.py", file, igraph::vcount(graph), trials,
    graph_tool_seconds
  ))
  lapply(strsplit(lines, " "), as.numeric)
}

set.seed(1)
graph <- sample_uncertain_sbm(
  rep(125, k), matrix(0.02, k, k) + diag(0.12, k),
  trials = 3, true_positive = 0.5, false_positive = 0.02
)
fit <- uncertain_sbm(graph, trials = 3)
runs <- list(uncertain_sbm = list(
  unlist(coef(fit)[c("true_positive", "false_positive")]),
  igraph::V(fit)$community, predict(fit)
))
if (!missing[["graph_tool"]]) {
  runs$graph_tool <- measured_by_graph_tool(graph, 3)
}
cat("Three trials, with rates of 0.5 and 0.02\n")
print(digits = 3, shared$table_over(runs, heading = "tool", function(run) {
  truth <- igraph::E(graph)$truth
  c(
    stats::setNames(run[[1]], c("true_positive", "false_positive")),
    accuracy = shared$accuracy(run[[2]], graph),
    auc = shared$ranking_auc(run[[3]], truth),
    calibration_error = shared$calibration_gap(run[[3]], truth)
  )
}))
