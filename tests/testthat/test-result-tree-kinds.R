# Six communities in three branches. Direction ignored, all blocks are alike.
directed_hierarchy <- function() {
  branch <- rep(1:3, 2)
  flow <- rbind(c(0, 1, -1), c(-1, 0, 1), c(1, -1, 0))[branch, branch]
  within <- outer(branch, branch, "==") * sign(outer(1:6, 1:6, "-"))
  theta <- matrix(stats::rlnorm(600, -0.08, 0.4), ncol = 2)
  omega <- 0.15 + 0.13 * (flow + within)
  sample_uncertain_sbm(rep(50, 6), omega, theta = theta, directed = TRUE)
}

# Four communities on each side, in two branches on each.
bipartite_hierarchy <- function() {
  omega <- 0.01 + 0.12 * outer(1:4 %% 2, 1:4 %% 2, "==") + diag(0.3, 4)
  sample_uncertain_sbm(list(rep(30, 4), rep(45, 4)), omega, bipartite = TRUE)
}

fit_from_blocks <- function(graph, ...) {
  uncertain_sbm(graph, start = igraph::V(graph)$block, ...)
}

agreement <- function(fit, labels) {
  igraph::compare(igraph::V(fit)$community, labels, "nmi")
}

expected_edges <- function(fit) {
  parts <- coef(fit)
  theta <- cbind(parts$theta)
  q <- sbm_marginals(fit)
  edges <- (q * theta[, 1]) %*% parts$omega %*% t(q * theta[, ncol(theta)])
  edges - diag(diag(edges))
}

test_that("the tree of a directed fit follows direction", {
  set.seed(1)
  fit <- fit_from_blocks(directed_hierarchy(), directed = TRUE)
  coarse <- sbm_coarsen(fit, 3)
  expect_equal(agreement(coarse, igraph::V(fit)$block %% 3 + 1), 1)
  before <- expected_edges(fit)
  after <- expected_edges(coarse)
  expect_equal(rowSums(after), rowSums(before), tolerance = 0.01)
  expect_equal(colSums(after), colSums(before), tolerance = 0.01)
  branch <- igraph::V(coarse)$community
  by_block <- function(edges) rowsum(t(rowsum(edges, branch)), branch)
  expect_equal(by_block(after), by_block(before), tolerance = 0.001)
})

test_that("the tree of a bipartite fit keeps the sides apart to the last", {
  set.seed(1)
  fit <- fit_from_blocks(bipartite_hierarchy(), bipartite = TRUE)
  type <- igraph::V(fit)$type
  coarse <- sbm_coarsen(fit, 4)
  expect_equal(agreement(coarse, igraph::V(fit)$block %% 2 + 2 * type + 1), 1)
  expect_equal(tidy(coarse)$type[igraph::V(coarse)$community], type)
  expect_equal(sum(expected_edges(coarse)[type, type]), 0)
  expect_equal(sum(expected_edges(coarse)), sum(expected_edges(fit)))
  expect_equal(agreement(sbm_coarsen(fit, 2), type + 1), 1)
  expect_error(sbm_coarsen(fit, 1), "at least 2")
})

test_that("a merge's height and the coarse gain match fits of those levels", {
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    graph <- if (directed) directed_hierarchy() else bipartite_hierarchy()
    fit_at <- function(start) {
      uncertain_sbm(
        graph,
        start = start, directed = directed, bipartite = !directed
      )
    }
    gain <- function(fit) fit_record(fit)$diagnostics$gain
    fit <- fit_at(igraph::V(graph)$block)
    coarse <- sbm_coarsen(fit, 4 - directed)
    refit <- fit_at(igraph::V(coarse)$community)
    expect_equal(gain(coarse), gain(refit), tolerance = 0.2)
    expect_equal(
      max(stats::as.hclust(coarse)$height), max(stats::as.hclust(fit)$height),
      tolerance = 0.05
    )
    expect_length(suppressMessages(predict(coarse, top = 3))$prior, 3)
    expect_gt(igraph::ecount(simulate(coarse)[[1]]), 0)
  }
})

test_that("empty communities of a bipartite fit merge within their side", {
  set.seed(1)
  graph <- sample_uncertain_sbm(list(30, 40), matrix(0.2), bipartite = TRUE)
  fit <- suppressWarnings(uncertain_sbm(graph, 5, bipartite = TRUE))
  marginals <- sbm_marginals(sbm_coarsen(fit, 2))
  expect_equal(marginals[, 1], as.double(igraph::V(fit)$type))
})
