# New R processes kill themselves on starting to fit an input: each time for one
# labelled "always", and the first time for one labelled "once".
local_fatal_inputs <- function(env = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = env)
  marker <- file.path(folder, "died")
  die <- bquote(
    if (task$label == "always" ||
      (task$label == "once" && dir.create(.(marker), FALSE))) {
      tools::pskill(Sys.getpid(), tools::SIGKILL)
    }
  )
  hook <- bquote(setHook(packageEvent("uncertainsbm"), function(...) {
    suppressMessages(trace(
      "fit_input", quote(.(die)),
      print = FALSE, where = asNamespace("uncertainsbm")
    ))
  }))
  profile <- file.path(folder, "profile.R")
  writeLines(deparse(hook), profile)
  withr::local_envvar(R_PROFILE_USER = profile, .local_envir = env)
  marker
}

test_that("results do not depend on the plan, and workers use one thread", {
  inputs <- c(as.list(local_batch_files(2)), "absent", list(batch_network(3)))
  run <- function(...) {
    set.seed(4)
    expect_warning(
      batch <- uncertain_sbm_batch(inputs, k = 2, ...), "1 of 4 inputs failed"
    )
    batch[-3, ]
  }
  withr::local_options(uncertainsbm.threads = 2L)
  sequential <- run()
  expect_equal(sequential$threads, rep(2, 3))
  expect_same <- function(batch) {
    expect_identical(batch_marginals(batch), batch_marginals(sequential))
    expect_equal(batch$threads, rep(1, 3))
  }

  local_plan("multisession", workers = 2)
  expect_same(run())
  expect_same(run(out_dir = withr::local_tempdir()))
  if (future::supportsMulticore()) {
    local_plan("multicore", workers = 2)
    expect_same(run())
  }
  skip_if_not_installed("future.batchtools")
  withr::local_options(future.cache.path = withr::local_tempdir())
  local_plan(future.batchtools::batchtools_local)
  expect_same(run(out_dir = withr::local_tempdir()))
})

test_that("a worker that is killed in mid-batch costs at most its own row", {
  skip_on_os("windows")
  died <- local_fatal_inputs()
  local_plan("multisession", workers = 2)
  inputs <- local_batch_files(5)
  names(inputs) <- c("a", "once", "b", "always", "c")
  folder <- withr::local_tempdir()
  warnings <- capture_warnings(
    batch <- uncertain_sbm_batch(inputs, k = 2, out_dir = folder)
  )
  expect_true(dir.exists(died))
  expect_match(warnings, "1 of 5 inputs failed", all = FALSE)
  expect_equal(batch$status == "failed", names(inputs) == "always")
  expect_match(batch$error[4], "worker failed twice")
  expect_equal(future::value(future::future(1 + 1)), 2)

  local_plan("sequential")
  resumed <- uncertain_sbm_batch(inputs, k = 2, out_dir = folder)
  expect_equal(resumed$status == "fitted", names(inputs) == "always")
  straight <- uncertain_sbm_batch(inputs, k = 2, seed = batch$seed[1])
  expect_identical(batch_marginals(resumed), batch_marginals(straight))
})

test_that("a cluster of the user's own goes on without its dead node", {
  skip_on_os("windows")
  died <- local_fatal_inputs()
  local_plan("sequential")
  nodes <- parallel::makePSOCKcluster(2)
  withr::defer(for (i in 1:2) try(parallel::stopCluster(nodes[i]), TRUE))
  future::plan("cluster", workers = nodes)
  withr::defer(future::plan("sequential"))
  inputs <- stats::setNames(local_batch_files(4), c("once", "a", "b", "c"))
  capture_warnings(batch <- uncertain_sbm_batch(inputs, k = 2))
  expect_true(dir.exists(died))
  expect_equal(batch$status, rep("fitted", 4))
})

test_that("a worker that cannot see the folder sends its fit back", {
  folder <- prepare_folder(withr::local_tempdir(), seed = 1L)
  task <- list(
    input = batch_network(1), label = "a", settings = list(k = 2), seed = 1L,
    folder = utils::modifyList(folder, list(run = "on another host"))
  )
  expect_s3_class(fit_task(task)$fit, "uncertain_sbm")
  expect_equal(list.files(folder$path), "batch.dcf")
})
