skip_if_not_installed("withr")

test_that("every kind of attribute is written, and a gap stays a gap", {
  links <- data.frame(
    from = c("a<b", "\u00e9", "c"), to = c("\u00e9", "c", "a<b"),
    weight = 1:3 / 4,
    flag = c(TRUE, NA, FALSE), count = c(NA, 1L, 2L), size = c(0.1, NA, Inf),
    day = as.Date("2020-02-01") + c(0, NA, 1),
    "A & \"B\"" = c("x\033y", NA, "<"), check.names = FALSE
  )
  links$papers <- list(c(1e5, 2), NULL, "x")
  fit <- uncertain_sbm(convert_quietly(links), 1)
  igraph::vertex_attr(fit)$kind <- factor(c("u", "v", "u"))
  file <- withr::local_tempfile()
  expect_silent(write_uncertain_graph(fit, file))

  page <- xml2::xml_ns_strip(xml2::read_xml(file))
  keys <- xml2::xml_find_all(page, "key")
  written <- function(name, element = "edge") {
    key <- keys[xml2::xml_attr(keys, "attr.name") == name]
    cells <- xml2::xml_find_first(
      xml2::xml_find_all(page, paste0("//", element)),
      sprintf("data[@key='%s']", xml2::xml_attr(key, "id"))
    )
    c(xml2::xml_attr(key, "attr.type"), xml2::xml_text(cells))
  }
  expect_identical(written("flag"), c("boolean", "true", NA, "false"))
  expect_identical(written("count"), c("int", NA, "1", "2"))
  expect_identical(written("size"), c("double", "0.1", NA, "Infinity"))
  expect_identical(written("day"), c("string", "2020-02-01", NA, "2020-02-02"))
  expect_identical(written("A & \"B\""), c("string", "x y", NA, "<"))
  expect_identical(written("papers"), c("string", "100000|2", NA, "x"))
  expect_identical(written("kind", "node"), c("string", "u", "v", "u"))
  expect_identical(written("label", "node")[-1], igraph::V(fit)$name)
  expect_links(read_quietly(file), links)
})

test_that("igraph reads back a fit, with symbols for labels", {
  set.seed(1)
  fit <- uncertain_sbm(example_graph(), 6)
  file <- write_uncertain_graph(fit, withr::local_tempfile())
  again <- igraph::read_graph(file, format = "graphml")
  expect_identical(igraph::as_edgelist(again), igraph::as_edgelist(fit))
  expect_equal(posteriors_of(again), posteriors_of(fit))
  expect_equal(sbm_marginals(again), sbm_marginals(fit))
  expect_identical(igraph::V(again)$label, igraph::V(fit)$preferred_name)
})

test_that("a graph with no edges is written, and a bad path is refused", {
  for (n in c(0, 2)) {
    graph <- scored_graph(integer(), double(), n)
    file <- write_uncertain_graph(graph, withr::local_tempfile())
    again <- igraph::read_graph(file, format = "graphml")
    expect_equal(igraph::vcount(again), n)
  }
  expect_error(write_uncertain_graph(graph, file.path(file, "x")), "no folder")
  expect_error(write_uncertain_graph(1:3, file), "`graph`")
})
