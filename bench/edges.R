# The figures of docs/prediction.md. From the repository's root, with the
# package installed: Rscript bench/edges.R [PART...]. The parts are named at the
# end; all but the first two need the real networks in UNCERTAINSBM_DATA.
library(uncertainsbm)
options(uncertainsbm.progress = FALSE, width = 120)
checks <- new.env()
sys.source("tests/testthat/helper-correlated.R", checks)

fitters <- list(sbm = uncertain_sbm, modules = uncertain_modules)
scores_of <- function(graph) igraph::edge_attr(graph, "weight")
posteriors_of <- function(fit) igraph::edge_attr(fit, "posterior")
top_pairs <- function(fit, count) suppressMessages(predict(fit, top = count))

over_seeds <- function(seeds, measure) {
  rowMeans(do.call(cbind, lapply(seq_len(seeds), function(seed) {
    set.seed(seed)
    measure()
  })))
}

calibration <- function() {
  cases <- list(
    default = list(), sets_only = list(sticky = 0),
    sticky_only = list(sets = 0), large_sets = list(sets = 4, set_size = 40),
    dense_groups = list(inside = 0.9),
    groups_of_30 = list(sizes = rep(30, 20), inside = 0.3),
    groups_of_150 = list(sizes = rep(150, 4), inside = 0.08, between = 0.005)
  )
  t(sapply(cases, function(case) {
    over_seeds(3, function() {
      graph <- do.call(checks$correlated_graph, case)
      truth <- igraph::edge_attr(graph, "truth")
      fits <- lapply(fitters, function(fitter) fitter(graph))
      fits$paper <- suppressWarnings(uncertain_sbm(graph, noise = "paper"))
      posteriors <- lapply(fits, posteriors_of)
      ranked <- c(list(score = scores_of(graph)), posteriors)
      c(
        gap = sapply(posteriors, checks$calibration_gap, truth),
        auc = sapply(ranked, checks$ranking_auc, truth)
      )
    })
  }))
}

# Hundreds of groups, and five hubs that are each listed with half the network.
speed <- function() {
  set.seed(1)
  n <- 20000
  omega <- matrix(5e-5, 400, 400) + diag(0.2, 400)
  graph <- sample_uncertain_sbm(rep(50, 400), omega, a1 = 3, b1 = 1)
  hubs <- rbind(rep(1:5, each = n / 2), c(replicate(5, sample(6:n, n / 2))))
  graph <- igraph::add_edges(graph, hubs, weight = 0.4)
  fitting <- system.time(
    fit <- uncertain_sbm(graph, duplicates = "max", threads = 1)
  )
  c(
    pairs = igraph::ecount(graph), k = length(coef(fit)$gamma),
    fit_seconds = fitting[[1]],
    top_seconds = system.time(top_pairs(fit, 1000))[[1]]
  )
}

# A folder holds `edges.tsv` (from, to, score), and perhaps `edge_truth.tsv`
# (from, to, truth), which becomes the edge attribute `truth`.
read_network <- function(folder) {
  table_in <- function(name) {
    file <- Sys.glob(file.path(folder, paste0(name, ".tsv*")))
    if (length(file) > 0) {
      utils::read.delim(
        file,
        colClasses = "character", quote = "", na.strings = ""
      )
    }
  }
  key <- function(x) paste(pmin(x[, 1], x[, 2]), pmax(x[, 1], x[, 2]))
  edges <- table_in("edges")
  graph <- suppressMessages(as_uncertain_graph(
    data.frame(edges[1:2], weight = as.numeric(edges$score)),
    duplicates = "max"
  ))
  known <- table_in("edge_truth")
  if (is.null(known)) {
    return(graph)
  }
  known <- known[order(known$truth, decreasing = TRUE), ]
  truth <- known$truth[match(key(igraph::as_edgelist(graph)), key(known))]
  igraph::set_edge_attr(graph, "truth", value = truth == "1")
}

over_networks <- function(measure) {
  root <- file.path(Sys.getenv("UNCERTAINSBM_DATA"), "truth")
  folders <- list.dirs(root, recursive = FALSE)
  # A file named `ranks` marks scores that are not probabilities.
  folders <- folders[!file.exists(file.path(folders, "ranks"))]
  if (length(folders) == 0) {
    return("Skipped: set UNCERTAINSBM_DATA to the folder of real networks.")
  }
  names(folders) <- basename(folders)
  do.call(rbind, lapply(folders, function(x) measure(read_network(x))))
}

# Trained within a random half of the vertices, and tested within the other.
reference <- function() {
  over_networks(function(graph) {
    truth <- igraph::edge_attr(graph, "truth")
    if (is.null(truth)) {
      return(NULL)
    }
    ends <- igraph::as_edgelist(graph, names = FALSE)
    over_seeds(2, function() {
      half <- stats::runif(igraph::vcount(graph)) < 0.5
      inside <- half[ends[, 1]] + half[ends[, 2]]
      known <- replace(truth, inside != 2, NA)
      fits <- lapply(fitters, function(fitter) {
        suppressWarnings(fitter(graph, reference = known))
      })
      ranked <- c(list(score = scores_of(graph)), lapply(fits, posteriors_of))
      auc <- sapply(ranked, checks$ranking_auc, replace(truth, inside != 0, NA))
      c(
        auc,
        gain = auc[-1] - auc[[1]], reported = summary(fits$sbm)$reference$gain
      )
    })
  })
}

# Each baseline has the better of two runs: on the scores, and on the confident
# pairs alone.
missing_edges <- function(least = 0.5) {
  over_networks(function(graph) {
    set.seed(1)
    least <- min(least, stats::quantile(scores_of(graph), 0.98))
    split <- checks$hide_confident(graph, least)
    count <- nrow(split$hidden)
    found <- function(pairs) checks$share_found(pairs, split$hidden)
    scores <- scores_of(split$graph)
    weights <- list(scores * (scores > 0.05), scores >= least)
    baselines <- sapply(weights, function(weight) {
      sapply(checks$path_baselines(split$graph, count, weight), found)
    })
    fit <- suppressWarnings(uncertain_sbm(split$graph))
    seconds <- system.time(top <- top_pairs(fit, count))[[1]]
    c(hidden = count, top = found(top), apply(baselines, 1, max), s = seconds)
  })
}

parts <- list(
  calibration = calibration, speed = speed, reference = reference,
  missing = missing_edges, missing_sure = function() missing_edges(0.9)
)
wanted <- commandArgs(trailingOnly = TRUE)
if (length(wanted) == 0) wanted <- names(parts)
for (name in match.arg(wanted, names(parts), several.ok = TRUE)) {
  cat("\n", name, "\n", sep = "")
  result <- parts[[name]]()
  if (is.character(result)) writeLines(result) else print(round(result, 3))
}
