# A network with clear communities of the given sizes.
clear_graph <- function(sizes = c(40, 30, 20), inside = 0.35, outside = 0.02) {
  k <- length(sizes)
  omega <- matrix(outside, k, k) + diag(inside - outside, k)
  graph <- sample_uncertain_sbm(sizes, omega, a1 = 2, b1 = 2)
  names <- paste0("p", seq_len(sum(sizes)))
  igraph::set_vertex_attr(graph, "name", value = names)
}

# `ends` lists the edges' vertex numbers, two by two.
scored_graph <- function(ends, weight, n = max(ends), directed = FALSE) {
  graph <- igraph::add_edges(igraph::make_empty_graph(n, directed), ends)
  igraph::set_edge_attr(graph, "weight", value = weight)
}

# For fits that may rightly warn or inform, where that is not the point.
quiet_fit <- function(...) {
  suppressMessages(suppressWarnings(uncertain_sbm(...)))
}

communities_of <- function(fit) igraph::vertex_attr(fit, "community")

posteriors_of <- function(fit) igraph::edge_attr(fit, "posterior")

# The share of vertices on which two labellings agree, at the best renumbering.
label_agreement <- function(one, other) {
  k <- max(one, other)
  orders <- as.matrix(expand.grid(rep(list(seq_len(k)), k)))
  orders <- orders[apply(orders, 1, anyDuplicated) == 0, , drop = FALSE]
  max(apply(orders, 1, function(order) mean(order[one] == other)))
}

# Everything that a graph holds, without the identity that igraph gives it.
graph_contents <- function(graph) {
  list(
    directed = igraph::is_directed(graph),
    vertices = igraph::vcount(graph),
    ends = igraph::as_edgelist(graph, names = FALSE),
    graph = igraph::graph_attr(graph),
    vertex = igraph::vertex_attr(graph),
    edge = igraph::edge_attr(graph)
  )
}

expect_valid_fit <- function(fit) {
  n <- igraph::vcount(fit)
  marginals <- unname(sbm_marginals(fit))
  community <- communities_of(fit)
  parameters <- coef(fit)
  loop <- igraph::which_loop(fit)
  posterior <- posteriors_of(fit)
  certainty <- igraph::vertex_attr(fit, "community_prob")
  holds <- c(
    class = identical(
      setdiff(class(fit), "tbl_graph"), c("uncertain_sbm", "igraph")
    ),
    marginals = all(marginals >= 0, abs(rowSums(marginals) - 1) < 1e-6),
    community = is.integer(community) &&
      all(abs(marginals[cbind(seq_len(n), community)] - certainty) < 1e-6),
    certainty = all(marginals <= certainty),
    order = !is.unsorted(-tabulate(community, ncol(marginals))),
    posterior = all(posterior[!loop] >= 0, posterior[!loop] <= 1),
    loops = all(is.na(posterior[loop]), !is.nan(posterior)),
    finite = all(is.finite(c(unlist(parameters), logLik(fit)))),
    gamma = n == 0 || abs(sum(parameters$gamma) - 1) < 1e-6,
    omega = isSymmetric(parameters$omega, tol = 1e-8),
    theta = n == 0 || abs(mean(parameters$theta) - 1) < 1e-6
  )
  testthat::expect_identical(names(holds)[!holds %in% TRUE], character())
}

plot_types <- c(
  "auto", "network", "groups", "omega", "marginals", "posterior", "k", "tree"
)

# The simulated example that the package ships.
example_graph <- function() {
  folder <- system.file("extdata", package = "uncertainsbm")
  suppressMessages(read_uncertain_graph(
    file.path(folder, "simulated.protein.links.txt.gz"),
    info = file.path(folder, "simulated.protein.info.txt.gz")
  ))
}

# A table of all the pairs within each of `cliques`.
clique_pairs <- function(cliques, weight = 0.9) {
  pairs <- t(do.call(cbind, lapply(cliques, utils::combn, 2)))
  data.frame(from = pairs[, 1], to = pairs[, 2], weight = weight)
}
