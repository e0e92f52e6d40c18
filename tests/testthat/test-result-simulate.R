test_that("draws follow the marginals and the posteriors", {
  set.seed(1)
  fit <- quiet_fit(clear_graph(c(30, 20), inside = 0.3, outside = 0.07), 2)
  draws <- simulate(fit, 1000)
  ends <- igraph::as_edgelist(fit, names = FALSE)
  frequency <- pair_frequencies(draws)
  expect_frequencies(frequency[ends], posteriors_of(fit), 1000)
  expect_equal(sum(frequency) / 2, sum(frequency[ends]))
  in_first <- rowMeans(vapply(draws, communities_of, integer(50)) == 1)
  expect_frequencies(in_first, sbm_marginals(fit)[, 1], 1000)
  expect_named(igraph::vertex_attr(draws[[1]]), c("block", "name", "community"))
})

test_that("edges depend on the groups that were drawn", {
  # Two vertices that can be joined only if they share a group.
  start <- list(gamma = c(0.5, 0.5), omega = diag(0.8, 2))
  set.seed(2)
  fit <- quiet_fit(
    scored_graph(1:2, 0.5),
    start = start, fixed = TRUE, degree_corrected = FALSE
  )
  draws <- simulate(fit, 1000)
  together <- vapply(draws, function(x) diff(communities_of(x)) == 0, TRUE)
  joined <- vapply(draws, igraph::ecount, 1)
  expect_gt(mean(joined[together]) - mean(joined[!together]), 0.5)
})

test_that("unlisted pairs are drawn with their own posterior", {
  set.seed(3)
  graph <- clear_graph(c(25, 25), inside = 0.6, outside = 0.02)
  fit <- uncertain_sbm(graph, 2, unlisted = 0.05)
  draws <- simulate(fit, 1000)
  expect_true(all(vapply(draws, igraph::is_simple, TRUE)))

  density <- fit_record(fit)$density
  marginals <- sbm_marginals(fit)
  expected <- 0
  for (r in 1:2) {
    for (s in 1:2) {
      prior <- tcrossprod(coef(fit)$theta) * coef(fit)$omega[r, s]
      prior <- ifelse(prior < 0.6, prior, 1 - 0.4 * exp((0.6 - prior) / 0.4))
      edge <- 0.05 / density * prior
      chance <- edge / (edge + 0.95 / (1 - density) * (1 - prior))
      expected <- expected + outer(marginals[, r], marginals[, s]) * chance
    }
  }
  ends <- igraph::as_edgelist(fit, names = FALSE)
  expected[rbind(ends, ends[, 2:1])] <- posteriors_of(fit)
  diag(expected) <- 0
  expect_frequencies(pair_frequencies(draws), expected, 1000)
})

test_that("repeats and loops are drawn as one pair and as none", {
  ends <- c(1, 2, 2, 1, 3, 3, 2, 3)
  graph <- scored_graph(ends, c(1, 1, 1, 0), directed = TRUE)
  draw <- simulate(quiet_fit(graph, 1))[[1]]
  expect_false(igraph::is_directed(draw))
  expect_equal(igraph::as_edgelist(draw), rbind(1:2))
})

test_that("a seed repeats the draws and spares the user's stream", {
  set.seed(4)
  fit <- uncertain_sbm(clear_graph(), 3)
  stream <- .Random.seed
  draws <- lapply(simulate(fit, 2, seed = 9), graph_contents)
  expect_identical(.Random.seed, stream)
  set.seed(9)
  expect_identical(lapply(simulate(fit, 2), graph_contents), draws)
  expect_false(identical(draws[[1]], draws[[2]]))
  expect_error(simulate(fit, 1.5), "`nsim`")

  igraph::V(fit)$marginal_1[1] <- NA
  expect_error(simulate(fit), "changed after fitting")
})
