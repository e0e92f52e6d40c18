# Inputs that hold no structure, or not the one that the fit takes them for.

correlations <- function(values) {
  igraph::graph_from_adjacency_matrix(
    stats::cor(values) + 1, "undirected",
    weighted = TRUE, diag = FALSE
  )
}

expect_told <- function(fitting, pattern) {
  testthat::expect_warning(fit <- suppressMessages(fitting), pattern)
  testthat::expect_match(summary(fit)$concerns, pattern, all = FALSE)
}

test_that("a graph with only hubs has next to no modules", {
  set.seed(1)
  for (least in 1:2) {
    degrees <- 2 * pmin(150, round(least / stats::runif(1500)^0.75))
    graph <- igraph::simplify(igraph::sample_degseq(degrees))
    fit <- uncertain_modules(graph, rep(0.9, igraph::ecount(graph)))
    expect_lte(glance(fit)$modules, 5)
  }
})

test_that("cliques or a star of low scores keep them", {
  cliques <- scored_graph(c(outer(c(utils::combn(5, 2)), 5 * 0:49, "+")), 0.05)
  star <- scored_graph(c(rbind(1, 2:300)), 0.05)
  for (graph in list(cliques, star)) {
    expect_lt(mean(posteriors_of(quiet_fit(graph))), 0.1)
    expect_lt(mean(posteriors_of(uncertain_modules(graph))), 0.1)
  }
})

test_that("correlations of noise are told from those of real groups", {
  set.seed(1)
  for (samples in c(8, 30)) {
    noise <- matrix(stats::rnorm(samples * 120), samples)
    expect_told(
      uncertain_sbm(correlations(noise), noise = "ranks"),
      "pure noise.*more samples"
    )
    signal <- matrix(stats::rnorm(samples * 4), samples)[, rep(1:4, 30)]
    expect_silent(
      uncertain_sbm(correlations(noise + 1.5 * signal), noise = "ranks")
    )
  }
  expect_told(
    uncertain_modules(correlations(noise), noise = "ranks"), "pure noise"
  )
})

test_that("reversed scores are told from sets of false pairs", {
  set.seed(1)
  omega <- diag(0.5, 20) + 0.002
  graph <- sample_uncertain_sbm(rep(20, 20), omega, a1 = 2, b1 = 1)
  reversed <- 1 - igraph::E(graph)$weight
  for (fitter in list(uncertain_sbm, uncertain_modules)) {
    expect_identical(summary(fitter(graph))$concerns, character())
    expect_told(fitter(graph, weights = reversed), "reversed.*minus sign")
    # Its false sets are cliques, and have the lowest scores.
    expect_identical(summary(fitter(correlated_graph()))$concerns, character())
  }
})

test_that("a directed fit of pairs that are listed both ways says so", {
  set.seed(1)
  graph <- clear_graph()
  ends <- igraph::as_edgelist(graph, names = FALSE)
  score <- igraph::E(graph)$weight
  both <- function(back) {
    scored_graph(t(rbind(ends, ends[, 2:1])), c(score, back), directed = TRUE)
  }
  expect_told(uncertain_sbm(both(score), directed = TRUE), "directed = FALSE")
  expect_silent(uncertain_sbm(both(score), 3))
  apart <- quiet_fit(both(sample(score)), 3, directed = TRUE)
  expect_false(any(grepl("both ways", summary(apart)$concerns)))
})
