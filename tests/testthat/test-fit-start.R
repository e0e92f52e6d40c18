test_that("every kind of labelling gives the same start, and sets k", {
  set.seed(1)
  graph <- clear_graph()
  block <- igraph::V(graph)$block
  from <- function(start) {
    set.seed(1)
    sbm_marginals(uncertain_sbm(graph, start = start))
  }
  expected <- from(block)
  expect_identical(ncol(expected), 3L)
  expect_identical(from(letters[block]), expected)
  expect_identical(from(factor(block - 1)), expected)
  expect_identical(from(list(membership = block)), expected)
  expect_identical(from(igraph::make_clusters(graph, block)), expected)
  expect_identical(
    from(rev(stats::setNames(block, igraph::V(graph)$name))), expected
  )
})

test_that("fixed parameters come back as given", {
  set.seed(2)
  graph <- clear_graph(c(60, 30))
  given <- list(gamma = c(0.6, 0.4), omega = matrix(c(0.3, 0.03, 0.03, 0.4), 2))
  start <- c(given, list(membership = igraph::V(graph)$block))
  fit <- uncertain_sbm(graph, start = start, fixed = TRUE)
  expect_equal(coef(fit)[names(given)], given, tolerance = 1e-6)
  expect_identical(attr(logLik(fit), "df"), 0)

  learned <- uncertain_sbm(graph, start = start)
  expect_equal(coef(learned)$gamma, c(2, 1) / 3, tolerance = 0.02)
  expect_identical(attr(logLik(learned), "df"), 4)
})

test_that("a bad start is explained", {
  graph <- scored_graph(c(1, 2, 2, 3, 3, 4), 0.5)
  refused <- function(start, pattern, ...) {
    expect_error(uncertain_sbm(graph, start = start, ...), pattern)
  }
  refused(1:3, "each of the 4 vertices")
  refused(c(1, 0, 1, 0), "vertex 2 has 0")
  refused(c(1, 2, NA, 1), "vertex 3 has NA")
  refused(c("a", "b", NA, "a"), "vertex 3 has NA")
  refused(c(1, 2, 1.5, 1), "vertex 3 has 1.5")
  refused(c(1, 2, 3, 1), "label 3.*2 groups", k = 2)
  refused(list(theta = 1:4), "`theta`")
  refused(list(1:4), "unnamed")
  refused(list(gamma = "a"), "numbers")
  refused(list(gamma = c(0.5, 0.5)), "3 groups", k = 3)
  refused(list(gamma = c(0.5, 0.5), omega = diag(3)), "2 groups")
  refused(list(omega = 1:4 / 10), "square")
  refused(list(omega = matrix(1:4 / 10, 2)), "symmetric")
  refused(list(omega = matrix(c(0.1, NA, NA, 0.1), 2)), "omega")
  refused(list(gamma = c(-1, 2)), "gamma")
  refused(NULL, "needs parameters", fixed = TRUE)
})

test_that("named labels may cover only some vertices, or vertices now gone", {
  set.seed(3)
  graph <- clear_graph(inside = 0.6)
  block <- stats::setNames(igraph::V(graph)$block, igraph::V(graph)$name)
  old <- igraph::induced_subgraph(graph, which(seq_along(block) %% 5 > 0))
  old <- uncertain_sbm(igraph::add_vertices(old, 2, name = c("y", "z")), 3)
  starts <- list(
    as_communities(old), old, block[c(TRUE, FALSE, FALSE)],
    c(gone = 1, block + 1), replace(block, 1:5, NA)
  )
  for (start in starts) {
    fit <- suppressMessages(uncertain_sbm(graph, start = start))
    expect_identical(glance(fit)$k, 3L)
    expect_identical(communities_of(fit), unname(block))
  }
  expect_message(uncertain_sbm(graph, start = block[-1]), "for 1 vertex")
  expect_error(uncertain_sbm(graph, start = c(a = 1, b = 2)), "\"a\".*unname")
})

test_that("a vertex without a label starts on its own side", {
  set.seed(1)
  graph <- sample_uncertain_sbm(
    list(c(30, 20), c(25, 15)), diag(0.5, 2) + 0.02,
    a1 = 2, b1 = 2, bipartite = TRUE
  )
  igraph::V(graph)$name <- paste0("v", 1:90)
  block <- stats::setNames(igraph::V(graph)$block, igraph::V(graph)$name)
  start <- block[c(TRUE, FALSE)]
  fit <- quiet_fit(graph, start = start, bipartite = TRUE)
  expect_equal(label_agreement(communities_of(fit), block), 1)
})
