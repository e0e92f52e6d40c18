# Probabilities of membership must cover the doubt between partitions.

certainties_of <- function(fit) igraph::vertex_attr(fit, "community_prob")

test_that("groups that could be cut anywhere are not sure", {
  # Every rotation of a ring's partition is as good as any other.
  ring <- igraph::connect(igraph::make_ring(600), 8)
  fit <- with_seed(1, quiet_fit(ring, weights = 1))
  expect_valid_fit(fit)
  # R rotations of a group, each by up to half its length, have 2 / (R + 1) of
  # it in common. Matching by overlap favours close ones, so allow twice that.
  searches <- glance(fit)$restarts
  expect_gte(searches, 8)
  expect_lt(mean(certainties_of(fit) >= 0.95), 4 / (searches + 1))

  once <- sbm_control(restarts = 1)
  single <- with_seed(1, quiet_fit(ring, weights = 1, control = once))
  expect_gt(mean(certainties_of(single) >= 0.95), 0.5)
})

test_that("a partition that clearly wins takes one repeat, and stays sure", {
  set.seed(1)
  graph <- clear_graph(rep(30, 45), inside = 0.6, outside = 0.002)
  fit <- uncertain_sbm(graph)
  expect_equal(glance(fit)$restarts, 2)
  expect_equal(glance(fit)$restarts_at_best, 2)
  expect_gt(mean(certainties_of(fit) >= 0.95), 0.99)
})

test_that("each fifth of the vertices is right as often as it claims", {
  skip_on_cran()
  # Weak groups, with sticky vertices and false sets. The share that is right in
  # the least certain fifth has a standard error of 0.012 over these networks.
  fits <- lapply(1:4, function(seed) {
    set.seed(seed)
    quiet_fit(correlated_graph(rep(150, 10), 0.06, 0.004, sets = 30))
  })
  judged <- judged_vertices(fits)
  expect_lt(mean(judged$right), 0.99)
  # In one network of three, some false sets become small communities. Their
  # members err together: over 24 networks the largest gap is 0.033, with a
  # standard error of 0.02 for four, and they hold 1.1% of the vertices.
  in_false_set <- unlist(lapply(fits, function(fit) {
    tabulate(communities_of(fit))[communities_of(fit)] < 50
  }))
  expect_lt(max(abs(gaps_by_fifth(judged[!in_false_set, ]))), 0.03)
  expect_lt(mean(in_false_set), 0.03)
  expect_lt(max(abs(gaps_by_fifth(judged))), 0.033 + 2 * 0.02)
})

test_that("sure vertices of a real network come back", {
  graph <- read_quietly(data_file("yeast", "collins2007.txt"))
  expect_honest <- function(fitter, seeds) {
    found <- rowMeans(vapply(seeds, FUN.VALUE = numeric(3), function(seed) {
      with_seed(seed, honesty(fitter(graph), graph, fitter))
    }))
    expect_gt(found[["sure"]], 0.5)
    expect_gt(found[["back"]], 0.94)
  }
  # Over 100 seeds, the blocks' share is 0.97 with a standard deviation of
  # 0.025, so a mean of six has three standard errors to spare. That of the
  # modules is 0.99, and varies by 0.005.
  expect_honest(uncertain_sbm, 1:6)
  expect_honest(uncertain_modules, 1)
})

test_that("so do they with k given", {
  graph <- read_quietly(data_file("string", "2021_string_interactions.tsv"))
  fitter <- function(graph) quiet_fit(graph, k = 5)
  set.seed(1)
  expect_gt(honesty(fitter(graph), graph, fitter)[["back"]], 0.94)
})

test_that("pooled marginals do not depend on the threads", {
  set.seed(1)
  graph <- correlated_graph(rep(10, 30), inside = 0.45)
  for (k in list(NULL, 3)) {
    fits <- lapply(1:2, function(threads) {
      with_seed(1, quiet_fit(graph, k, threads = threads))
    })
    expect_identical(sbm_marginals(fits[[1]]), sbm_marginals(fits[[2]]))
  }
})
