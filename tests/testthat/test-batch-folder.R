test_that("a rerun redoes only what changed", {
  files <- local_batch_files(3)
  folder <- file.path(withr::local_tempdir(), "new", "results")
  run <- function(inputs = files, ...) {
    uncertain_sbm_batch(inputs, ..., out_dir = folder)$status
  }
  expect_equal(run(files[1:2], k = 2), c("fitted", "fitted"))
  expect_equal(run(k = 2), c("stored", "stored", "fitted"))

  stamp <- file.mtime(files[2])
  write_batch_file(files[2], seed = 9)
  Sys.setFileTime(files, c(Sys.time() + 60, stamp, stamp))
  expect_equal(run(rev(files), k = 2), c("stored", "fitted", "stored"))

  expect_equal(
    run(
      threads = 1, unlisted = 0, control = sbm_control(), k = 2L,
      progress = FALSE
    ),
    rep("stored", 3)
  )
  changes <- list(
    list(k = 3), list(k = 3, unlisted = 0.001), list(k = 3, seed = 1),
    list(k = 3, control = sbm_control(restarts = 2)),
    list(k = 3, control = sbm_control(restarts = 3))
  )
  for (change in changes) {
    rerun <- function() suppressWarnings(do.call(run, c(files[1], change)))
    expect_equal(c(rerun(), rerun()), c("fitted", "stored"))
  }
})

test_that("a resumed batch equals one that ran through", {
  files <- local_batch_files(2)
  folder <- withr::local_tempdir()
  uncertain_sbm_batch(files[1], k = 2, out_dir = folder)
  resumed <- uncertain_sbm_batch(files, k = 2, out_dir = folder)
  straight <- uncertain_sbm_batch(files, k = 2, seed = resumed$seed[1])
  expect_identical(batch_marginals(resumed), batch_marginals(straight))
  expect_null(resumed$fit[[2]])
})

test_that("graphs are compared by content", {
  folder <- withr::local_tempdir()
  run <- function(x) uncertain_sbm_batch(x, k = 2, out_dir = folder)$status
  expect_equal(run(batch_network(1)), "fitted")
  graph <- batch_network(1)
  expect_equal(run(graph), "stored")
  expect_equal(run(igraph::set_edge_attr(graph, "weight", 5, 0.5)), "fitted")
})

test_that("damaged results are reported, then redone", {
  files <- local_batch_files(4)
  folder <- withr::local_tempdir()
  first <- uncertain_sbm_batch(files, k = 2, out_dir = folder)
  expected <- batch_marginals(first)
  writeBin(readBin(first$file[1], "raw", 100), first$file[1])
  unlink(first$file[2])
  writeLines("junk", file.path(folder, "records", basename(first$file[3])))
  expect_equal(
    uncertain_sbm_batch(out_dir = folder)$status,
    c("failed", "failed", "failed", "stored")
  )
  second <- uncertain_sbm_batch(files, k = 2, out_dir = folder)
  expect_equal(second$status, c("fitted", "fitted", "fitted", "stored"))
  expect_identical(batch_marginals(second), expected)
})

test_that("an input that is missing for a while keeps its fit", {
  file <- local_batch_files(1)
  folder <- withr::local_tempdir()
  run <- function() uncertain_sbm_batch(file, k = 2, out_dir = folder)$status
  run()
  file.rename(file, paste0(file, ".away"))
  expect_warning(expect_equal(run(), "failed"), "1 of 1 input failed")
  expect_match(uncertain_sbm_batch(out_dir = folder)$error, "net1.tsv")
  file.rename(paste0(file, ".away"), file)
  expect_equal(run(), "stored")
  expect_equal(uncertain_sbm_batch(out_dir = folder)$status, "stored")
})

test_that("any label gets a file of its own inside the folder", {
  labels <- c("../up", "A", "a", "a/b", "a b", "\u03b1", strrep("x", 400))
  inputs <- stats::setNames(rep(list(batch_network(1)), 7), labels)
  folder <- withr::local_tempdir()
  batch <- uncertain_sbm_batch(inputs, k = 1, out_dir = folder)
  expect_setequal(basename(batch$file), list.files(file.path(folder, "fits")))
  expect_equal(anyDuplicated(tolower(batch$file)), 0)
  expect_setequal(uncertain_sbm_batch(out_dir = folder)$input, labels)
})

test_that("a write that fails leaves the old file and no part", {
  folder <- withr::local_tempdir()
  path <- file.path(folder, "result")
  writeLines("old", path)
  half <- function(partial) {
    writeLines("half", partial)
    stop("disk full")
  }
  expect_error(write_atomically(path, half), "disk full")
  expect_equal(readLines(path), "old")
  expect_equal(list.files(folder), "result")
})

test_that("a fit that cannot be saved is a failed row", {
  folder <- withr::local_tempdir()
  file.create(file.path(folder, "fits"))
  expect_warning(
    uncertain_sbm_batch(batch_network(1), k = 1, out_dir = folder),
    "could not be saved"
  )
})

test_that("folders that cannot be used are refused", {
  folder <- withr::local_tempdir()
  graph <- batch_network(1)
  manifest <- file.path(folder, "batch.dcf")
  expect_error(uncertain_sbm_batch(out_dir = folder), "holds no batch")
  writeLines("Format-Version: 99", manifest)
  expect_error(uncertain_sbm_batch(graph, out_dir = folder), "version 99")
  writeLines("junk", manifest)
  expect_error(uncertain_sbm_batch(graph, out_dir = folder), "damaged")
  expect_error(uncertain_sbm_batch(graph, out_dir = manifest), "Cannot write")
  expect_error(uncertain_sbm_batch(graph, out_dir = 1), "`out_dir` must")
})

test_that("a resumed batch clears what a killed one left half written", {
  files <- local_batch_files(1)
  folder <- withr::local_tempdir()
  uncertain_sbm_batch(files, k = 2, out_dir = folder)
  before <- list.files(folder, recursive = TRUE)
  left <- c(paste0(before, ".1a2b.partial"), "my.partial")
  file.create(file.path(folder, left))
  uncertain_sbm_batch(files, k = 2, out_dir = folder)
  expect_setequal(list.files(folder, recursive = TRUE), c(before, "my.partial"))
})
