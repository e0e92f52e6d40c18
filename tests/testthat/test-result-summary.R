concerns_of <- function(...) summary(quiet_fit(...))$concerns

test_that("a sound fit raises no concern, and shows its evidence", {
  set.seed(1)
  fit <- uncertain_sbm(clear_graph(), 3)
  report <- summary(fit)
  expect_identical(report$concerns, character())
  expect_output(
    print(report),
    "converged.*reached the best.*Gain over k = 1.*sum\\(Q\\).*No concerns"
  )
  expect_equal(
    report$overview$posterior_ratio,
    sum(posteriors_of(fit)) / sum(igraph::E(fit)$weight),
    tolerance = 1e-6
  )
  expect_equal(
    report$overview$gain,
    as.numeric(logLik(fit) - logLik(uncertain_sbm(fit, 1))),
    tolerance = 1e-3
  )
  expect_output(print(fit), "3 communities in 90 vertices.*Next:")
})

test_that("communities forced on a structureless network are doubted", {
  set.seed(2)
  graph <- clear_graph(200, inside = 0.08)
  expect_match(concerns_of(graph, 2), "no better than chance", all = FALSE)
  expect_output(print(summary(uncertain_sbm(graph))), "no evidence of commun")
})

test_that("empty and indistinguishable groups are named", {
  set.seed(3)
  graph <- clear_graph(c(50, 40))
  with_shares <- function(gamma) {
    omega <- matrix(c(0.35, 0.02, 0.02, 0.35), 2)[c(1, 2, 2), c(1, 2, 2)]
    start <- list(
      membership = igraph::V(graph)$block, gamma = gamma, omega = omega
    )
    quiet_fit(graph, start = start, fixed = TRUE)
  }
  fit <- with_shares(c(0.5, 0.4, 0.1))
  expect_match(summary(fit)$concerns, "Community 3 is empty", all = FALSE)
  expect_output(print(fit), "summary\\(\\) has")

  record <- fit_record(fit)
  record$diagnostics$indistinguishable <- rbind(2:3)
  record$diagnostics[c("restarts", "restarts_at_best")] <- list(8L, 1L)
  concerns <- fit_concerns(record, rep(1:3, c(50, 20, 20)))
  expect_match(concerns, "2 and 3 are indistinguishable", all = FALSE)
  expect_match(concerns, "one of 8 starts", all = FALSE)
})

test_that("a fit that was cut short says so", {
  set.seed(4)
  hasty <- sbm_control(max_sweeps = 1, tolerance = 1e-12)
  concerns <- concerns_of(clear_graph(), 3, control = hasty)
  expect_match(concerns, "did not converge", all = FALSE)
})

test_that("scores that understate the edges are called miscalibrated", {
  set.seed(5)
  graph <- clear_graph(rep(60, 4), inside = 0.4, outside = 0.01)
  expect_identical(concerns_of(graph, 4), character())
  understated <- ifelse(igraph::E(graph)$truth, 0.4, 0)
  expect_match(
    concerns_of(graph, 4, understated), "calibrated.*more real edges",
    all = FALSE
  )
})

test_that("a spare group that has only fitted noise is named", {
  omega <- matrix(c(0.06, 0.01, 0.01, 0.06), 2)
  for (seed in 1:3) {
    set.seed(seed)
    graph <- sample_uncertain_sbm(c(300, 300), omega, a1 = 2, b1 = 2)
    expect_match(concerns_of(graph, 3), "indistinguishable|empty", all = FALSE)
  }
})

test_that("a fit still prints after some of its labels were blanked", {
  set.seed(1)
  fit <- uncertain_sbm(clear_graph(c(40, 30)), k = 2)
  blanked <- igraph::set_vertex_attr(fit, "community", 1:5, NA)
  expect_output(print(blanked), "Community sizes: 35, 30")
})
