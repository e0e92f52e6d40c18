test_that("a fit is the input graph, with planted communities found", {
  set.seed(1)
  graph <- clear_graph()
  graph$organism <- "invented"
  fit <- expect_silent(uncertain_sbm(graph, k = 3))
  expect_valid_fit(fit)
  expect_gte(mean(communities_of(fit) == igraph::V(graph)$block), 0.97)

  before <- graph_contents(graph)
  after <- graph_contents(fit)
  expect_identical(after[1:3], before[1:3])
  for (kind in c("graph", "vertex", "edge")) {
    for (name in names(before[[kind]])) {
      expect_identical(after[[kind]][[name]], before[[kind]][[name]])
    }
  }
  expect_named(after$vertex, c(
    names(before$vertex), "community", "community_prob",
    paste0("marginal_", 1:3), "in_community"
  ))
  expect_identical(rownames(sbm_marginals(fit)), igraph::V(graph)$name)
})

test_that("posteriors tell true edges from false better than the scores", {
  set.seed(2)
  graph <- clear_graph(c(80, 80), inside = 0.2, outside = 0.005)
  fit <- uncertain_sbm(graph, k = 2)
  error <- function(belief) mean((belief - igraph::E(graph)$truth)^2)
  expect_lt(error(posteriors_of(fit)), error(igraph::E(graph)$weight))
})

test_that("one plain group gives the scores back", {
  set.seed(3)
  graph <- clear_graph()
  fit <- uncertain_sbm(graph, k = 1, degree_corrected = FALSE)
  scores <- igraph::E(graph)$weight
  expect_equal(posteriors_of(fit), scores, tolerance = 1e-6)
  expect_equal(as.numeric(logLik(fit)), 0, tolerance = 1e-6)
  density <- sum(scores) / choose(90, 2)
  expect_equal(c(coef(fit)$omega), density, tolerance = 1e-6)
})

test_that("k is chosen, from a search or from candidates", {
  set.seed(4)
  graph <- clear_graph()
  searched <- summary(uncertain_sbm(graph))
  expect_identical(searched$overview$k, 3L)
  scores <- searched$k_scores[searched$k_scores$eligible, ]
  expect_identical(scores$k[which.max(scores$score)], 3L)

  compared <- summary(uncertain_sbm(graph, k = c(5, 2, 3, 3)))
  expect_identical(compared$overview$k, 3L)
  expect_identical(compared$k_scores$k, c(2L, 3L, 5L))
})

test_that("a search that ends at max_k warns, as does a fit cut short", {
  set.seed(5)
  graph <- clear_graph()
  expect_warning(
    uncertain_sbm(graph, control = sbm_control(max_k = 2)), "`max_k`"
  )
  expect_silent(uncertain_sbm(graph, k = 2, control = sbm_control(max_k = 2)))
  hasty <- sbm_control(max_sweeps = 1, tolerance = 1e-12)
  expect_warning(uncertain_sbm(graph, 3, control = hasty), "did not converge")
})

test_that("repeats count once, in any direction, and loops not at all", {
  set.seed(6)
  graph <- clear_graph()
  ends <- igraph::as_edgelist(graph, names = FALSE)
  scores <- igraph::E(graph)$weight
  messy <- scored_graph(
    c(t(ends), t(ends[, 2:1]), 5, 5), c(scores, scores, 0.9),
    n = 90, directed = TRUE
  )
  set.seed(1)
  clean_fit <- uncertain_sbm(graph, 3)
  set.seed(1)
  expect_message(messy_fit <- uncertain_sbm(messy, 3), "1 loop")
  expect_true(igraph::is_directed(messy_fit))
  expect_identical(
    posteriors_of(messy_fit), c(rep(posteriors_of(clean_fit), 2), NA)
  )
  expect_equal(glance(messy_fit), glance(clean_fit))
  expect_identical(
    graph_contents(recovered_network(messy_fit))$ends,
    graph_contents(recovered_network(clean_fit))$ends
  )
  expect_equal(
    as_communities(messy_fit)$modularity, as_communities(clean_fit)$modularity
  )
})

test_that("`duplicates` settles listings that differ", {
  graph <- scored_graph(c(1, 2, 2, 1, 2, 3), c(0.2, 0.6, 0.5))
  expect_error(uncertain_sbm(graph, 1), "1 -- 2.*`duplicates`")
  settled <- c(max = 0.6, min = 0.2, mean = 0.4)
  for (rule in names(settled)) {
    fit <- uncertain_sbm(graph, 1, duplicates = rule, degree_corrected = FALSE)
    expected <- c(settled[[rule]], settled[[rule]], 0.5)
    expect_equal(posteriors_of(fit), expected, tolerance = 1e-6)
    expect_identical(igraph::E(fit)$weight, c(0.2, 0.6, 0.5))
  }
})

test_that("a table is fitted like the graph that it describes", {
  set.seed(7)
  table <- igraph::as_data_frame(clear_graph())[c("from", "to", "weight")]
  set.seed(1)
  expected <- posteriors_of(quiet_fit(as_uncertain_graph(table), 3))
  names(table)[3] <- "mine"
  table$other <- 0.5
  for (weights in list("mine", table$mine)) {
    set.seed(1)
    expect_identical(posteriors_of(quiet_fit(table, 3, weights)), expected)
  }
})

test_that("a refit leaves nothing of the earlier fit", {
  set.seed(8)
  graph <- clear_graph()
  first <- quiet_fit(graph, 5)
  set.seed(1)
  refit <- uncertain_sbm(first, 2)
  set.seed(1)
  fresh <- uncertain_sbm(graph, 2)
  expect_identical(graph_contents(refit), graph_contents(fresh))
})

test_that("the paper's protein network splits as its authors' program does", {
  table <- utils::read.table(data_file("string", "314723.edges"))
  reference <- utils::read.delim(data_file("string", "314723.reference_k3.tsv"))
  graph <- igraph::graph_from_data_frame(table, FALSE, reference["vertex"])
  for (seed in 1:10) {
    set.seed(seed)
    fit <- uncertain_sbm(graph, k = 3, weights = "V3", noise = "paper")
    expect_gte(label_agreement(communities_of(fit), reference$community), 0.95)
  }
  expect_match(summary(fit)$concerns, "calibrated", all = FALSE)
})

test_that("tiny networks fit about as well as from their true groups", {
  omega <- matrix(c(0.6, 0.12, 0.12, 0.6), 2)
  for (seed in 1:8) {
    set.seed(seed)
    graph <- sample_uncertain_sbm(c(12, 12), omega, a1 = 3, b1 = 2)
    from_truth <- glance(quiet_fit(graph, start = igraph::V(graph)$block))
    found <- glance(quiet_fit(graph, 2))
    # Groups are put down to chance unless they earn half their price, and 24
    # vertices pay 24 / 200 of that. Only such a fit may fall further short.
    unearned <- if (found$gain == 0) from_truth$gain_needed / 2 * 24 / 200
    expect_lt(from_truth$logLik - found$logLik, 0.3 + sum(unearned))
  }
})
