# What the benchmarks share. Each script loads this file into an environment of
# its own, and runs from the repository's root with the package installed.
library(uncertainsbm)
options(uncertainsbm.threads = 1, uncertainsbm.progress = FALSE, width = 150)

here <- environment()
helpers <- c("certainty", "correlated", "modules", "sources")
for (file in c(
  sprintf("tests/testthat/helper-%s.R", helpers),
  "bench/answers.R", "bench/planted.R"
)) {
  sys.source(file, here)
}

hushed <- function(code) suppressWarnings(suppressMessages(code))

# The mean of what measure() returns, after each of so many seeds.
over_seeds <- function(count, measure) {
  rowMeans(do.call(cbind, lapply(seq_len(count), function(seed) {
    set.seed(seed)
    measure()
  })))
}

# A data frame with a row for each of `cases`, whose names fill the column
# `heading`. measure() returns named numbers, and may leave some out.
table_over <- function(cases, measure, heading) {
  rows <- lapply(cases, measure)
  columns <- unique(unlist(lapply(rows[order(-lengths(rows))], names)))
  values <- do.call(rbind, lapply(rows, function(row) unname(row[columns])))
  stats::setNames(data.frame(names(cases), values), c(heading, columns))
}

data_path <- function(...) {
  home <- Sys.getenv("UNCERTAINSBM_DATA")
  if (!dir.exists(home)) stop("Set UNCERTAINSBM_DATA to the real networks.")
  file.path(home, ...)
}

# The folders of the real networks, by name, that have a file like `holding`.
network_folders <- function(holding = "edges.tsv*") {
  folders <- dirname(Sys.glob(data_path("truth", "*", holding)))
  stats::setNames(folders, basename(folders))
}

# A folder has `edges.tsv` (from, to, score, and a column for each source), and
# any of `edge_truth.tsv` (from, to, and a truth of 1 or 0), `labels.tsv`
# (vertex, label), `complexes.txt` and `pathways.txt` (one set a line). Tables
# may be gzipped. A file named `ranks` marks scores that are not probabilities.
real_network <- function(folder) {
  edges <- here$read_answers(folder, "edges")
  data.frame(edges[1:2], weight = as.numeric(edges$score)) |>
    igraph::graph_from_data_frame(directed = FALSE) |>
    igraph::simplify(edge.attr.comb = "max")
}

# By edge, and by vertex; NULL if the folder has no such answers.
known_edges <- function(graph, folder) {
  judged <- here$read_answers(folder, "edge_truth")
  if (!is.null(judged)) here$judged_edges(graph, judged)
}

known_labels <- function(graph, folder) {
  labels <- here$read_answers(folder, "labels")
  labels$label[match(igraph::V(graph)$name, labels$vertex)]
}
