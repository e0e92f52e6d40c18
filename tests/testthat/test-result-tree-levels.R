# Clouds of points, each linked to its nearest neighbours.
cloud_graph <- function(sizes, dimensions, neighbours = 10) {
  block <- rep(seq_along(sizes), sizes)
  points <- matrix(stats::rnorm(length(block) * dimensions), ncol = dimensions)
  points[, 1] <- points[, 1] + 8 * block
  near <- apply(as.matrix(stats::dist(points)), 1, rank) <= neighbours + 1
  graph <- igraph::graph_from_adjacency_matrix(near, "max", diag = FALSE)
  igraph::set_vertex_attr(graph, "block", value = block)
}

test_that("the level that stands out is that of the clouds", {
  set.seed(1)
  for (sizes in list(rep(150, 5), c(500, 250, 120, 60, 50))) {
    graph <- cloud_graph(sizes, dimensions = 4)
    fit <- quiet_fit(graph, weights = 1)
    expect_gt(glance(fit)$k, 15)
    expect_equal(summary(fit)$levels$k[1], 5)
    expect_output(print(summary(fit)), "levels that stand out: k = 5")

    coarse <- expect_silent(sbm_coarsen(fit))
    expect_valid_fit(coarse)
    block <- igraph::V(graph)$block
    expect_gt(igraph::compare(communities_of(coarse), block, "nmi"), 0.98)
  }
})

test_that("groups with no level above them are said to have none", {
  set.seed(1)
  fit <- uncertain_sbm(clear_graph(rep(30, 10), inside = 0.5))
  expect_equal(nrow(summary(fit)$levels), 0)
  expect_message(sbm_coarsen(fit), "No coarser level")

  two <- uncertain_sbm(clear_graph(c(30, 30)), 2)
  expect_message(same <- sbm_coarsen(two), "keeps its 2 communities")
  expect_identical(same, two)
})

test_that("the two sides of a bipartite network are no level", {
  set.seed(1)
  chance <- 0.02 + 0.5 * outer(rep(1:4, 20), rep(1:4, 25), "==")
  scores <- 0.9 * (matrix(stats::runif(8000), 80) < chance)
  fit <- quiet_fit(scores, bipartite = TRUE)
  expect_equal(glance(fit)$k, 8)
  expect_false(2 %in% fitted_tree(fit, fit_record(fit))$k)
})

test_that("a real network's coarse levels keep its communities", {
  graph <- read_quietly(data_file("yeast", "collins2007.txt"))
  fit <- with_seed(1, uncertain_sbm(graph))
  for (k in list(NULL, 5, 20)) {
    coarse <- suppressMessages(sbm_coarsen(fit, k))
    expect_valid_fit(coarse)
    expect_lt(glance(coarse)$k, glance(fit)$k)
    expect_lte(glance(coarse)$unassigned, glance(fit)$unassigned)
  }
})
