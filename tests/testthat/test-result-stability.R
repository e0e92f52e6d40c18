test_that("stability predicts which vertices are in their planted group", {
  set.seed(1)
  graph <- clear_graph(c(200, 150, 100), inside = 0.07, outside = 0.012)
  fit <- uncertain_sbm(graph, 3)
  stability <- sbm_stability(fit, 10)$vertices$stability
  counts <- table(communities_of(fit), igraph::V(fit)$block)
  right <- max.col(counts, "first")[communities_of(fit)] == igraph::V(fit)$block
  expect_gt(sum(!right), 10)
  expect_gt(mean(outer(stability[right], stability[!right], ">")), 0.75)
})

test_that("clear communities are stable, and pure noise is not", {
  set.seed(2)
  clear <- sbm_stability(uncertain_sbm(clear_graph(inside = 0.6), 3), 4)
  expect_gt(min(clear$communities$stability), 0.9)
  expect_output(print(clear), "3 stable, 0 doubtful, 0 unstable")
  noise <- sample_uncertain_sbm(200, 0.05, a1 = 2, b1 = 2)
  for (k in list(NULL, 2, 4)) {
    result <- sbm_stability(quiet_fit(noise, k), 4)
    expect_lt(max(result$communities$stability, na.rm = TRUE), 0.5)
    expect_lt(max(result$vertices$stability), 0.5)
  }
})

test_that("modules are judged too, and a vertex in none is not", {
  set.seed(3)
  pairs <- rbind(
    clique_pairs(split(1:32, 1:4)),
    data.frame(from = 1, to = 33, weight = 0.2)
  )
  fit <- uncertain_modules(convert_quietly(pairs))
  result <- sbm_stability(fit, 3)
  expect_identical(result$communities$size, rep(8L, 4))
  expect_gt(min(result$communities$lowest), 0.75)
  expect_identical(result$vertices$name[is.na(result$vertices$stability)], "33")
})

test_that("a seed fixes the result under any plan", {
  skip_on_cran()
  skip_if_not_installed("future")
  set.seed(4)
  fit <- uncertain_sbm(clear_graph(inside = 0.2), 3)
  run <- function(seed) with_seed(seed, sbm_stability(fit, 3))
  here <- run(1)
  expect_false(identical(run(2), here))
  before <- future::plan("multisession", workers = 2)
  on.exit(future::plan(before))
  expect_identical(run(1), here)
})

test_that("a graph with nothing to judge gets no stability", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (n in c(0, 3)) {
    empty <- scored_graph(integer(), double(), n)
    for (fit in list(uncertain_sbm(empty, 1), uncertain_modules(empty))) {
      result <- sbm_stability(fit, 2)
      expect_identical(result$vertices$stability, rep(NA_real_, n))
      expect_output(print(result), "0 stable")
      expect_silent(plot(result))
    }
  }
  expect_error(sbm_stability(fit, 0), "`times`")
})
