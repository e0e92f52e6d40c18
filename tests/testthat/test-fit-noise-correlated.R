test_that("posteriors stay calibrated where errors are correlated", {
  set.seed(1)
  graph <- correlated_graph()
  truth <- igraph::edge_attr(graph, "truth")
  score <- ranking_auc(igraph::edge_attr(graph, "weight"), truth)
  for (fit in list(uncertain_sbm(graph), uncertain_modules(graph))) {
    expect_lt(calibration_gap(posteriors_of(fit), truth), 0.03)
    expect_gt(ranking_auc(posteriors_of(fit), truth), score + 0.1)
  }
})

test_that("top finds hidden pairs better than counts of paths do", {
  # One network hides 150 pairs, so a share near 0.09 has a standard error of
  # 0.023 there, which is more than the lead.
  found <- rowMeans(vapply(1:12, function(seed) {
    set.seed(seed)
    split <- hide_confident(correlated_graph())
    count <- nrow(split$hidden)
    top <- suppressMessages(predict(uncertain_sbm(split$graph), top = count))
    guesses <- c(list(top), path_baselines(split$graph, count))
    vapply(guesses, share_found, 0, split$hidden)
  }, double(3)))
  expect_gt(found[1], max(found[-1]))
})

test_that("top finds what shared partners show and the groups do not", {
  set.seed(3)
  split <- hide_confident(correlated_graph(inside = 0.9))
  count <- nrow(split$hidden)
  found <- vapply(c("learned", "paper"), function(noise) {
    fit <- quiet_fit(split$graph, k = 1, noise = noise)
    share_found(suppressMessages(predict(fit, top = count)), split$hidden)
  }, 0)
  expect_gt(found[["learned"]], found[["paper"]] + 0.15)
})

test_that("predict(), simulate() and recovered_network() tell one story", {
  set.seed(4)
  graph <- correlated_graph(rep(10, 12), sets = 3, sticky = 0.1)
  fit <- uncertain_sbm(graph, unlisted = 0.005)
  expect_equal(fit_record(fit)$noise$errors, "correlated")
  listed <- igraph::as_edgelist(fit, names = FALSE)
  expect_identical(predict(fit, listed), posteriors_of(fit))
  expect_equal(
    igraph::ecount(recovered_network(fit)), sum(posteriors_of(fit) >= 0.5)
  )

  pairs <- every_pair(120)
  posterior <- predict(fit, pairs)
  unlisted <- !pair_keys(pairs[, 1], pairs[, 2]) %in%
    pair_keys(listed[, 1], listed[, 2])
  expect_equal(mean(posterior[unlisted]) / 0.005, 1, tolerance = 0.05)
  top <- predict(fit, top = 200)
  expect_equal(top$posterior, -sort(-posterior[unlisted])[1:200])
  expect_equal(predict(fit, top), top$posterior)

  frequency <- pair_frequencies(simulate(fit, 1000))[pairs]
  expect_frequencies(frequency, posterior, 1000)
  expect_equal(mean(frequency[unlisted]) / 0.005, 1, tolerance = 0.05)
})
