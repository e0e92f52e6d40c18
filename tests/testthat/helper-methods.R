expect_methods_work <- function(fit) {
  n <- igraph::vcount(fit)
  expect_valid_fit(fit)
  withr::local_pdf(NULL)
  testthat::expect_output(print(fit), "Uncertain block model")
  testthat::expect_output(print(summary(fit)), "Uncertain block model")
  testthat::expect_silent({
    for (type in plot_types) plot(fit, type = type)
    vertex_counts <- c(
      sum(tidy(fit)$size, !is_linked(fit)), glance(fit)$vertices,
      nrow(augment(fit)),
      length(as_communities(fit)$membership),
      igraph::vcount(recovered_network(fit)),
      igraph::vcount(simulate(fit)[[1]]),
      nrow(utils::read.csv(write_tables(fit, withr::local_tempdir())[1]))
    )
  })
  testthat::expect_equal(vertex_counts, rep(n, 7))
  testthat::expect_equal(nrow(augment(fit, "edges")), igraph::ecount(fit))
}
