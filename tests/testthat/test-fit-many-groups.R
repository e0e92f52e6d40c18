test_that("more than fifty planted groups are found", {
  set.seed(1)
  omega <- matrix(0.002, 70, 70) + diag(0.5, 70)
  graph <- sample_uncertain_sbm(rep(25, 70), omega, a1 = 4, b1 = 1)
  fit <- expect_silent(uncertain_sbm(graph))
  expect_valid_fit(fit)
  expect_equal(glance(fit)$k, 70)
  block <- igraph::V(graph)$block
  expect_gt(igraph::compare(communities_of(fit), block, "adjusted.rand"), 0.98)

  expect_warning(
    capped <- uncertain_sbm(graph, control = sbm_control(max_k = 45)),
    "ended at its limit, 45"
  )
  expect_equal(glance(capped)$k, 45)
})

test_that("small cliques come out of a sparse rest, which is marked", {
  set.seed(2)
  omega <- matrix(0.01, 9, 9) + diag(c(0, rep(0.9, 8)))
  graph <- sample_uncertain_sbm(c(300, rep(8, 8)), omega, a1 = 4, b1 = 1)
  fit <- uncertain_sbm(graph)
  block <- igraph::V(graph)$block
  # Chance gives a further group a Bayes factor of B once in B networks at most.
  # This network has a clump with a factor near 20, which a search may find.
  scores <- summary(fit)$k_scores
  expect_lt(max(scores$score) - scores$score[scores$k == 9], log(100))
  clump <- !communities_of(fit) %in% c(1, communities_of(fit)[block > 1])
  found <- replace(communities_of(fit), clump, 1)
  expect_gt(igraph::compare(found, block, "adjusted.rand"), 0.95)
  expect_identical(which(tidy(fit)$remainder), 1L)
  expect_output(print(summary(fit)), "Community 1 is only a sparse remainder")
  expect_identical(summary(fit)$concerns, character())
})

test_that("unlinked vertices do not sway a degree-corrected fit", {
  set.seed(3)
  graph <- clear_graph(c(20, 20, 20), inside = 0.5)
  padded <- igraph::add_vertices(graph, 2000, name = paste0("x", 1:2000))
  for (k in list(3, NULL)) {
    set.seed(1)
    alone <- uncertain_sbm(graph, k)
    set.seed(1)
    fit <- uncertain_sbm(padded, k)
    expect_equal(posteriors_of(fit), posteriors_of(alone))
    expect_equal(
      label_agreement(communities_of(fit)[1:60], communities_of(alone)), 1
    )
    expect_equal(unname(sbm_marginals(fit)[61, ]), coef(fit)$gamma)
  }
})

test_that("seeds agree on a real network, and each fit converges", {
  graph <- read_quietly(data_file("string", "2021_string_interactions.tsv"))
  found <- lapply(1:5, function(seed) {
    set.seed(seed)
    communities_of(expect_silent(uncertain_sbm(graph)))
  })
  agreement <- utils::combn(5, 2, function(two) {
    igraph::compare(found[[two[1]]], found[[two[2]]], "adjusted.rand")
  })
  expect_gt(mean(agreement), 0.85)
})
