for (package in c("DT", "visNetwork", "withr")) skip_if_not_installed(package)

set.seed(1)
graph <- example_graph()
fit <- uncertain_sbm(graph)
edges <- augment(fit, "edges")

test_that("the page refers to no other file, and draws no random numbers", {
  stream <- .Random.seed
  page <- xml2::read_html(report_of(fit))
  expect_identical(.Random.seed, stream)
  expect_length(xml2::xml_find_all(page, "//*[@src or @href]"), 0)
  data <- xml2::xml_text(xml2::xml_find_first(page, "//script[@id='data']"))
  genes <- jsonlite::fromJSON(data)$genes
  expect_identical(genes$label, augment(fit)$preferred_name)
})

test_that("a large network keeps its likeliest and most changed pairs", {
  limits <- list(pairs = 100, partners = 1, changed = 5, drawn = 10, links = 1)
  data <- report_data(fit, NULL, limits = limits)
  change <- sort(edges$posterior - edges$weight)
  kept <- list2DF(data$edges)
  expect_identical(kept$posterior[1:100], sort(edges$posterior, TRUE)[1:100])
  expect_setequal(
    (kept$posterior - kept$score)[data$changed + 1],
    c(utils::head(change, 5), utils::tail(change, 5))
  )
  expect_identical(nrow(kept) + data$omitted, nrow(edges))
  strongest <- function(table, from, to) {
    unname(tapply(rep(table$posterior, 2), c(from, to), max))
  }
  ends <- igraph::as_edgelist(fit, names = FALSE)
  expect_identical(
    strongest(kept, kept$from, kept$to), strongest(edges, ends[, 1], ends[, 2])
  )
})

test_that("bad arguments are named", {
  file <- withr::local_tempfile()
  expect_error(sbm_report(graph, file), "Fit it first")
  expect_error(sbm_report(fit), "`file`")
  expect_error(sbm_report(fit, file.path(file, "report.html")), "no folder")
  other <- sbm_stability(uncertain_sbm(graph, 1), 1)
  expect_error(sbm_report(fit, file, stability = other), "other communities")
  expect_false(file.exists(file))
})

test_that("a query must be of this fit", {
  genes <- paste0("mot", 1:10)
  expect_error(report_of(fit, query = genes), "sbm_query(fit, ", fixed = TRUE)
  other <- sbm_query(uncertain_sbm(graph, 2), genes)
  expect_error(report_of(fit, query = other), "Run sbm_query.. on this fit")
  cut <- sbm_query(fit, genes)
  cut$vertices <- cut$vertices[1:10, ]
  expect_error(report_of(fit, query = cut), "unchanged")
})
