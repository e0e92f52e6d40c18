no_edges <- function(n) igraph::make_empty_graph(n, directed = FALSE)
every_pair <- c(utils::combn(6, 2))
degenerate_graphs <- list(
  "no vertices" = no_edges(0),
  "one vertex" = no_edges(1),
  "no edges" = no_edges(5),
  "one edge" = scored_graph(1:2, 0.5),
  "only loops" = scored_graph(c(1, 1, 2, 2), 0.5),
  "scores of 0" = scored_graph(every_pair, 0),
  "a certain complete graph" = scored_graph(every_pair, 1),
  "an uncertain complete graph" = scored_graph(every_pair, 0.3),
  "many components" = scored_graph(1:40, 0.8, n = 45)
)

for (name in names(degenerate_graphs)) {
  test_that(paste("every method works on", name), {
    skip_if_not_installed("withr")
    set.seed(1)
    graph <- degenerate_graphs[[name]]
    n <- igraph::vcount(graph)
    expect_methods_work(quiet_fit(graph))
    expect_methods_work(quiet_fit(graph, k = if (n == 0) 3 else min(n, 3)))
    expect_methods_work(quiet_fit(graph, k = 1, unlisted = 0.1))
  })
}

test_that("every method works with empty groups, and after a smaller refit", {
  skip_if_not_installed("withr")
  set.seed(2)
  graph <- clear_graph(c(20, 20))
  start <- list(gamma = c(0.98, 0.01, 0.01), omega = matrix(0.2, 3, 3))
  fit <- quiet_fit(graph, start = start, fixed = TRUE)
  expect_identical(tidy(fit)$size, c(40L, 0L, 0L))
  expect_methods_work(fit)
  expect_methods_work(quiet_fit(fit, k = 2))
  expect_methods_work(quiet_fit(graph, k = 12))
})

test_that("a hub of degree 100,000 is fitted", {
  set.seed(3)
  star <- igraph::make_star(100001, mode = "undirected")
  expect_valid_fit(quiet_fit(star, 2, weights = stats::runif(100000)))
})

test_that("a subgraph keeps what is local, and says what it has lost", {
  skip_if_not_installed("withr")
  withr::local_pdf(NULL)
  set.seed(4)
  fit <- uncertain_sbm(clear_graph(), 3)
  kept <- which(communities_of(fit) != 2)
  part <- igraph::induced_subgraph(fit, kept)
  expect_identical(sbm_marginals(part), sbm_marginals(fit)[kept, ])
  expect_identical(augment(part)$name, igraph::V(fit)$name[kept])
  expect_setequal(as_communities(part)$membership, 1:2)
  expect_equal(
    igraph::ecount(recovered_network(part)), sum(posteriors_of(part) >= 0.5)
  )
  expect_valid_fit(uncertain_sbm(part, 2))

  changed <- list(
    part, igraph::delete_edges(fit, 1), igraph::permute(fit, 90:1),
    igraph::add_edges(fit, c(1, 90))
  )
  for (graph in changed) {
    resized <- igraph::ecount(graph) != igraph::ecount(fit)
    cause <- if (resized) "cut down or changed" else "reordered"
    for (method in list(coef, logLik, simulate, tidy, glance)) {
      expect_error(method(graph), cause)
    }
    class(graph) <- class(fit)
    expect_error(summary(graph), cause)
    expect_error(plot(graph, type = "posterior"), cause)
    expect_output(print(graph), "cut down")
    for (type in setdiff(plot_types, c("posterior", "tree"))) {
      expect_silent(plot(graph, type = type))
    }
  }
})

test_that("what is not a fit, or is from a later release, is refused", {
  ring <- igraph::make_ring(4)
  for (method in list(sbm_marginals, as_communities, recovered_network, tidy)) {
    expect_error(method(ring), "uncertain_sbm()", fixed = TRUE)
  }
  expect_error(sbm_marginals(1:3), "uncertain_sbm()", fixed = TRUE)
  expect_null(coef(ring))
  fit <- uncertain_sbm(ring, 1, weights = rep(0.5, 4))
  fit$sbm_fit$format_version <- 99L
  expect_error(coef(fit), "version 99.*Update")
})
