for (package in c("DT", "visNetwork", "withr")) skip_if_not_installed(package)

set.seed(1)
graph <- example_graph()
# Names that a page or a spreadsheet might act on, for three central genes.
awkward <- c(
  "<img src=x onerror=\"document.title='run'\">&amp;", "=SUM(A1:A2)",
  "</script><!-- \u00e9"
)
hubs <- order(-igraph::degree(graph) * startsWith(vertex_symbols(graph), "rib"))
igraph::V(graph)$preferred_name[hubs[1:3]] <- awkward
igraph::V(graph)$annotation[hubs[1:3]] <- awkward
fit <- uncertain_sbm(graph)
vertices <- augment(fit)
edges <- augment(fit, "edges")

report_of <- function(fit, ...) {
  frame <- parent.frame()
  file <- withr::local_tempfile(fileext = ".html", .local_envir = frame)
  sbm_report(fit, file, ...)
}

test_that("the page refers to no other file, and draws no random numbers", {
  stream <- .Random.seed
  page <- xml2::read_html(report_of(fit))
  expect_identical(.Random.seed, stream)
  expect_length(xml2::xml_find_all(page, "//*[@src or @href]"), 0)
  data <- xml2::xml_text(xml2::xml_find_first(page, "//script[@id='data']"))
  genes <- jsonlite::fromJSON(data)$genes
  expect_identical(genes$label, vertices$preferred_name)
})

test_that("a large network keeps its likeliest and most changed pairs", {
  limits <- list(pairs = 100, changed = 5, drawn = 10)
  data <- report_data(fit, NULL, limits)
  change <- sort(edges$posterior - edges$weight)
  kept <- list2DF(data$edges)
  expect_identical(kept$posterior[1:100], sort(edges$posterior, TRUE)[1:100])
  expect_setequal(
    (kept$posterior - kept$score)[data$changed + 1],
    c(utils::head(change, 5), utils::tail(change, 5))
  )
  expect_identical(nrow(kept) + data$omitted, nrow(edges))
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

browser <- local_browser(teardown_env())
enter <- "\ue007"
right_arrow <- "\ue014"

test_that("a reader can search, open a community and move the slider", {
  stability <- sbm_stability(fit, 2)
  browser$open(report_of(fit, stability = stability))
  gene <- vertices[vertices$preferred_name == "mot7", ]
  browser$type("#search", paste0("MOT7", enter))
  expect_identical(
    browser$texts("#genes tbody td")[1:3], c("mot7", gene$name, gene$community)
  )
  expect_identical(browser$texts("#opened"), paste("Community", gene$community))

  browser$click("#tree [data-set='1']")
  expect_identical(browser$texts("#opened"), "Community 2")
  members <- vertices$name[vertices$community == 2 & igraph::degree(fit) > 0]
  listed <- browser$download("members")
  expect_setequal(listed$Identifier, members)
  expect_equal(
    as.numeric(listed$Stability),
    stability$vertices$stability[match(listed$Identifier, vertices$name)],
    tolerance = 1e-3
  )

  ends_inside <- (edges$from %in% members) + (edges$to %in% members)
  for (threshold in c(0.5, 0.8)) {
    likely <- round(edges$posterior, 4) >= threshold
    expect_identical(browser$texts("#threshold"), sprintf("%.2f", threshold))
    expect_identical(
      browser$run("return network().body.data.edges.length"),
      sum(likely & ends_inside == 2)
    )
    expect_identical(nrow(browser$download("edges")), sum(likely & ends_inside))
    browser$type("#slider", strrep(right_arrow, 30))
  }
  expect_identical(browser$console(), character())
})

test_that("tables sort by number, and download as they are sorted", {
  browser$open(report_of(fit))
  browser$click("#changed th:nth-child(5)")
  change <- as.numeric(browser$download("changed")$Change)
  expect_false(is.unsorted(change))
  expect_equal(
    range(change), range(edges$posterior - edges$weight),
    tolerance = 1e-3
  )
  expect_identical(browser$download("sets")$Genes, paste(tidy(fit)$linked))
  expect_identical(browser$download("genes")$Identifier, vertices$name)
})

test_that("markup and formulas stay text, in the page and in its CSV", {
  browser$open(report_of(fit, title = awkward[1]))
  for (name in awkward) {
    browser$clear("#search")
    browser$type("#search", paste0(name, enter))
    expect_identical(browser$texts("#genes td")[c(1, 5)], c(name, name))
  }
  saved <- browser$download("members")
  expected <- c(awkward[1], paste0("'", awkward[2]), awkward[3])
  expect_true(all(expected %in% saved$Gene, expected %in% saved$Annotation))
  browser$type("#members input", "img")
  browser$type("#edges input", "img")
  wait_for(function() grep("img", browser$texts("#members td")[1]))
  expect_identical(browser$texts("#members td")[1], awkward[1])
  expect_identical(browser$texts("title, h1"), rep(awkward[1], 2))
  expect_length(browser$texts("header img, td img, nav img"), 0)
  expect_identical(browser$console(), character())
})

test_that("modules open with their shared subunits", {
  cliques <- list(c("s", paste0("a", 1:6)), c("s", paste0("b", 1:5)), 1:4, 5:8)
  set.seed(1)
  modules <- uncertain_modules(convert_quietly(clique_pairs(cliques)))
  browser$open(report_of(modules))
  browser$type("#search", paste0("b2", enter))
  expect_identical(browser$texts("#opened"), "Module 2")
  expect_setequal(browser$texts("#members td:first-child"), cliques[[2]])
  expect_identical(browser$console(), character())
})

test_that("a fit with nothing to show opens, and says so", {
  for (n in c(0, 3)) {
    empty <- scored_graph(integer(), double(), n)
    for (result in list(uncertain_sbm(empty, 1), uncertain_modules(empty))) {
      browser$open(report_of(result))
      expect_match(browser$texts("#concerns li")[1], "no evidence of")
    }
  }
  browser$open(report_of(uncertain_sbm(scored_graph(1:2, 0.9), 1)))
  expect_identical(browser$texts("#members td:first-child"), c("1", "2"))
  expect_identical(browser$console(), character())
})
