# Each folder holds what one release saved; see tools/store-fixtures. Its
# network has two planted groups: p1 to p18, and p19 to p30.
releases <- list.dirs(test_path("fixtures", "stored"), recursive = FALSE)

planted_groups <- function(graph) {
  1L + (as.integer(sub("p", "", igraph::vertex_attr(graph, "name"))) > 18)
}

# A newer igraph says that it is converting the graph.
open_stored <- function(path) {
  graph <- readRDS(path)
  suppressMessages(igraph::vcount(graph))
  graph
}

test_that("each release has left its results", {
  expect_true(all(c("0.1.0", "0.2.0", "0.3.0") %in% basename(releases)))
})

for (release in releases) {
  stored <- function(name) file.path(release, name)
  of_release <- function(what) paste(what, "of release", basename(release))

  test_that(of_release("every method works on the fit"), {
    fit <- open_stored(stored("fit.rds"))
    answers <- readRDS(stored("answers.rds"))
    expect_identical(communities_of(fit), planted_groups(fit))
    expect_equal(sbm_marginals(fit), answers$marginals)
    expect_equal(coef(fit)[names(answers$coef)], answers$coef)
    expect_equal(as.numeric(logLik(fit)), answers$loglik)
    expect_equal(predict(fit), answers$posterior)
    expect_equal(predict(fit, top = 5)$posterior, answers$missing)
    expect_methods_work(fit)
    expect_identical(communities_of(uncertain_sbm(fit, 2)), planted_groups(fit))
  })

  if (file.exists(stored("models.rds"))) {
    test_that(of_release("every model keeps the answers"), {
      for (model in readRDS(stored("models.rds"))) {
        fit <- model$fit
        suppressMessages(igraph::vcount(fit))
        expect_equal(sbm_marginals(fit), model$marginals)
        expect_equal(coef(fit)[names(model$coef)], model$coef)
        expect_equal(predict(fit), model$posterior)
        missing <- suppressMessages(predict(fit, top = 5))
        expect_equal(missing$prior, model$missing)
        expect_output(print(summary(fit)), "ommunit")
        if (!is.null(model$table)) {
          expect_equal(tidy(fit)[names(model$table)], model$table)
        }
        if (!is.null(model$sources)) {
          sources <- tidy(fit, "sources")[names(model$sources)]
          expect_equal(sources, model$sources)
        }
      }
    })
  }

  test_that(of_release("one can coarsen the fit"), {
    fit <- open_stored(stored("fit.rds"))
    expect_gt(as.hclust(fit)$height, 0)
    coarse <- sbm_coarsen(fit, 1)
    expect_identical(communities_of(coarse), rep(1L, 30))
    expect_methods_work(coarse)
  })

  test_that(of_release("one can read the modules and the calibration"), {
    modules <- open_stored(stored("modules.rds"))
    expect_output(print(summary(modules)), "odule")
    answers <- readRDS(stored("answers.rds"))
    expect_gt(length(answers$members), 0)
    expect_equal(module_members(modules), answers$members)
    expect_equal(tidy(modules)$size, answers$module_sizes)

    calibrated <- open_stored(stored("calibrated.rds"))
    expect_output(print(calibrated$calibration), "probability rises")
    withr::local_pdf(NULL)
    expect_silent(plot(calibrated$calibration))
  })

  test_that(of_release("one can list and resume the batch"), {
    copy <- withr::local_tempdir()
    file.copy(stored("batch"), copy, recursive = TRUE, copy.mode = FALSE)
    folder <- file.path(copy, "batch")
    listed <- uncertain_sbm_batch(out_dir = folder)
    expect_equal(listed$input, c("bad", "network.tsv"))
    expect_equal(listed$status, c("failed", "stored"))
    fit <- open_stored(listed$file[2])
    expect_identical(communities_of(fit), planted_groups(fit))
    expect_equal(as.numeric(logLik(fit)), listed$loglik[2])
    resumed <- uncertain_sbm_batch(
      stored("network.tsv"),
      k = 2, control = sbm_control(restarts = 3), out_dir = folder
    )
    expect_equal(resumed$status, "stored")
  })
}

test_that("a fit and a batch folder open in a new R process", {
  skip_if_not_installed("callr")
  skip_unless_installed()
  folder <- withr::local_tempdir()
  batch <- uncertain_sbm_batch(batch_network(1), k = 2, out_dir = folder)
  fit <- uncertain_sbm(batch_network(2), k = 2, unlisted = 0.01)
  path <- withr::local_tempfile()
  saveRDS(fit, path)
  look <- function(path, folder) {
    loadNamespace("uncertainsbm")
    fit <- readRDS(path)
    listed <- uncertainsbm::uncertain_sbm_batch(out_dir = folder)
    list(
      version = fit$sbm_fit$format_version,
      summary = utils::capture.output(summary(fit)),
      missing = stats::predict(fit, top = 3),
      batch = uncertainsbm::sbm_marginals(readRDS(listed$file))
    )
  }
  expect_identical(
    callr::r(look, list(path, folder)),
    list(
      version = 1L, summary = utils::capture.output(summary(fit)),
      missing = predict(fit, top = 3), batch = batch_marginals(batch)[[1]]
    )
  )
  manifest <- read.dcf(file.path(folder, "batch.dcf"), "Format-Version")
  expect_equal(c(manifest), "1")
})
