# Complexes of the given sizes, each within the pathway that `pathway` names.
nested_graph <- function(sizes, pathway, theta = NULL) {
  same <- outer(pathway, pathway, "==")
  omega <- 0.003 + 0.06 * same + diag(0.45, length(sizes))
  sample_uncertain_sbm(sizes, omega, a1 = 4, b1 = 1, theta = theta)
}

expect_same_partition <- function(one, other, least = 1) {
  testthat::expect_gte(
    igraph::compare(one, other, method = "adjusted.rand"), least - 1e-9
  )
}

set.seed(1)
pathway <- rep(1:3, c(3, 4, 2))
graph <- nested_graph(c(50, 30, 20, 35, 25, 25, 20, 40, 20), pathway)
block <- igraph::V(graph)$block
fit <- uncertain_sbm(graph)

test_that("the default call recovers both levels of a hierarchy", {
  expect_same_partition(communities_of(fit), block)
  expect_same_partition(communities_of(sbm_coarsen(fit, 3)), pathway[block])
  # Merging two pathways loses far more than any merge before it.
  height <- as.hclust(fit)$height
  expect_gt(height[7], height[6])
})

test_that("it does so among hubs, and among many communities", {
  set.seed(2)
  pathway <- rep(1:8, each = 6)
  sizes <- sample(20:35, 48, replace = TRUE)
  graph <- nested_graph(sizes, pathway, theta = runif(sum(sizes), 0.6, 1.4))
  block <- igraph::V(graph)$block
  fit <- uncertain_sbm(graph)
  expect_same_partition(communities_of(fit), block, 0.97)
  coarse <- sbm_coarsen(fit, 8)
  expect_same_partition(communities_of(coarse), pathway[block], 0.99)
})

test_that("the tree is one that stats can cut, order and draw", {
  stream <- .Random.seed
  tree <- as.hclust(fit)
  expect_identical(.Random.seed, stream)
  expect_false(is.unsorted(tree$height))
  expect_identical(
    stats::order.dendrogram(stats::as.dendrogram(tree)), tree$order
  )
  for (k in 1:9) {
    coarse <- sbm_coarsen(fit, k)
    expect_valid_fit(coarse)
    branch <- stats::cutree(tree, k)[communities_of(fit)]
    expect_identical(nrow(unique(cbind(branch, communities_of(coarse)))), k)
    expect_identical(max(communities_of(coarse)), k)
  }
  withr::local_pdf(NULL)
  expect_silent(plot(tree))
})

test_that("a coarse fit adds up the fine one, and every method works on it", {
  coarse <- sbm_coarsen(fit, 3)
  merged <- unclass(table(communities_of(fit), communities_of(coarse)) > 0)
  expect_equal(
    sbm_marginals(coarse), sbm_marginals(fit) %*% merged,
    ignore_attr = TRUE, tolerance = 1e-6
  )
  expect_equal(coef(coarse)$gamma, c(coef(fit)$gamma %*% merged))
  expect_identical(posteriors_of(coarse), posteriors_of(fit))
  expect_methods_work(coarse)
  expect_output(print(sbm_coarsen(coarse, 2)), "Merged from a fit of 9")
  expect_identical(sbm_coarsen(fit, 9), fit)
  expect_identical(
    communities_of(sbm_coarsen(coarse, 2)), communities_of(sbm_coarsen(fit, 2))
  )
})

test_that("a coarse omega is the density of true edges in its block", {
  coarse <- sbm_coarsen(fit, 3)
  community <- factor(communities_of(coarse))
  ends <- igraph::as_edgelist(graph)[igraph::E(graph)$truth, ]
  edges <- unclass(table(community[ends[, 1]], community[ends[, 2]]))
  sizes <- tabulate(community)
  density <- (edges + t(edges)) / (outer(sizes, sizes) - diag(sizes))
  expect_equal(coef(coarse)$omega, unname(density), tolerance = 0.05)
})

test_that("loops, repeats and unlinked vertices leave the tree as it is", {
  ends <- c(1, 1, igraph::as_edgelist(graph)[1, ])
  weight <- c(0.5, igraph::E(graph)$weight[1])
  messy <- igraph::add_edges(graph, ends, weight = weight)
  refit <- quiet_fit(igraph::add_vertices(messy, 5), k = 9)
  coarse <- sbm_coarsen(refit, 3)
  expect_valid_fit(coarse)
  # Only a vertex that could be anywhere may leave its old community's branch.
  placed <- cbind(communities_of(refit), communities_of(coarse))
  expect_identical(nrow(unique(placed[seq_along(block), ])), 9L)
  expect_same_partition(
    communities_of(coarse)[seq_along(block)], pathway[block]
  )
})

test_that("empty communities merge first, and at no cost", {
  fit <- quiet_fit(scored_graph(c(1, 2), 0, n = 6), k = 3)
  expect_identical(as.hclust(fit)$height, c(0, 0))
  expect_valid_fit(sbm_coarsen(fit, 2))
})

test_that("a request that has no answer says why", {
  one <- sbm_coarsen(fit, 1)
  expect_error(as.hclust(one), "at least two communities, but this fit has 1")
  expect_error(as.hclust(fit, k = 2), "`k`")
  expect_error(sbm_coarsen(fit, 10), "at most .* 9, not 10")
  for (k in list(0, 2.5, NA, 2:3, "2")) expect_error(sbm_coarsen(fit, k), "`k`")
  expect_error(sbm_coarsen(graph, 2), "Fit it first")
  expect_error(sbm_coarsen(igraph::delete_vertices(fit, 1), 2), "whole fit")

  edited <- igraph::set_vertex_attr(fit, "community", 4, 12L)
  expect_error(sbm_coarsen(edited, 2), "vertex 4 has 12")
  for (value in c(1.5, NA)) {
    edited <- igraph::set_edge_attr(fit, "posterior", 2, value)
    expect_error(sbm_coarsen(edited, 2), "`posterior` .* edge 2 has")
  }
  edited <- igraph::set_vertex_attr(fit, "marginal_2", 1, NA)
  expect_error(sbm_coarsen(edited, 2), "`marginals` must hold")
})
