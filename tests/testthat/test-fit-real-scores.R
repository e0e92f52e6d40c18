test_that("`unlisted` equals listing every pair", {
  set.seed(1)
  cut <- drop_low_scores(two_groups(100, 0.16, 0.05, a1 = 1.4, b1 = 2))
  for (degree_corrected in c(FALSE, TRUE)) {
    differences <- explicit_differences(
      cut$graph, cut$unlisted,
      degree_corrected = degree_corrected
    )
    expect_lt(differences[["marginal"]], 0.05)
    expect_lt(differences[["omega"]], 0.01)
    expect_lt(differences[["posterior"]], 0.02)
  }
})

test_that("`unlisted` makes up for scores that were dropped", {
  set.seed(2)
  omega <- matrix(c(0.1, 0.05, 0.05, 0.1), 2)
  graph <- sample_uncertain_sbm(c(500, 500), omega, a1 = 1.4, b1 = 2)
  errors <- cutoff_errors(graph, omega)
  expect_lt(errors[["omega"]], 0.05)
  expect_lt(abs(errors[["edges"]]), 0.03)
  expect_lt(cutoff_errors(graph, omega, restore = FALSE)[["edges"]], -0.1)
})

test_that("calibrating on 5% of pairs restores the accuracy", {
  set.seed(3)
  graph <- two_groups(600, 0.06, 0.034, a1 = 1.4, b1 = 2)
  accuracy <- function(graph, weights = NULL) {
    fit <- suppressWarnings(uncertain_sbm(graph, 2, weights, progress = FALSE))
    two_group_accuracy(fit)
  }
  undistorted <- accuracy(graph)
  distorted <- igraph::edge_attr(graph, "weight")^6
  expect_lt(accuracy(graph, distorted), undistorted - 0.03)
  expect_gt(accuracy(calibrate_on_share(graph, distorted)), undistorted - 0.01)
})
