# Named vertices, and scores that are a known increasing function of Q.
scored_example <- function(size = 100) {
  omega <- matrix(c(0.2, 0.02, 0.02, 0.2), 2)
  graph <- withr::with_seed(
    1, sample_uncertain_sbm(c(size, size), omega, a1 = 1.8, b1 = 1.5)
  )
  table <- igraph::as_data_frame(graph)
  table$from <- paste0("p", table$from)
  table$to <- paste0("p", table$to)
  table$llr <- 3 * stats::qlogis(table$weight) + 7
  table[c("from", "to", "llr", "weight", "truth")]
}

as_graph <- function(table) igraph::graph_from_data_frame(table, FALSE)
calibrated <- function(...) suppressMessages(calibrate_scores(...))
weights_of <- function(...) igraph::edge_attr(calibrated(...), "weight")

test_that("the map recovers the probabilities behind a distorted score", {
  table <- scored_example()
  graph <- as_graph(table)
  expect_message(
    result <- calibrate_scores(graph, "llr", "truth"), "Cross-validated"
  )
  weight <- igraph::edge_attr(result, "weight")
  expect_lt(mean(abs(weight - table$weight)), 0.02)
  expect_false(is.unsorted(weight[order(table$llr)]))
  expect_equal(igraph::edge_attr(result, "raw_score"), table$llr)
  expect_equal(igraph::as_edgelist(result), igraph::as_edgelist(graph))
  expect_equal(igraph::edge_attr(graph, "weight"), table$weight)
  exact_brier <- mean((table$weight - table$truth)^2)
  expect_lt(abs(result$calibration$brier - exact_brier), 0.002)
})

test_that("scores may fall with confidence, tie or be infinite", {
  table <- scored_example(50)
  graph <- as_graph(table)
  rising <- weights_of(graph, "llr", "truth")
  falling <- calibrated(graph, exp(-table$llr), "truth")
  expect_false(falling$calibration$increasing)
  expect_equal(igraph::edge_attr(falling, "weight"), rising, tolerance = 0.01)
  endless <- replace(table$llr, which.max(table$llr), Inf)
  expect_equal(weights_of(graph, endless, "truth"), rising)
  grade <- cut(table$weight, c(0, 0.3, 0.6, 1), ordered_result = TRUE)
  shares <- stats::ave(table$truth, grade)
  expect_lt(max(abs(weights_of(graph, grade, "truth") - shares)), 0.02)
})

test_that("perfect separation never gives 0 or 1", {
  table <- scored_example(30)
  weight <- weights_of(as_graph(table), "llr", table$weight > 0.5)
  expect_true(all(weight > 0 & weight < 1))
  expect_gt(mean((weight > 0.5) == (table$weight > 0.5)), 0.97)
})

test_that("every form of labelled pairs gives the same map", {
  table <- scored_example(40)
  graph <- as_graph(table)
  known <- seq(1, nrow(table), by = 3)
  along <- replace(table$truth, -known, NA)
  pairs <- table[rev(known), c("to", "from", "truth")]
  names(pairs) <- c("a", "b", "real")
  sides <- split(pairs[1:2], ifelse(pairs$real, "positives", "negatives"))
  ids <- igraph::as_edgelist(graph, names = FALSE)
  forms <- list(
    as.integer(along), pairs, rbind(pairs, pairs), as.matrix(pairs), sides,
    data.frame(lapply(pairs, factor)), cbind(pairs, source = "screen"),
    transform(pairs, real = ifelse(real, "Positive", "Negative")),
    lapply(sides, as_graph), cbind(ids, along),
    list(neg = as.matrix(sides$negatives), pos = sides$positives)
  )
  expected <- weights_of(graph, "llr", along)
  for (form in forms) expect_equal(weights_of(graph, "llr", form), expected)
  stray <- data.frame(a = c("p1", "x"), b = c("p1", "p2"), real = TRUE)
  expect_match(
    capture_messages(calibrate_scores(graph, "llr", rbind(pairs, stray)))[1],
    "Leaving out 2 pairs"
  )
})

test_that("complexes label the edges among their members", {
  table <- scored_example(40)
  complexes <- list(paste0("p", 1:30), c(paste0("p", 25:70), "absent"), NULL)
  among <- function(set) table$from %in% set & table$to %in% set
  labels <- among(complexes[[1]]) | among(complexes[[2]])
  labels[!among(unlist(complexes))] <- NA
  table$llr <- table$llr + 9 * labels %in% TRUE
  expect_equal(
    weights_of(as_graph(table), "llr", complexes),
    weights_of(as_graph(table), "llr", labels)
  )
})

test_that("tables and files work, and a repeated pair counts once", {
  table <- scored_example(40)[c("from", "to", "llr", "truth")]
  expected <- calibrated(as_graph(table), "llr", "truth")
  twice <- rbind(table, transform(table, from = to, to = from))
  path <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(twice[1:3], path, row.names = FALSE)
  for (input in list(twice, path)) {
    result <- calibrated(input, "llr", twice$truth)
    expect_equal(result$calibration, expected$calibration, tolerance = 0.01)
    expect_equal(
      igraph::edge_attr(result, "weight"), igraph::edge_attr(expected, "weight")
    )
    expect_equal(igraph::edge_attr(result, "raw_score"), table$llr)
  }
  numbered <- table
  numbered[1:2] <- lapply(table[1:2], function(x) as.numeric(sub("p", "", x)))
  expect_equal(
    weights_of(numbered[1:3], "llr", numbered[-3]),
    igraph::edge_attr(expected, "weight")
  )
})

test_that("prevalence corrects a reference of chosen proportions", {
  table <- scored_example()
  labels <- replace(table$truth, !table$truth & seq_len(nrow(table)) %% 4, NA)
  error <- function(...) {
    mean(abs(weights_of(as_graph(table), "llr", labels, ...) - table$weight))
  }
  expect_gt(error(), 0.15)
  expect_lt(error(prevalence = mean(table$truth)), 0.03)
})

test_that("a weak reference is refused or flagged", {
  table <- scored_example(40)
  graph <- as_graph(table)
  try_labels <- function(labels) calibrated(graph, "llr", labels)
  expect_error(try_labels(replace(table$truth, -(1:20), NA)), "too small")
  expect_error(try_labels(ifelse(table$truth, TRUE, NA)), "too small.* and 0")
  expect_error(try_labels(list()), "too small")
  expect_error(calibrated(graph, 0 * table$llr, "truth"), "same score")
  expect_warning(try_labels(rank(table$llr) %% 2), "does not predict")
  expect_warning(
    try_labels(replace(table$truth, table$weight < 0.4, NA)), "beyond those"
  )
})

test_that("bad input is named", {
  table <- scored_example(30)
  graph <- as_graph(table)
  pairs <- table[c("from", "to", "truth")]
  refuses <- function(reference, ...) {
    expect_error(calibrated(graph, "llr", reference), ...)
  }
  refuses(pairs[1:2], "no pair is marked as false")
  refuses(transform(pairs, truth = replace(truth, 4, 2)), "row 4 has 2")
  refuses(rbind(pairs, transform(pairs[1, ], truth = !truth)), "both positive")
  refuses(cbind(pairs, again = pairs$truth), "one TRUE/FALSE")
  refuses(list(c("YAL1", "YAL2")), "None of the vertices.*YAL1")
  refuses(list(positives = pairs), "both `positives` and `negatives`")
  refuses(list(pairs, pairs), "element 1 is of class data.frame")
  refuses(c(TRUE, FALSE), "The graph has")
  refuses("complexes.txt", "neither an edge attribute nor a file")
  expect_error(calibrated(graph, "llr"), "is missing")
  expect_error(calibrated(graph, "nope", pairs), "`llr`")
  expect_error(calibrated(graph, 1:3, pairs), "one value for each")
  expect_error(calibrated(graph, replace(table$llr, 5, NA), pairs), "edge 5")
  expect_error(calibrated(graph, "llr", pairs, prevalence = 1), "below 1")
  expect_error(calibrated(graph, "llr", pairs, folds = 3), "`folds`")
})

test_that("the report prints and plots", {
  report <- calibrated(as_graph(scored_example(30)), "llr", "truth")$calibration
  expect_output(print(report), "calibration error.*predicted +observed")
  labelled <- report$positives + report$negatives
  expect_equal(sum(report$reliability$pairs), labelled)
  withr::local_pdf(NULL)
  expect_identical(plot(report), report)
  expect_equal(graphics::par("mfrow"), c(1, 1))
})
