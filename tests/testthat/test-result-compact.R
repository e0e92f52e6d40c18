# Among many communities, the marginals and omega are ALTREP vectors.
many_cliques <- function(count) {
  sets <- split(seq_len(4 * count), rep(seq_len(count), each = 4))
  ends <- unlist(lapply(sets, utils::combn, 2), use.names = FALSE)
  graph <- igraph::make_graph(ends, directed = FALSE)
  igraph::set_edge_attr(graph, "weight", value = 0.9)
}

doubtful_fit <- function(...) {
  set.seed(1)
  omega <- matrix(0.002, 60, 60) + diag(0.5, 60)
  graph <- sample_uncertain_sbm(rep(14, 60), omega, a1 = 4, b1 = 1, ...)
  quiet_fit(igraph::add_vertices(graph, 2), ...)
}

megabytes_held <- function() sum(gc()[, 2])

test_that("a thousand cliques are found, and take no room for n by k values", {
  graph <- many_cliques(1000)
  glance(uncertain_sbm(many_cliques(50)))
  before <- megabytes_held()
  fit <- uncertain_sbm(graph)
  expect_identical(communities_of(fit), rep(1:1000, each = 4))
  expect_identical(dim(sbm_marginals(fit)), c(4000L, 1000L))
  expect_output(print(fit), "1,?000")
  expect_identical(dim(coef(fit)$omega), c(1000L, 1000L))
  # In full, the marginals take 32 MB and omega 8.
  expect_lt(megabytes_held() - before, 4)
})

test_that("compact values read alike by element, by column and when saved", {
  for (directed in c(FALSE, TRUE)) {
    fit <- doubtful_fit(directed = directed)
    expect_gt(glance(fit)$k, 40)
    if (!directed) expect_valid_fit(fit)
    marginals <- sbm_marginals(fit)
    expect_equal(rowSums(marginals), rep(1, 842))
    expect_identical(max.col(marginals, "first"), communities_of(fit))
    certainty <- igraph::vertex_attr(fit, "community_prob")
    expect_identical(apply(marginals, 1, max), certainty)
    column <- igraph::vertex_attr(fit, "marginal_7")
    expect_identical(column[c(842, 1, 90)], marginals[c(842, 1, 90), 7])
    expect_identical(sum(column), sum(marginals[, 7]))

    saved <- serialize(fit, NULL)
    expect_length(grepRaw("compact_columns", saved, fixed = TRUE), 0)
    copy <- unserialize(saved)
    expect_identical(sbm_marginals(copy), marginals)
    expect_equal(tidy(copy), tidy(fit))
    expect_equal(tidy(sbm_coarsen(copy, 5)), tidy(sbm_coarsen(fit, 5)))
    expect_equal(
      suppressMessages(predict(copy, top = 20)$prior),
      suppressMessages(predict(fit, top = 20)$prior)
    )
    expect_identical(coef(copy), coef(fit))
  }
})

test_that("changing a compact vector changes that copy alone", {
  fit <- doubtful_fit()
  marginals <- sbm_marginals(fit)
  omega <- coef(fit)$omega
  expect_identical(omega, t(omega))
  omega[2, 2] <- -1
  expect_gt(coef(fit)$omega[2, 2], 0)

  changed <- igraph::set_vertex_attr(fit, "marginal_2", 3, -1)
  expect_identical(sbm_marginals(changed), replace(marginals, 842 + 3, -1))
  expect_identical(sbm_marginals(fit), marginals)
  expect_error(sbm_coarsen(changed, 5), "`marginals`")
})

test_that("a changed fit does not get the tree of the one before", {
  fit <- doubtful_fit()
  tree <- stats::as.hclust(fit)
  posterior <- igraph::E(fit)$posterior
  halved <- igraph::set_edge_attr(fit, "posterior", value = posterior / 2)
  expect_lt(max(stats::as.hclust(halved)$height), max(tree$height))
  expect_identical(stats::as.hclust(fit), tree)
})
