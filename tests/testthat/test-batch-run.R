test_that("each row is the fit that its seed gives alone", {
  files <- local_batch_files(2)
  inputs <- list(files[1], own = batch_network(7), files[2], batch_network(8))
  batch <- uncertain_sbm_batch(inputs, k = 2, seed = 11)
  expect_equal(batch$input, c("net1.tsv", "own", "net2.tsv", "network_4"))
  expect_equal(batch$status, rep("fitted", 4))
  for (i in seq_along(inputs)) {
    set.seed(11)
    alone <- quietly(uncertain_sbm(inputs[[i]], k = 2))
    expect_identical(sbm_marginals(batch$fit[[i]]), sbm_marginals(alone))
    expect_equal(batch$loglik[i], as.numeric(logLik(alone)))
    expect_equal(batch$edges[i], igraph::ecount(alone))
  }
  expect_output(print(batch), "A batch of 4 networks.*own.*\\$fit")
  expect_output(print(batch[c("input", "fit")]), "network_4")
})

test_that("set.seed() fixes a batch, and a given seed leaves R's alone", {
  graph <- batch_network(1)
  seeds <- vapply(c(1, 1, 2), function(seed) {
    withr::with_seed(seed, uncertain_sbm_batch(graph, k = 2)$seed)
  }, 0L)
  expect_equal(seeds == seeds[1], c(TRUE, TRUE, FALSE))
  usual <- uncertain_sbm_batch(graph, k = 2, seed = 3)
  withr::local_seed(5, .rng_kind = "L'Ecuyer-CMRG")
  before <- .Random.seed
  other <- uncertain_sbm_batch(graph, k = 2, seed = 3)
  expect_identical(.Random.seed, before)
  expect_identical(batch_marginals(other), batch_marginals(usual))
})

test_that("a bad input is one row with its error", {
  files <- local_batch_files(2)
  cat("p1\tp2\n", file = files[1], append = TRUE)
  inputs <- list(files[1], "no-such-file.tsv", NULL, NA, files[2])
  expect_warning(
    batch <- uncertain_sbm_batch(inputs, k = 2), "4 of 5 inputs failed"
  )
  expect_equal(batch$status, c(rep("failed", 4), "fitted"))
  expect_equal(is.na(batch$error), batch$status == "fitted")
  expect_match(batch$error[2], "no-such-file.tsv")
  expect_null(batch$fit[[1]])
  expect_output(print(batch), "no-such-file.tsv failed")
})

test_that("messages and warnings stay with their row", {
  looped <- igraph::add_edges(batch_network(1), c(1, 1), weight = 0.5)
  expect_silent(batch <- uncertain_sbm_batch(list(looped), k = 2))
  expect_match(batch$notes, "1 loop")
  expect_warning(
    batch <- uncertain_sbm_batch(
      looped,
      k = 3, control = sbm_control(max_sweeps = 1)
    ),
    "did not converge for 1 of 1"
  )
  expect_false(batch$converged)
})

test_that("mistakes in the settings stop the batch at once", {
  graph <- batch_network(1)
  expect_error(uncertain_sbm_batch(graph, 2), "must be named")
  expect_error(uncertain_sbm_batch(graph, outdir = "x"), "`outdir`")
  expect_error(uncertain_sbm_batch(graph, k = 1.5), "`k` must")
  expect_error(uncertain_sbm_batch(graph, unlisted = 2), "`unlisted` must")
  expect_error(uncertain_sbm_batch(graph, seed = "a"), "`seed` must")
  expect_error(uncertain_sbm_batch(1:3), "`inputs` must")
  expect_error(uncertain_sbm_batch(list(a = graph, a = graph)), "twice")
  expect_error(uncertain_sbm_batch(), "Give `inputs`")
  expect_equal(nrow(uncertain_sbm_batch(character())), 0)
})

test_that("a starting labelling is checked against each input", {
  graph <- batch_network(1)
  start <- igraph::vertex_attr(graph, "block")
  batch <- uncertain_sbm_batch(graph, start = start)
  expect_equal(batch$k, 2)
})

test_that("reader arguments reach the reader", {
  path <- withr::local_tempfile(fileext = ".csv")
  writeLines(c("a,b,x,y", "p,q,0.1,0.9", "q,r,0.2,0.8"), path)
  batch <- uncertain_sbm_batch(path, k = 1, score = "y")
  expect_equal(igraph::edge_attr(batch$fit[[1]], "weight"), c(0.9, 0.8))
})

test_that("files of one name are told apart by their folders", {
  paths <- c("x/a/links", "x/b/links", "y/b/links", "x/other", "x/other")
  expect_named(
    labelled_inputs(paths),
    c("a/links", "x/b/links", "y/b/links", "other", "other.1")
  )
})

test_that("progress is signalled for each input", {
  skip_if_not_installed("progressr")
  withr::local_options(progressr.enable = TRUE)
  seen <- character()
  progressr::with_progress(
    withCallingHandlers(
      uncertain_sbm_batch(local_batch_files(3), k = 2),
      progression = function(step) {
        if (step$type == "update") seen <<- c(seen, conditionMessage(step))
      }
    ),
    handlers = progressr::handler_void()
  )
  expect_equal(seen, sprintf("net%d.tsv", 1:3))
})
