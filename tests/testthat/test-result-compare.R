fit_of <- function(edges, n, fitter = uncertain_sbm, ...) {
  fitter(planted_measurement(edges, n, ...))
}

test_that("two measurements of one network show no change", {
  block <- rep(1:8, each = 40)
  for (recall in c(1, 0.6)) {
    set.seed(1)
    edges <- planted_edges(block, 0.4, 0.01)
    fits <- replicate(2, fit_of(edges, 320, recall = recall), simplify = FALSE)
    found <- sbm_compare(fits[[1]], fits[[2]])
    expect_equal(found$communities$change, rep("kept", 8))
    expect_lte(mean(found$vertices$moved), 0.01)
    expect_lte(nrow(found$edges), 0.01 * nrow(edges))
  }
  expect_output(print(found), "does not list [34].% of the other")
})

test_that("fits that differ on the same data show no change", {
  set.seed(1)
  edges <- planted_edges(rep(1:6, each = 40), 0.4, 0.01)
  graph <- planted_measurement(edges, 240)
  found <- sbm_compare(uncertain_sbm(graph, k = 3), uncertain_sbm(graph, k = 6))
  expect_equal(unique(found$communities$change), "kept")
  expect_false(any(found$vertices$moved))
})

test_that("planted changes are found and named, in blocks and in modules", {
  cases <- list(
    list(uncertain_sbm, block = rep(1:8, each = 50), inside = 0.4, movers = 3),
    list(uncertain_modules,
      block = rep(1:25, each = 12), inside = 0.9, movers = 1
    )
  )
  for (case in cases) {
    set.seed(1)
    block <- case$block
    after <- changed_blocks(block, case$movers)
    fits <- lapply(list(block, after), function(labels) {
      edges <- planted_edges(labels, case$inside, 0.005)
      fit_of(edges, length(block), case[[1]])
    })
    found <- sbm_compare(fits[[1]], fits[[2]])
    changes <- vapply(1:6, function(x) change_of(found, which(block == x)), "")
    expect_equal(
      changes, c("split", "merged", "merged", "lost", "kept", "kept")
    )
    expect_equal(which(found$vertices$moved), attr(after, "moved"))
    expect_gt(sum(found$edges$change == "lost"), 0)
    expect_true(all(
      (found$edges$posterior_b > 0.5) == (found$edges$change == "gained")
    ))

    back <- sbm_compare(fits[[2]], fits[[1]])
    expect_equal(change_of(back, which(block == 4), "b"), "new")
    expect_equal(change_of(back, which(block == 1), "b"), "merged")
    expect_equal(back$vertices$moved, found$vertices$moved)
  }
  expect_output(print(found), "1 split, 1 merged, 1 lost, 0 new")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(found, most = 8), found)
})

test_that("what one condition never measured is no change", {
  set.seed(1)
  block <- rep(1:6, each = 40)
  edges <- planted_edges(block, 0.4, 0.01)
  absent <- c(which(block == 1), seq(41, 240, 4))
  part <- igraph::delete_vertices(planted_measurement(edges, 240), absent)
  part <- igraph::permute(part, sample(igraph::vcount(part)))
  found <- sbm_compare(fit_of(edges, 240), uncertain_sbm(part))
  expect_equal(found$communities$change, rep("kept", 5))
  expect_equal(which(!found$vertices$measured), absent)
  expect_false(any(found$vertices$moved))
  expect_false(
    any(c(found$edges$from, found$edges$to) %in% paste0("g", absent))
  )
})

test_that("fits that cannot be matched are refused", {
  set.seed(1)
  fit <- fit_of(planted_edges(rep(1:2, each = 20), 0.5, 0.02), 40)
  other <- igraph::set_vertex_attr(fit, "name", value = paste0("G", 1:40))
  expect_error(sbm_compare(fit, other), "share no vertex.*\"g1\".*\"G1\"")
  unnamed <- igraph::delete_vertex_attr(fit, "name")
  expect_error(sbm_compare(fit, unnamed), "`b` has no names")
  expect_equal(sbm_compare(unnamed, unnamed)$communities$shared, c(20, 20))
  expect_error(sbm_compare(fit, 1), "`b` must be a result")
  nothing <- uncertain_sbm(igraph::make_empty_graph(3, directed = FALSE))
  expect_output(print(sbm_compare(nothing, nothing)), "0 kept")
})
