# The reference knows the planted groups as complexes, which is not the truth
# that the scores were calibrated on.
reference_example <- function(seed = 1) {
  set.seed(seed)
  graph <- correlated_graph(rep(10, 30), sets = 8)
  block <- igraph::vertex_attr(graph, "block")
  ends <- igraph::as_edgelist(graph, names = FALSE)
  list(
    graph = graph, together = block[ends[, 1]] == block[ends[, 2]],
    complexes = split(igraph::vertex_attr(graph, "name"), block)[1:15],
    known = block[ends[, 1]] <= 15 & block[ends[, 2]] <= 15,
    held_out = block[ends[, 1]] > 15 & block[ends[, 2]] > 15
  )
}

# On one network, a misplaced vertex or two decide most of this error.
test_that("a reference halves the squared error among other vertices", {
  for (method in list(uncertain_sbm, uncertain_modules)) {
    errors <- vapply(lapply(1:4, reference_example), function(example) {
      vapply(list(NULL, example$complexes), function(reference) {
        fit <- with_seed(1, method(example$graph, reference = reference))
        mean((posteriors_of(fit) - example$together)[example$held_out]^2)
      }, 0)
    }, double(2))
    expect_lt(sum(errors[2, ]), sum(errors[1, ]) / 2)
  }
})

test_that("both functions learn what holds among other vertices", {
  example <- reference_example()
  truth <- example$together[example$held_out]
  held_out <- function(values) values[example$held_out]
  scores <- igraph::edge_attr(example$graph, "weight")
  score <- ranking_auc(held_out(scores), truth)
  for (method in list(uncertain_sbm, uncertain_modules)) {
    plain <- with_seed(1, method(example$graph))
    fit <- with_seed(1, method(example$graph, reference = example$complexes))
    expect_identical(communities_of(fit), communities_of(plain))
    posterior <- held_out(posteriors_of(fit))
    gain <- ranking_auc(posterior, truth) - score
    expect_gt(gain, 0.1)

    report <- summary(fit)
    expect_lt(abs(report$reference$gain - gain), 0.05)
    expect_equal(
      report$reference$positives, sum(example$together & example$known)
    )
    expect_output(print(report), "cross-validated\\s+by\\s+vertex")
    expect_null(summary(plain)$reference)
  }
})

test_that("every form of a reference gives the same fit", {
  example <- reference_example()
  labels <- replace(example$together, !example$known, NA)
  graph <- igraph::set_edge_attr(example$graph, "known", value = labels)
  ends <- igraph::as_edgelist(graph)
  forms <- list(
    example$complexes, "known", data.frame(ends[, 2:1], labels),
    list(positives = ends[which(labels), ], negatives = ends[which(!labels), ])
  )
  learn <- function(reference) {
    posteriors_of(quiet_fit(graph, 1, reference = reference))
  }
  expected <- learn(labels)
  for (form in forms) expect_identical(learn(form), expected)
})

test_that("labels may run along the rows of a table with repeats", {
  example <- reference_example()
  table <- data.frame(
    igraph::as_edgelist(example$graph, names = FALSE),
    weight = igraph::edge_attr(example$graph, "weight")
  )
  learn <- function(...) posteriors_of(quiet_fit(..., k = 1))
  # These numbers are names, and not the ids of the converted graph.
  expected <- learn(table, reference = data.frame(table[1:2], example$together))
  expect_gt(ranking_auc(expected, example$together), 0.9)
  twice <- rbind(table, table)
  labels <- c(rep(NA, nrow(table)), example$together)
  expect_equal(learn(twice, reference = labels), expected)
  expect_equal(learn(cbind(twice, labels), reference = "labels"), expected)
})

test_that("the methods follow the posteriors that a reference gave", {
  set.seed(2)
  graph <- clear_graph(c(30, 20))
  graph <- igraph::add_edges(graph, c(1, 1), weight = 0.5, truth = TRUE)
  igraph::E(graph)$weight[1:2] <- c(0, 1)
  fit <- quiet_fit(graph, 2, reference = "truth")
  expect_methods_work(fit)
  expect_equal(posteriors_of(fit)[1], 0)
  ends <- utils::head(igraph::as_edgelist(fit, names = FALSE), -1)
  posterior <- utils::head(posteriors_of(fit), -1)
  expect_identical(predict(fit, ends), posterior)
  frequency <- pair_frequencies(simulate(fit, 1000))
  expect_frequencies(frequency[ends], posterior, 1000)
})

test_that("a batch takes a reference", {
  example <- reference_example()
  folder <- withr::local_tempdir()
  batch <- suppressMessages(uncertain_sbm_batch(
    list(example$graph),
    k = 1, reference = example$complexes, out_dir = folder
  ))
  expect_gt(summary(readRDS(batch$file))$reference$gain, 0)
})

test_that("a reference that cannot help is refused or doubted", {
  example <- reference_example()
  graph <- example$graph
  for (method in list(uncertain_sbm, uncertain_modules)) {
    expect_error(
      method(graph, noise = "paper", reference = example$complexes),
      "`reference` cannot be used with `noise = \"paper\"`"
    )
    expect_error(
      method(graph, reference = example$complexes[1]), "too small.* and 0\\."
    )
    expect_error(method(graph, reference = list("x")), "None of the vertices")
    expect_error(method(graph, reference = TRUE), "must be a table")
  }
  hub <- igraph::incident(graph, which.max(igraph::degree(graph)))
  labels <- rep(NA, igraph::ecount(graph))
  labels[hub] <- seq_along(hub) %% 2 == 0
  expect_warning(
    fit <- uncertain_sbm(graph, 1, reference = labels), "too few vertices"
  )
  expect_output(print(summary(fit)), "to\\s+cross-validate")
  expect_match(summary(fit)$concerns, "too few vertices", all = FALSE)
})
