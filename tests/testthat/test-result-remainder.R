# Four cliques, a sparse background of 150, and five vertices with no pair.
set.seed(1)
omega <- matrix(0.02, 5, 5) + diag(c(0, rep(0.8, 4)))
graph <- sample_uncertain_sbm(c(150, rep(15, 4)), omega, a1 = 4, b1 = 1)
graph <- igraph::add_vertices(graph, 5, block = 1L)
fit <- uncertain_sbm(graph, start = igraph::V(graph)$block)
unlinked <- igraph::degree(graph) == 0
in_clique <- igraph::V(graph)$block > 1

written <- function(graph) {
  file <- withr::local_tempfile(fileext = ".graphml")
  igraph::read_graph(write_uncertain_graph(graph, file), "graphml")
}

test_that("every output leaves the same vertices out of the communities", {
  expect_valid_fit(fit)
  expect_identical(igraph::V(fit)$in_community, in_clique)
  expect_identical(augment(fit)$in_community, in_clique)
  expect_identical(igraph::V(written(fit))$in_community, in_clique)
  expect_setequal(
    unlist(community_members(fit, 0)), as.character(which(in_clique))
  )
  expect_equal(glance(fit)$unassigned, 155)
  expect_output(print(fit), "In no community: 155 vertices")
})

test_that("a vertex with no pair counts towards no community's size", {
  sizes <- c(155L - sum(unlinked), rep(15L, 4))
  expect_identical(is.na(augment(fit)$community), unlinked)
  expect_identical(is.na(communities_of(written(fit))), unlinked)
  expect_identical(tabulate(augment(fit)$community), sizes)
  expect_identical(summary(fit)$communities$size, sizes)
  expect_identical(report_data(fit, NULL)$sets$size, sizes)
  expect_equal(
    as.vector(igraph::sizes(as_communities(fit))),
    c(sizes, rep(1, sum(unlinked)))
  )
})

test_that("a subgraph, or a fit stored without the mark, tells the same", {
  part <- igraph::induced_subgraph(fit, c(151, 210, 215))
  expect_identical(is.na(augment(part)$community), c(FALSE, FALSE, TRUE))

  old <- igraph::delete_vertex_attr(fit, "in_community")
  old$sbm_fit$remainder <- NULL
  expect_identical(augment(old)$in_community, in_clique)
  expect_identical(tidy(old), tidy(fit))
})

test_that("modules mark those in none in the same way", {
  modules <- with_seed(1, uncertain_modules(graph))
  expect_identical(
    augment(modules)$in_community, !is.na(communities_of(modules))
  )
  expect_true(all(augment(modules)$in_community[in_clique]))
})

test_that("no gene list joins separate pieces", {
  set.seed(2)
  omega <- diag(0.4, 3) + 0.02
  islands <- sample_uncertain_sbm(rep(30, 3), omega, a1 = 4, b1 = 1) |>
    igraph::add_vertices(22) |>
    igraph::add_edges(
      c(91:106, utils::combn(107:109, 2), utils::combn(110:112, 2)),
      weight = 0.95
    )
  piece <- igraph::components(islands)$membership
  for (k in list(NULL, 4)) {
    lists <- lapply(community_members(quiet_fit(islands, k)), as.integer)
    expect_equal(unname(lengths(lists)[1:3]), rep(30, 3))
    for (members in lists) expect_length(unique(piece[members]), 1)
  }
})

test_that("coarsening pours no community into the remainder", {
  for (k in 2:4) {
    coarse <- sbm_coarsen(fit, k)
    expect_valid_fit(coarse)
    expect_identical(tidy(coarse)$remainder, seq_len(k) == 1)
    expect_identical(igraph::V(coarse)$in_community, in_clique)
  }
})
