fit_in_c <- function(graph, k, degree_corrected, unlisted, reference) {
  program <- Sys.getenv("UNCERTAINSBM_C_FIT")
  testthat::skip_if(program == "", "UNCERTAINSBM_C_FIT is not set")
  edges <- igraph::as_data_frame(graph)
  label <- if (is.null(reference)) NA else as.integer(reference)
  lines <- system2(
    program, c(igraph::vcount(graph), k, degree_corrected, unlisted),
    input = sprintf(
      "%d %d %.17g %d", edges$from - 1, edges$to - 1, edges$weight,
      replace(label, is.na(label), -1L)
    ),
    stdout = TRUE
  )
  words <- strsplit(lines, " ")
  values <- lapply(words, function(line) as.numeric(line[-1]))
  stats::setNames(values, vapply(words, `[`, "", 1))
}

# The two draw their seeds from different generators, so they meet only to
# within the fit's tolerance.
expect_same_fit <- function(graph, k, degree_corrected, unlisted,
                            reference = NULL) {
  in_c <- fit_in_c(graph, k, as.integer(degree_corrected), unlisted, reference)
  fit <- uncertain_sbm(
    graph, if (k > 0) k,
    degree_corrected = degree_corrected, unlisted = unlisted,
    reference = reference
  )
  gap <- function(one, other) max(abs(one - other))
  testthat::expect_equal(in_c$membership + 1, igraph::V(fit)$community)
  testthat::expect_lt(gap(in_c$marginals, sbm_marginals(fit)), 0.01)
  testthat::expect_lt(gap(in_c$posterior, igraph::E(fit)$posterior), 0.01)
  for (name in c("gamma", "omega", "theta")) {
    in_r <- as.vector(coef(fit)[[name]])
    testthat::expect_equal(in_c[[name]], in_r, tolerance = 0.01, label = name)
  }
  testthat::expect_equal(in_c$loglik, as.vector(logLik(fit)), tolerance = 1e-3)
  expect_same_answers(in_c, fit)
}

expect_same_answers <- function(in_c, fit) {
  expect_close <- function(name, in_r, tolerance = 0.01) {
    testthat::expect_equal(
      in_c[[name]], as.double(in_r),
      tolerance = tolerance, label = name
    )
  }
  others <- cbind(1, seq(2, igraph::vcount(fit)))
  expect_close("predicted", suppressMessages(predict(fit, others)))
  expect_close("missing", suppressMessages(predict(fit, top = 10))$prior)
  told <- summary(fit)
  expect_close("between", told$communities$omega_between)
  expect_close("remainder", told$communities$remainder)
  expect_close("in_community", igraph::V(fit)$in_community)
  expect_close("concerns", length(told$concerns))
  if (!is.null(told$reference)) {
    expect_close("auc", told$reference[c("auc", "auc_score", "auc_without")])
  }
  # Each leaves out other vertices.
  expect_close("stability", sbm_stability(fit, 5)$communities$stability, 0.05)
}

test_that("R and C give the same fit of one network", {
  set.seed(1)
  omega <- matrix(0.02, 3, 3) + diag(c(0.15, 0.2, 0.3))
  graph <- sample_uncertain_sbm(
    c(150, 100, 50), omega,
    a1 = 2, b1 = 2, theta = runif(300, 0.4, 1.6)
  )
  expect_same_fit(graph, k = 3, degree_corrected = TRUE, unlisted = 0)
  expect_same_fit(graph, k = 0, degree_corrected = TRUE, unlisted = 0)
  expect_same_fit(graph, k = 3, degree_corrected = FALSE, unlisted = 0.002)
  known <- replace(igraph::E(graph)$truth, c(TRUE, FALSE), NA)
  expect_same_fit(graph, 3, TRUE, unlisted = 0, reference = known)
})
