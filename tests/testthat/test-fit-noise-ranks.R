ranked <- function(graph, weights, ..., fitter = uncertain_sbm) {
  set.seed(1)
  fitter(graph, weights = weights, ..., noise = "ranks")
}

test_that("a rising change of scale, or of threads, changes nothing", {
  set.seed(1)
  graph <- clear_graph()
  score <- igraph::E(graph)$weight
  best_infinite <- replace(log(score), which.max(score), Inf)
  for (fitter in list(uncertain_sbm, uncertain_modules)) {
    one <- ranked(graph, 1000 * score^4, threads = 1, fitter = fitter)
    other <- ranked(graph, best_infinite, threads = 2, fitter = fitter)
    expect_identical(graph_contents(one), graph_contents(other))
    truth <- igraph::E(graph)$truth
    gap <- function(x) mean(rank(x)[truth]) - mean(rank(x)[!truth])
    expect_gt(gap(posteriors_of(one)), gap(score))
  }
})

test_that("ranks find the groups, and work with every method", {
  set.seed(1)
  graph <- clear_graph(c(50, 40, 30), inside = 0.45)
  counts <- round(50 * igraph::E(graph)$weight^2)
  for (k in list(3, NULL)) {
    fit <- ranked(graph, counts, k = k)
    expect_equal(communities_of(fit), igraph::V(graph)$block)
  }
  expect_methods_work(fit)
  expect_output(print(fit), "convention")
  expect_equal(glance(fit)$noise, "ranks")
  expect_equal(predict(fit, igraph::as_edgelist(fit)), posteriors_of(fit))
  expect_no_error(sbm_stability(fit, 2))
})

test_that("a reference sets the scale of the posteriors", {
  set.seed(1)
  graph <- sample_uncertain_sbm(
    c(80, 80), diag(0.08, 2) + 0.01,
    a1 = 1.4, b1 = 6
  )
  truth <- igraph::E(graph)$truth
  known <- replace(truth, c(TRUE, FALSE), NA)
  fit <- ranked(graph, log(igraph::E(graph)$weight), k = 2, reference = known)
  expect_equal(sum(posteriors_of(fit)), sum(truth), tolerance = 0.15)
})

test_that("tables, files, matrices and batches take any score", {
  set.seed(1)
  graph <- clear_graph()
  rows <- igraph::as_data_frame(graph)[1:2]
  rows$z <- round(stats::qlogis(igraph::E(graph)$weight), 3)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(rows, file, row.names = FALSE)
  suppressMessages({
    expected <- posteriors_of(ranked(rows, rows$z))
    expect_equal(posteriors_of(ranked(file, "z")), expected)
    read <- read_uncertain_graph(file, scale = "ranks")
    expect_equal(posteriors_of(ranked(read, NULL)), expected)
  })
  batch <- uncertain_sbm_batch(file, score = "z", noise = "ranks")
  expect_equal(posteriors_of(batch$fit[[1]]), expected, tolerance = 0.02)

  group <- rep(1:2, c(25, 15))
  levels <- matrix(rnorm(200), 100)[, group] + matrix(rnorm(4000), 100)
  fit <- suppressMessages(ranked(stats::cor(levels), NULL, k = 2))
  expect_equal(communities_of(fit), group)
})

test_that("`weights = 1` fits an ordinary graph", {
  set.seed(1)
  planted <- sample_uncertain_sbm(c(30, 20), diag(0.5, 2) + 0.02)
  graph <- igraph::delete_edge_attr(planted, "weight")
  expect_error(uncertain_sbm(graph), "to 1 if every edge is certain")
  for (noise in c("learned", "ranks")) {
    fit <- uncertain_sbm(graph, weights = 1, noise = noise)
    expect_equal(communities_of(fit), igraph::V(graph)$block)
    expect_true(all(posteriors_of(fit) == 1))
  }
  rows <- igraph::as_data_frame(graph)[1:2]
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(rows, file, row.names = FALSE)
  expect_error(uncertain_sbm(file), "`weights = 1`")
  for (x in list(rows, file, 3 * as.matrix(graph[]))) {
    expect_equal(tidy(quiet_fit(x, weights = 1))$size, c(30, 20))
  }
  expect_length(module_members(uncertain_modules(graph, weights = 1)), 2)
})

test_that("each refusal of a score names the way in", {
  rows <- data.frame(from = c("a", "b"), to = c("b", "c"))
  way_in <- "`noise = \"ranks\"`; turn a p-value or a distance round"
  refused <- list(
    scored_graph(1:4, c(1, 7)), cbind(rows, weight = c(-1, 0.5)),
    cbind(rows, pvalue = c(0.1, 0.2)), cbind(rows, u = 3:4, v = 5:6),
    cbind(rows, combined_score = c(5, 5000))
  )
  for (x in refused) expect_error(quiet_fit(x), way_in)
})

test_that("what ranks cannot mean is refused, or warned of", {
  graph <- scored_graph(c(1, 2, 2, 3, 2, 1), c(-2, 5, -2))
  expect_valid_fit(ranked(graph, NULL))
  expect_error(ranked(graph, c(-2, 5, Inf)), "twice with different scores")
  expect_error(ranked(graph, c(1, NA, 1)), "Scores must be numbers, but edge 2")
  expect_error(ranked(graph, NULL, unlisted = 0.1), "`unlisted` cannot be used")
  igraph::E(graph)$pvalue <- c(0.1, 0.2, 0.1)
  expect_warning(ranked(graph, "pvalue"), "minus sign")
})
