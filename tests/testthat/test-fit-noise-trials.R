measured_blocks <- function(sizes = c(60, 40), trials = 4) {
  graph <- sample_uncertain_sbm(
    sizes, matrix(c(0.3, 0.03, 0.03, 0.3), 2),
    trials = trials, true_positive = 0.6, false_positive = 0.02
  )
  igraph::set_vertex_attr(graph, "name", value = paste0("p", 1:sum(sizes)))
}

rates_of <- function(fit) {
  unlist(coef(fit)[c("true_positive", "false_positive")], use.names = FALSE)
}

test_that("the generator's hits are binomial", {
  set.seed(1)
  graph <- sample_uncertain_sbm(
    400, 0.2,
    trials = 4, true_positive = 0.6, false_positive = 0.1
  )
  expected <- choose(400, 2) *
    cbind(0.8 * stats::dbinom(1:4, 4, 0.1), 0.2 * stats::dbinom(1:4, 4, 0.6))
  found <- table(igraph::E(graph)$hits, igraph::E(graph)$truth)
  expect_lt(max(abs(found - expected) / sqrt(expected)), 4)
  expect_true(igraph::is_simple(graph))
  expect_error(sample_uncertain_sbm(5, 0.2, trials = 2), "Give all of")
  expect_error(
    sample_uncertain_sbm(
      5, 0.2,
      b1 = 2, trials = 2, true_positive = 1, false_positive = 0
    ),
    "`trials` cannot be used with `a1`, `b1` or `c`"
  )
})

test_that("with one group, the rates are those of a general optimiser", {
  set.seed(1)
  graph <- measured_blocks()
  fit <- uncertain_sbm(graph, 1, trials = 4, degree_corrected = FALSE)
  hits <- igraph::E(graph)$hits
  counts <- c(choose(100, 2) - length(hits), tabulate(hits, 4))
  joint <- function(p) {
    cbind(p[3] * dbinom(0:4, 4, p[1]), (1 - p[3]) * dbinom(0:4, 4, p[2]))
  }
  loss <- function(x) -sum(counts * log(rowSums(joint(plogis(x)))))
  best <- plogis(optim(c(0, -3, -2), loss, control = list(reltol = 1e-14))$par)
  expect_equal(rates_of(fit) / best[1:2], c(1, 1), tolerance = 0.005)
  real <- proportions(joint(best), 1)[, 1]
  expect_equal(posteriors_of(fit), real[hits + 1], tolerance = 0.005)
})

test_that("planted groups, rates and missed edges are found", {
  set.seed(1)
  graph <- measured_blocks(c(150, 100))
  for (k in list(2, NULL)) {
    fit <- uncertain_sbm(graph, k, trials = 4)
    expect_equal(communities_of(fit), igraph::V(graph)$block)
    expect_lt(max(abs(rates_of(fit) / c(0.6, 0.02) - 1)), 0.05)
  }
  # Bayes's rule for a pair of the first group that was never seen.
  missed <- 0.3 * 0.4^4 / (0.3 * 0.4^4 + 0.7 * 0.98^4)
  unseen <- which(graph[1, 1:150] == 0)[2]
  expect_equal(predict(fit, c(1, unseen)) / missed, 1, tolerance = 0.2)
  edges <- mean(vapply(simulate(fit, 20), igraph::ecount, 0))
  planted <- 0.3 * (choose(150, 2) + choose(100, 2)) + 0.03 * 150 * 100
  expect_equal(edges, planted, tolerance = 0.03)
})

test_that("trials that differ by pair give the rates, with or without zeros", {
  set.seed(1)
  pairs <- as.data.frame(t(utils::combn(200, 2)))
  names(pairs) <- c("from", "to")
  inside <- (pairs$from <= 100) == (pairs$to <= 100)
  real <- stats::runif(nrow(pairs)) < ifelse(inside, 0.25, 0.02)
  pairs$trials <- sample(c(2, 3, 10), nrow(pairs), replace = TRUE)
  pairs$hits <- rbinom(nrow(pairs), pairs$trials, ifelse(real, 0.5, 0.02))
  expect_rates <- function(fit) {
    expect_lt(max(abs(rates_of(fit) / c(0.5, 0.02) - 1)), 0.1)
  }
  expect_rates(quiet_fit(pairs, 2, trials = "trials"))
  seen <- igraph::graph_from_data_frame(pairs[pairs$hits > 0, ], FALSE)
  expect_message(
    fit <- uncertain_sbm(seen, 2, trials = "trials"), "`unlisted_trials`"
  )
  expect_rates(fit)

  half <- pairs[sample(nrow(pairs), nrow(pairs) / 2), ]
  tried <- igraph::graph_from_data_frame(half, FALSE)
  tried$unlisted_trials <- 0
  fit <- uncertain_sbm(tried, 2, trials = half$trials)
  expect_rates(fit)
  expect_equal(glance(fit)$unlisted / mean(real), 1, tolerance = 0.1)
})

test_that("a fit of hits works with every method, and in a batch", {
  set.seed(1)
  graph <- measured_blocks()
  fit <- uncertain_sbm(graph, trials = "trials")
  expect_methods_work(fit)
  expect_output(print(fit), "true positive 0\\.[56]")
  expect_equal(glance(fit)$false_positive, rates_of(fit)[2])
  expect_equal(rates_of(sbm_coarsen(fit, 1)), rates_of(fit))
  expect_no_error(sbm_stability(fit, 2))

  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(igraph::as_data_frame(graph), file, row.names = FALSE)
  batch <- uncertain_sbm_batch(file, score = "hits", trials = "trials")
  expect_equal(rates_of(batch$fit[[1]]), rates_of(fit), tolerance = 0.01)
  twice <- uncertain_sbm(measured_blocks(trials = 2), trials = 2)
  expect_match(summary(twice)$concerns, "two trials", all = FALSE)
})

test_that("graphs with no hits, or nothing else, fit", {
  empty <- uncertain_sbm(igraph::make_empty_graph(3, FALSE), trials = 3)
  expect_true(all(is.na(rates_of(empty))))
  expect_output(print(empty), "repeated measurements")
  full <- igraph::make_full_graph(6)
  never <- quiet_fit(full, weights = rep(0, 15), trials = 3)
  expect_equal(posteriors_of(never), rep(0, 15))
  always <- quiet_fit(full, weights = rep(3, 15), trials = 3)
  expect_valid_fit(always)
  expect_gt(min(posteriors_of(always)), 0.99)
})

test_that("impossible hits and trials are refused", {
  ring <- scored_graph(c(1, 2, 2, 3, 3, 1), c(1, 2, 3))
  refused <- function(words, ..., graph = ring) {
    expect_error(suppressMessages(uncertain_sbm(graph, ...)), words)
  }
  refused("more hits than `trials`, but edge 3 has 3 in 2", trials = 2)
  refused("edge 2 .* has 0.5", weights = c(1, 0.5, 1), trials = 2)
  refused("edge 2 .* has -1", weights = c(1, -1, 1), trials = 2)
  refused("edge 2 has 2.5", trials = c(3, 2.5, 3))
  refused("`trials` must be whole .* edge 2", trials = c(3, NA, 3))
  refused("one for each of the 3 edges", trials = c(3, 3))
  refused("name of an edge attribute", trials = "tries")
  refused("at least 2", weights = 1, trials = 1)
  refused("be used with `noise = \"ranks\"`", trials = 3, noise = "ranks")
  refused("`unlisted` cannot be used with `trials`", trials = 3, unlisted = 0.1)
  twice <- scored_graph(c(1, 2, 2, 1), c(1, 1))
  refused("tally_replicates", trials = 3, graph = twice)
  refused("different `trials`", trials = 2:3, duplicates = "max", graph = twice)
  refused("set `trials`", graph = measured_blocks())
})
