# Any small multigraph, with scores of any magnitude; repeats may disagree.
arbitrary_graph <- function() {
  n <- sample(c(2:8, 20, 50), 1)
  count <- sample.int(5 * n, 1)
  scores <- switch(sample.int(5, 1),
    stats::runif(count),
    10^-stats::runif(count, 0, 300),
    rep(1e-300, count),
    sample(c(0, 1), count, replace = TRUE),
    sample(c(0, 1e-300, 0.5, 1 - 1e-16, 1), count, replace = TRUE)
  )
  ends <- sample.int(n, 2 * count, replace = TRUE)
  scored_graph(ends, scores, n, directed = stats::runif(1) < 0.3)
}

test_that("any graph gives a valid fit, and is left as it was", {
  for (seed in 1:100) {
    set.seed(seed)
    graph <- arbitrary_graph()
    before <- unserialize(serialize(graph_contents(graph), NULL))
    fit <- quiet_fit(
      graph,
      k = if (seed %% 4 > 0) sample.int(min(igraph::vcount(graph), 5), 1),
      degree_corrected = seed %% 3 > 0, duplicates = "max",
      unlisted = if (seed %% 5 == 0) 0.01 else 0
    )
    expect_valid_fit(fit)
    expect_identical(graph_contents(graph), before)
    scores <- fit_record(fit)$probability
    certain <- scores %in% c(0, 1)
    expect_identical(posteriors_of(fit)[certain], scores[certain])
  }
})

test_that("the order of vertices and edges does not matter", {
  omega <- matrix(c(0.3, 0.05, 0.05, 0.3), 2)
  for (seed in 1:6) {
    set.seed(seed)
    graph <- clear_graph(c(45, 25), inside = 0.3, outside = 0.05)
    fit_from <- function(graph, membership) {
      uncertain_sbm(
        graph,
        start = list(membership = membership, gamma = 2:1 / 3, omega = omega),
        fixed = TRUE, degree_corrected = seed %% 2 == 0,
        control = sbm_control(tolerance = 1e-6)
      )
    }
    block <- igraph::V(graph)$block
    moved_to <- sample.int(70)
    edges <- sample.int(igraph::ecount(graph))
    ends <- igraph::as_edgelist(graph, names = FALSE)[edges, 2:1]
    shuffled <- scored_graph(
      moved_to[t(ends)], igraph::E(graph)$weight[edges],
      n = 70
    )
    one <- fit_from(graph, block)
    other <- fit_from(shuffled, block[order(moved_to)])
    expect_lt(
      max(
        abs(sbm_marginals(other)[moved_to, ] - sbm_marginals(one)),
        abs(posteriors_of(other) - posteriors_of(one)[edges]),
        abs(logLik(other) / logLik(one) - 1)
      ),
      1e-4
    )
  }
})

test_that("set.seed() fixes the fit, whatever the thread count", {
  set.seed(1)
  large <- clear_graph(c(2500, 1500), inside = 0.006, outside = 0.001)
  for (case in list(list(clear_graph(), NULL), list(large, 2))) {
    fitted_with <- function(threads) {
      set.seed(2)
      fit <- quiet_fit(case[[1]], case[[2]], threads = threads)
      list(graph_contents(fit), next_draw = stats::runif(1))
    }
    expect_identical(fitted_with(2), fitted_with(1))
  }
})
