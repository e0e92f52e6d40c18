sizes <- c(400, 600)
omega <- matrix(c(0.08, 0.01, 0.01, 0.04), 2)
pair_counts <- c(choose(400, 2), 400 * 600, choose(600, 2))
edge_counts <- pair_counts * c(0.08, 0.01, 0.04)
rho <- sum(edge_counts) / choose(1000, 2)

expect_count <- function(count, expected) {
  testthat::expect_lt(max(abs(count - expected) / sqrt(expected)), 4)
}

test_that("true edges follow omega, in a simple graph with its attributes", {
  set.seed(1)
  graph <- sample_uncertain_sbm(sizes, omega, a1 = 1.4, b1 = 2)
  block <- igraph::V(graph)$block
  edges <- igraph::as_data_frame(graph)
  expect_identical(block, rep(1:2, sizes))
  expect_true(igraph::is_simple(graph))
  expect_false(igraph::is_directed(graph))
  expect_type(edges$truth, "logical")
  kind <- block[edges$from] + block[edges$to] - 1
  expect_count(tabulate(kind[edges$truth]), edge_counts)
})

test_that("scores have the beta distributions that calibration requires", {
  set.seed(2)
  check <- function(graph, a1, b1, share) {
    edges <- igraph::as_data_frame(graph)
    true <- edges$weight[edges$truth]
    false <- edges$weight[!edges$truth]
    expect_count(length(false), share * (1 - rho) * choose(1000, 2))
    expect_gt(ks.test(true, "pbeta", a1, b1)$p.value, 0.001)
    expect_gt(ks.test(false, "pbeta", a1 - 1, b1 + 1)$p.value, 0.001)
    bin <- cut(edges$weight, 0:4 / 4)
    expect_count(tapply(edges$truth, bin, sum), tapply(edges$weight, bin, sum))
  }
  odds <- rho / (1 - rho)
  graph <- sample_uncertain_sbm(sizes, omega, a1 = 1.4, b1 = 2)
  check(graph, 1.4, 2, odds * 2 / 0.4)
  graph <- sample_uncertain_sbm(sizes, omega, c = 0.1, b1 = 0.5)
  check(graph, 1 + odds * 0.5 / 0.1, 0.5, 0.1)
})

test_that("degrees follow theta, with the probability capped at 1", {
  set.seed(3)
  theta <- sample(5 / sqrt(1:1000))^2
  graph <- sample_uncertain_sbm(sizes, omega, theta = theta)
  block <- rep(1:2, sizes)
  chance <- pmin(outer(theta, theta) * omega[block, block], 1)
  diag(chance) <- 0
  tier <- cut(rank(-theta), c(0, 1, 3, 10, 100, 1000))
  expect_count(
    tapply(igraph::degree(graph), tier, sum), tapply(rowSums(chance), tier, sum)
  )
  expect_true(all(igraph::E(graph)$weight == 1 & igraph::E(graph)$truth))
})

test_that("the seed fixes the graph", {
  draw <- function(seed) {
    set.seed(seed)
    igraph::as_data_frame(sample_uncertain_sbm(30, 0.2, a1 = 2, b1 = 2))
  }
  expect_identical(draw(1), draw(1))
  expect_false(identical(draw(1), draw(2)))
})

test_that("graphs without edges or vertices can be drawn", {
  for (count in c(0, 1, 5)) {
    graph <- sample_uncertain_sbm(count, 0, a1 = 2, b1 = 2)
    expect_equal(c(igraph::vcount(graph), igraph::ecount(graph)), c(count, 0))
  }
})

test_that("impossible settings are refused with the cause", {
  draw <- function(...) sample_uncertain_sbm(sizes, omega, ...)
  expect_error(draw(a1 = 1.01, b1 = 2), "Raise `a1` to at least 1.066")
  expect_error(draw(a1 = 2), "needs `b1`")
  expect_error(draw(a1 = 2, b1 = 2, c = 0.1), "exactly one")
  expect_error(draw(b1 = 2, c = 1.5), "at most 1, not 1.5")
  expect_error(draw(b1 = "2", c = 0.5), "`b1` must be a number")
  expect_error(draw(theta = 1:3), "each of the 1,000 vertices")
  expect_error(draw(theta = rep(NA_real_, 1000)), "`theta` must be finite")
  expect_error(draw(1.4, 2), "unnamed")
  expect_error(sample_uncertain_sbm(c(5, 2.5), omega), "not 2.5")
  expect_error(sample_uncertain_sbm(1:3, omega), "3 by 3")
  expect_error(sample_uncertain_sbm(1:2, omega * 1:2), "symmetric")
  expect_error(sample_uncertain_sbm(1e6, 0.5), "limit")
})
