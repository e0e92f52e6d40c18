# Runs in another R process: a fit that would take minutes, then a short one.
long_then_short_fit <- function(limit = Inf) {
  set.seed(1)
  graph <- uncertainsbm::sample_uncertain_sbm(
    c(300, 300), matrix(c(0.06, 0.01, 0.01, 0.06), 2),
    a1 = 1.4, b1 = 2
  )
  short_fit <- function() {
    set.seed(2)
    uncertainsbm::sbm_marginals(uncertainsbm::uncertain_sbm(graph, 2))
  }
  before <- short_fit()
  endless <- uncertainsbm::sbm_control(restarts = 10000, tolerance = 1e-12)
  ending <- tryCatch(
    {
      setTimeLimit(elapsed = limit, transient = TRUE)
      uncertainsbm::uncertain_sbm(
        graph, 20,
        control = endless, threads = 2, progress = TRUE
      )
      "finished"
    },
    interrupt = function(condition) "interrupted",
    error = function(condition) "error"
  )
  setTimeLimit()
  list(ending = ending, same_afterwards = identical(short_fit(), before))
}

test_that("a long fit shows progress, stops at Ctrl-C, and R can fit again", {
  skip_on_cran()
  skip_if_not_installed("callr")
  process <- callr::r_bg(long_then_short_fit)
  on.exit(process$kill())
  shown <- ""
  while (process$is_alive() && !grepl("Fitting: +[0-9]+%", shown)) {
    process$poll_io(1000)
    shown <- paste0(shown, process$read_error())
  }
  expect_true(process$interrupt())
  process$wait(60000)
  expect_identical(
    process$get_result(), list(ending = "interrupted", same_afterwards = TRUE)
  )
})

test_that("a time limit stops a fit too", {
  skip_on_cran()
  skip_if_not_installed("callr")
  expect_identical(
    callr::r(long_then_short_fit, list(limit = 0.5), timeout = 60),
    list(ending = "error", same_afterwards = TRUE)
  )
})

test_that("threaded fits run in forked children after one in the parent", {
  skip_on_cran()
  skip_on_os("windows")
  set.seed(1)
  graph <- clear_graph()
  fit_from <- function(seed) {
    set.seed(seed)
    sbm_marginals(uncertain_sbm(graph, 3, threads = 2))
  }
  expected <- lapply(1:2, fit_from)
  expect_identical(parallel::mclapply(1:2, fit_from, mc.cores = 2), expected)
})

test_that("a short fit shows no progress, and leaves no bar behind", {
  graph <- scored_graph(1:4, 0.9)
  expect_silent(uncertain_sbm(graph, 1, progress = TRUE))
  expect_identical(cli::cli_progress_num(), 0L)
})
