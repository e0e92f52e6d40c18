# Times read_uncertain_graph() beside igraph::read_graph() on the GraphML of a
# simulated fit, each in new R processes: Rscript bench/read_graphml.R
library(uncertainsbm)
set.seed(1)
omega <- matrix(4e-4, 4, 4) + diag(3e-3, 4)
graph <- sample_uncertain_sbm(rep(2200, 4), omega, a1 = 2, b1 = 2)
names <- sprintf("9606.ENSP%011d", seq_len(igraph::vcount(graph)))
graph <- igraph::set_vertex_attr(graph, "name", value = names)
path <- write_uncertain_graph(uncertain_sbm(graph, 4), tempfile())

seconds <- function(reader) {
  callr::r(args = list(reader, path), function(reader, path) {
    loadNamespace("uncertainsbm")
    sum(system.time(switch(reader,
      igraph = igraph::read_graph(path, format = "graphml"),
      ours = uncertainsbm::read_uncertain_graph(path)
    ))[1:2])
  })
}

runs <- replicate(5, vapply(c("igraph", "ours"), seconds, 0))
medians <- apply(runs, 1, stats::median)
print(round(digits = 2, c(
  edges = igraph::ecount(graph), megabytes = file.size(path) / 1e6, medians,
  ratio = medians[["ours"]] / medians[["igraph"]]
)))
