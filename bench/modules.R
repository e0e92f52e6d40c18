# uncertain_modules() beside MCL on the real networks with known complexes, and
# on planted modules. Without the program mcl, its columns are left out.
shared <- new.env()
sys.source("bench/common.R", shared)

mcl_clusters <- function(inflation, graph) {
  files <- tempfile(c("pairs", "clusters"))
  on.exit(unlink(files))
  utils::write.table(
    igraph::as_data_frame(graph), files[1],
    sep = "\t", quote = FALSE, row.names = FALSE, col.names = FALSE
  )
  arguments <- c(files[1], "--abc", "-I", inflation, "-o", files[2])
  if (system2("mcl", arguments, stderr = FALSE) != 0) stop("mcl failed.")
  shared$read_sets(files[2])
}

measure_modules <- function(folder) {
  graph <- shared$real_network(folder)
  complexes <- shared$read_sets(file.path(folder, "complexes.txt"))
  judge <- function(clusters) {
    scores <- shared$complex_scores(clusters, complexes, igraph::V(graph)$name)
    c(MMR = scores[["matching"]], F1 = scores[["f1"]])
  }
  find <- function(graph) {
    shared$hushed(uncertain_modules(graph, noise = shared$noise_of(folder)))
  }
  set.seed(1)
  fit <- find(graph)
  row <- c(
    judge(module_members(fit)),
    shared$honesty(fit, graph, find)[c("sure", "back")]
  )
  if (nzchar(Sys.which("mcl"))) {
    peer <- sapply(lapply(2:3, mcl_clusters, graph), judge)
    row[c("MCL's MMR", "MCL's F1")] <- apply(peer, 1, max)
  }
  row
}

modules_table <- function() {
  folders <- shared$network_folders("complexes.txt")
  shared$table_over(folders, measure_modules, "network")
}

# 300 modules of 3 to 30 vertices, among 2,000 that are in none.
planted_modules_table <- function() {
  cases <- list(
    dense = list(inside = 0.7, degree = 2, a1 = 3, size_power = 0),
    loose = list(inside = 0.3, degree = 4, a1 = 2, size_power = 0),
    small = list(inside = 0.7, degree = 3, a1 = 2, size_power = -2)
  )
  shared$table_over(cases, heading = "modules", function(case) {
    shared$over_seeds(3, function() {
      sizes <- sample(3:30, 300, TRUE, (3:30)^case$size_power)
      fit <- uncertain_modules(
        shared$planted_modules(sizes, 2000, case$inside, case$degree, case$a1)
      )
      right <- shared$is_right_module(fit)
      stated <- igraph::V(fit)$community_prob
      c(right = mean(right), error = shared$binned_error(stated, right))
    })
  })
}
