predict_example <- function(unlisted = 0.01, ...) {
  omega <- matrix(c(0.3, 0.03, 0.03, 0.2), 2)
  set.seed(1)
  theta <- exp(stats::rnorm(90, sd = 0.6))
  graph <- sample_uncertain_sbm(
    c(50, 40), omega,
    a1 = 3, b1 = 1, theta = theta / mean(theta)
  )
  graph <- igraph::set_vertex_attr(graph, "name", value = paste0("p", 1:90))
  uncertain_sbm(graph, k = 2, unlisted = unlisted, ...)
}

# Bayes' rule on every pair that is not listed, from the public parameters.
all_missing_edges <- function(fit, unlisted) {
  weighted <- sbm_marginals(fit) * coef(fit)$theta
  prior <- weighted %*% coef(fit)$omega %*% t(weighted)
  bent <- prior > 0.6 & any(coef(fit)$theta != 1)
  prior[bent] <- 1 - 0.4 * exp(1.5 - prior[bent] / 0.4)
  missing <- upper.tri(prior)
  edges <- igraph::as_edgelist(fit, names = FALSE)
  missing[rbind(edges, edges[, 2:1])] <- FALSE
  rho <- (sum(igraph::edge_attr(fit, "weight")) + unlisted * sum(missing)) /
    choose(nrow(prior), 2)
  edge <- unlisted / rho * prior[missing]
  no_edge <- (1 - unlisted) / (1 - rho) * (1 - prior[missing])
  data.frame(
    unname(which(missing, arr.ind = TRUE)),
    posterior = edge / (edge + no_edge), prior = prior[missing]
  )
}

test_that("pairs get their stored posterior, or Bayes' rule", {
  fit <- predict_example()
  stored <- igraph::edge_attr(fit, "posterior")
  edges <- igraph::as_edgelist(fit)
  expect_identical(predict(fit), stored)
  expect_identical(predict(fit, edges[, 2:1]), stored)
  expect_identical(predict(fit, edges[3, ]), stored[3])
  expect_identical(predict(fit, rev(igraph::as_data_frame(fit))), stored)
  mixed <- data.frame(factor(edges[, 1]), edges[, 2])
  expect_identical(predict(fit, mixed), stored)
  expected <- all_missing_edges(fit, 0.01)
  expect_equal(predict(fit, expected[1:2]), expected$posterior)
  expect_identical(predict(fit, cbind(4, 4)), NA_real_)
  expect_identical(predict(fit, edges[0, ]), double())
})

test_that("top agrees with brute force", {
  for (degree_corrected in c(TRUE, FALSE)) {
    fit <- predict_example(degree_corrected = degree_corrected)
    expected <- sort(all_missing_edges(fit, 0.01)$posterior, decreasing = TRUE)
    for (count in c(0, 1, 50, 1e6)) {
      top <- predict(fit, top = count)
      expect_equal(top$posterior, utils::head(expected, count))
      expect_equal(predict(fit, top), top$posterior)
      expect_equal(anyDuplicated(top[1:2]), 0)
    }
    expect_type(top$from, "character")
  }
})

test_that("with unlisted = 0 the posterior is 0, and top says so", {
  fit <- predict_example(unlisted = 0)
  expect_message(top <- predict(fit, top = 20), "ranked by `prior`")
  expected <- sort(all_missing_edges(fit, 0)$prior, decreasing = TRUE)
  expect_equal(top$prior, expected[1:20])
  expect_equal(top$posterior, rep(0, 20))
  expect_message(expect_equal(predict(fit, top[1, ]), 0), "unlisted = 0")
  expect_silent(predict(fit, igraph::as_edgelist(fit)))
})

test_that("repeats, loops and tiny graphs work", {
  graph <- igraph::make_graph(c(1, 2, 2, 1, 3, 3, 2, 3), n = 4)
  fit <- suppressMessages(uncertain_sbm(
    graph, 1, c(0.2, 0.6, 0.5, 0.9),
    duplicates = "mean", unlisted = 0.1, degree_corrected = FALSE
  ))
  pairs <- rbind(c(2, 1), c(3, 3), c(3, 2), c(1, 4))
  expect_equal(predict(fit, pairs), c(0.4, NA, 0.9, 0.1), tolerance = 1e-3)
  expect_equal(nrow(predict(fit, top = 10)), 4)
  for (n in 0:2) {
    fit <- uncertain_sbm(igraph::make_empty_graph(n), 1, unlisted = 0.1)
    expect_equal(nrow(predict(fit, top = 5)), choose(n, 2))
  }
})

test_that("numbers are ids unless they can only be names", {
  table <- data.frame(from = c(3, 100000), to = c(1, 3), weight = c(0.2, 0.7))
  fit <- uncertain_sbm(table, 1, degree_corrected = FALSE) |> suppressMessages()
  expect_equal(predict(fit, table), predict(fit))
  ids <- igraph::as_edgelist(fit, names = FALSE)
  expect_equal(predict(fit, ids), predict(fit))
  expect_match(capture_messages(predict(fit, cbind(3, 1)))[1], "as vertex ids")
})

test_that("bad requests are named", {
  fit <- predict_example()
  expect_error(predict(fit, rbind(c("p1", "p2"), c("p1", "x"))), "row 2.*\"x\"")
  for (id in c(0, 91, 1.5, NA)) {
    expect_error(predict(fit, cbind(1, id)), paste("row 1 has", id))
  }
  expect_error(predict(fit, 1:3), "two columns")
  expect_error(predict(fit, utils::combn(4, 2)), "use t()", fixed = TRUE)
  expect_error(predict(fit, cbind(1, 2), top = 1), "not both")
  expect_error(predict(fit, top = -1), "`top` must")
  expect_error(predict(fit, newdata = cbind(1, 2)), "`newdata`")
  expect_error(predict(igraph::delete_edges(fit, 1), top = 1), "whole fit")
  edited <- igraph::set_vertex_attr(fit, "marginal_1", 1, NaN)
  expect_error(predict(edited, top = 1), "changed after fitting")
})

test_that("vertices with no link do not dilute the density", {
  fit <- predict_example()
  padded <- with_seed(1, uncertain_sbm(
    igraph::add_vertices(fit, 200, name = paste0("x", 1:200)),
    k = 2, unlisted = 0.01
  ))
  pairs <- all_missing_edges(fit, 0.01)[1:2]
  expect_equal(
    sum(predict(padded, pairs)), sum(predict(fit, pairs)),
    tolerance = 0.02
  )
})
