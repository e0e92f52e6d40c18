# The tables of several sources and of comparisons in docs/measurements.md. From
# the repository's root, with the package installed: Rscript bench/sources.R
# The real networks need UNCERTAINSBM_DATA.
shared <- new.env()
sys.source("bench/common.R", shared)

# The fit of the sources, or of their merged `score`.
judge_sources <- function(folder, merged) {
  table <- shared$read_answers(folder, "edges")
  table[-(1:2)] <- lapply(table[-(1:2)], as.numeric)
  graph <- igraph::graph_from_data_frame(table, directed = FALSE)
  fit_with <- function(fitter, ...) {
    set.seed(1)
    shared$hushed(fitter(graph,
      weights = if (merged) "score" else names(table)[-(1:3)],
      noise = shared$noise_of(folder), ...
    ))
  }
  seconds <- system.time(fit <- fit_with(uncertain_sbm))[[1]]
  real <- shared$judged_edges(graph, shared$read_answers(folder, "edge_truth"))
  names <- igraph::V(graph)$name
  complexes <- shared$read_sets(file.path(folder, "complexes.txt"))
  labels <- shared$read_answers(folder, "labels")
  taught <- sample(names, length(names) / 2)
  unseen <- !table$from %in% taught & !table$to %in% taught
  reference <- lapply(complexes, intersect, taught)
  guided <- fit_with(uncertain_sbm, reference = reference)
  c(
    AUC = shared$ranking_auc(predict(fit), real),
    "with reference" =
      shared$ranking_auc(predict(guided)[unseen], real[unseen]),
    NMI = if (is.null(labels)) {
      NA
    } else {
      shared$nmi_above_chance(
        igraph::V(fit)$community, labels$label[match(names, labels$vertex)]
      )
    },
    F1 = shared$complex_scores(
      module_members(fit_with(uncertain_modules)), complexes, names
    )[["f1"]],
    seconds = seconds
  )
}

# Each screen measures the share `measured` of the vertices.
simulated_sources <- function(precisions, measured = 1) {
  screens <- shared$planted_screens(precisions, n = 900)
  screens[] <- lapply(screens, function(screen) {
    seen <- sample(paste0("g", 1:900), measured * 900)
    screen[screen$from %in% seen & screen$to %in% seen, ]
  })
  fit <- shared$hushed(uncertain_sbm(screens))
  real <- shared$is_planted_edge(fit, screens)
  reliability <- tidy(fit, "sources")$reliability
  c(
    ordered = identical(order(reliability), order(precisions)),
    gap = shared$calibration_gap(predict(fit), real)
  )
}

simulated_changes <- function(fitter, groups, size, inside) {
  block <- rep(seq_len(groups), each = size)
  after <- shared$changed_blocks(block, ceiling(size / 20))
  fit <- function(edges) {
    fitter(shared$planted_measurement(edges, length(block)))
  }
  edges <- shared$planted_edges(block, inside, 0.005)
  before <- fit(edges)
  same <- sbm_compare(before, fit(edges))
  found <- sbm_compare(before, fit(shared$planted_edges(after, inside, 0.005)))
  named <- function(group, change) {
    identical(shared$change_of(found, which(block == group)), change)
  }
  c(
    communities = mean(same$communities$change != "kept"),
    vertices = mean(same$vertices$moved), split = named(1, "split"),
    merged = named(2, "merged"), lost = named(4, "lost"),
    moved = mean(found$vertices$moved[attr(after, "moved")])
  )
}

sources_table <- function() {
  networks <- c("yeast_layers", "cofrac_human", "string_worm")
  folders <- rep(shared$network_folders()[networks], each = 2)
  cases <- Map(list, folder = folders, merged = c(TRUE, FALSE))
  names(cases) <- paste0(names(folders), c(", merged", ", sources"))
  shared$table_over(cases, function(x) do.call(judge_sources, x), "network")
}

simulated_sources_figures <- function() {
  figures <- function(precisions, measured = 1) {
    shared$over_seeds(20, function() simulated_sources(precisions, measured))
  }
  three <- figures(c(a = 0.8, b = 0.5, c = 0.2))
  c(
    ordered = three[["ordered"]], error = three[["gap"]],
    partial = figures(c(a = 0.8, b = 0.3), 0.7)[["gap"]]
  )
}

changes_table <- function() {
  cases <- list(
    "8 communities of 60" = list(uncertain_sbm, 8, 60, 0.3),
    "30 communities of 16" = list(uncertain_sbm, 30, 16, 0.8),
    "30 modules of 12" = list(uncertain_modules, 30, 12, 0.9),
    "40 modules of 6" = list(uncertain_modules, 40, 6, 0.9)
  )
  shared$table_over(cases, heading = "planted", function(case) {
    shared$over_seeds(20, function() do.call(simulated_changes, case))
  })
}

# Two experiments on one proteome, and two days at one school.
real_comparisons <- function() {
  compare <- function(tables, fitter) {
    set.seed(1)
    fits <- shared$hushed(lapply(tables, fitter, noise = "ranks"))
    sbm_compare(fits[[1]], fits[[2]])
  }
  read <- function(...) {
    utils::read.delim(Sys.glob(shared$data_path("truth", ...)))
  }
  both <- read("cofrac_human", "edges.tsv*")
  experiments <- lapply(c("kristensen", "scott"), function(name) {
    both[both[[name]] > 0, c("from", "to", name)]
  })
  days <- read("high_school", "measurements.tsv*")
  days <- split(days[c("from", "to", "count")], days$day)
  list(
    cofrac_human = compare(experiments, uncertain_modules),
    high_school = compare(days[2:3], uncertain_sbm)
  )
}

real_changes_table <- function() {
  changes <- c("kept", "split", "merged", "lost", "new")
  shared$table_over(real_comparisons(), heading = "real", function(found) {
    c(
      table(factor(found$communities$change, changes)),
      moved = sum(found$vertices$moved, na.rm = TRUE)
    )
  })
}

if (sys.nframe() == 0) {
  print(simulated_sources_figures(), digits = 2)
  print(changes_table(), digits = 2, row.names = FALSE)
  print(sources_table(), digits = 3, row.names = FALSE)
  print(real_comparisons())
}
