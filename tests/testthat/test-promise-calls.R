# Each file holds the code of one release's help pages, vignettes and README;
# see tools/store-fixtures. A line such as "## plot.Rd" starts a page.
scripts <- list.files(test_path("fixtures", "calls"), full.names = TRUE)

test_that("each release has left its calls", {
  stored <- list.files(test_path("fixtures", "stored"))
  expect_identical(basename(scripts), paste0(stored, ".txt"))
})

for (script in scripts) {
  lines <- readLines(script, encoding = "UTF-8")
  for (page in split(lines, cumsum(grepl("^## .*[.]R?m?d$", lines)))) {
    test_that(paste("the calls of", basename(script), page[1], "still run"), {
      skip_on_cran()
      for (needed in c("DT", "ggraph", "tidygraph", "visNetwork", "withr")) {
        skip_if_not_installed(needed)
      }
      withr::local_dir(withr::local_tempdir())
      withr::local_pdf(NULL)
      withr::local_seed(1)
      attached <- search()
      withr::defer(for (name in setdiff(search(), attached)) {
        detach(name, character.only = TRUE)
      })
      session <- new.env(parent = globalenv())
      expect_error(regexp = NA, suppressWarnings(suppressMessages(
        utils::capture.output(source(
          exprs = parse(text = page), local = session, print.eval = TRUE
        ))
      )))
    })
  }
}
