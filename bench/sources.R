# The tables of several sources and of comparisons in docs/measurements.md. From
# the repository's root, with the package installed: Rscript bench/sources.R
# The real networks need UNCERTAINSBM_DATA.
library(uncertainsbm)
options(uncertainsbm.threads = 1, width = 150)
checks <- new.env()
for (name in c("modules", "correlated", "sources")) {
  sys.source(sprintf("tests/testthat/helper-%s.R", name), checks)
}
sys.source("bench/answers.R", checks)
hushed <- function(expression) suppressWarnings(suppressMessages(expression))

# The fit of the sources, or of their merged `score`.
judge_sources <- function(folder, merged) {
  table <- checks$read_answers(folder, "edges")
  table[-(1:2)] <- lapply(table[-(1:2)], as.numeric)
  graph <- igraph::graph_from_data_frame(table, directed = FALSE)
  fit_with <- function(fitter, ...) {
    set.seed(1)
    hushed(fitter(graph,
      weights = if (merged) "score" else names(table)[-(1:3)],
      noise = checks$noise_of(folder), ...
    ))
  }
  seconds <- system.time(fit <- fit_with(uncertain_sbm))[[1]]
  real <- checks$judged_edges(graph, checks$read_answers(folder, "edge_truth"))
  names <- igraph::V(graph)$name
  complexes <- checks$read_sets(file.path(folder, "complexes.txt"))
  labels <- checks$read_answers(folder, "labels")
  taught <- sample(names, length(names) / 2)
  unseen <- !table$from %in% taught & !table$to %in% taught
  reference <- lapply(complexes, intersect, taught)
  guided <- fit_with(uncertain_sbm, reference = reference)
  c(
    auc = checks$ranking_auc(predict(fit), real),
    with_reference = checks$ranking_auc(predict(guided)[unseen], real[unseen]),
    nmi = if (is.null(labels)) {
      NA
    } else {
      checks$nmi_above_chance(
        igraph::V(fit)$community, labels$label[match(names, labels$vertex)]
      )
    },
    checks$complex_scores(
      module_members(fit_with(uncertain_modules)), complexes, names
    )[c("matching", "f1")],
    seconds = seconds
  )
}

simulated_sources <- function(seed, precisions) {
  set.seed(seed)
  screens <- checks$planted_screens(precisions, n = 900)
  fit <- hushed(uncertain_sbm(screens))
  real <- checks$is_planted_edge(fit, screens)
  reliability <- tidy(fit, "sources")$reliability
  c(
    ordered = identical(order(reliability), order(precisions)),
    gap = checks$calibration_gap(predict(fit), real)
  )
}

simulated_changes <- function(seed, fitter, groups, size, inside) {
  set.seed(seed)
  block <- rep(seq_len(groups), each = size)
  after <- checks$changed_blocks(block, ceiling(size / 20))
  fit <- function(edges) {
    fitter(checks$planted_measurement(edges, length(block)))
  }
  edges <- checks$planted_edges(block, inside, 0.005)
  before <- fit(edges)
  same <- sbm_compare(before, fit(edges))
  found <- sbm_compare(before, fit(checks$planted_edges(after, inside, 0.005)))
  named <- function(group, change) {
    identical(checks$change_of(found, which(block == group)), change)
  }
  c(
    false_communities = mean(same$communities$change != "kept"),
    false_moves = mean(same$vertices$moved), split = named(1, "split"),
    merged = named(2, "merged"), lost = named(4, "lost"),
    moved = mean(found$vertices$moved[attr(after, "moved")])
  )
}

over_seeds <- function(trial, ...) {
  round(rowMeans(do.call(cbind, lapply(1:20, trial, ...))), 3)
}

print(rbind(
  three = over_seeds(simulated_sources, c(a = 0.8, b = 0.5, c = 0.2)),
  two = over_seeds(simulated_sources, c(a = 0.8, b = 0.3))
))
changes <- function(...) over_seeds(simulated_changes, ...)
print(rbind(
  "8 communities of 60" = changes(uncertain_sbm, 8, 60, 0.3),
  "30 of 16" = changes(uncertain_sbm, 30, 16, 0.8),
  "30 modules of 12" = changes(uncertain_modules, 30, 12, 0.9),
  "40 of 6" = changes(uncertain_modules, 40, 6, 0.9)
))

home <- file.path(Sys.getenv("UNCERTAINSBM_DATA"), "truth")
if (dir.exists(home)) {
  for (name in c("yeast_layers", "cofrac_human", "string_worm")) {
    cat("\n", name, "\n")
    print(round(t(vapply(
      c(merged = TRUE, sources = FALSE), judge_sources, double(6),
      folder = file.path(home, name)
    )), 3))
  }
  compare <- function(one, other, fitter) {
    set.seed(1)
    fits <- lapply(list(one, other), function(x) {
      hushed(fitter(x, noise = "ranks"))
    })
    print(sbm_compare(fits[[1]], fits[[2]]))
  }
  read <- function(...) utils::read.delim(Sys.glob(file.path(home, ...)))
  both <- read("cofrac_human", "edges.tsv*")
  compare(
    both[both$kristensen > 0, c("from", "to", "kristensen")],
    both[both$scott > 0, c("from", "to", "scott")], uncertain_modules
  )
  days <- read("high_school", "measurements.tsv*")
  days <- split(days[c("from", "to", "count")], days$day)
  compare(days[[2]], days[[3]], uncertain_sbm)
} else {
  message("Skipping the real networks: UNCERTAINSBM_DATA is not set.")
}
