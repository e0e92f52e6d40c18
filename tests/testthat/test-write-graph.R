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

node_values <- function(file, name) {
  page <- xml2::xml_ns_strip(xml2::read_xml(file))
  key <- sprintf("key[@for='node'][@attr.name='%s']", name)
  key <- xml2::xml_find_first(page, key)
  xml2::xml_text(xml2::xml_find_first(
    xml2::xml_find_all(page, "//node"),
    sprintf("data[@key='%s']", xml2::xml_attr(key, "id"))
  ))
}

test_that("the extension chooses the format, and each gives the fit back", {
  set.seed(1)
  fit <- uncertain_sbm(clear_graph(c(20, 15)), 2)
  igraph::V(fit)$preferred_name <- toupper(igraph::V(fit)$name)
  starts <- c(
    .csv = "from,to,", .TSV = "from\tto\t", .graphml = "<?xml", .txt = "<?xml"
  )
  for (extension in c(outer(names(starts), c("", ".gz"), paste0))) {
    file <- withr::local_tempfile(fileext = extension)
    write_uncertain_graph(fit, file)
    gzipped <- identical(file_bytes(file)[1:2], as.raw(c(0x1f, 0x8b)))
    expect_identical(gzipped, endsWith(extension, ".gz"))
    start <- starts[sub(".gz", "", extension)]
    expect_true(startsWith(readLines(file, 1), start))
    again <- read_quietly(file)
    expect_links(again, igraph::as_data_frame(fit))
    expect_identical(posteriors_of(again), posteriors_of(fit))
    expect_identical(vertex_symbols(again), toupper(igraph::V(again)$name))
  }
})

test_that("a table keeps formulas as text, and gives the names back", {
  names <- c(
    "=1+1", "+a", "-b", "@c", "'=d", "''-e", "'f", "-", "=\"g\"", "# h", "i,j",
    "NA", "k\"l", "\u00e9"
  )
  graph <- scored_graph(seq_along(names), 1:7 / 10)
  igraph::V(graph)$name <- names
  graph <- igraph::set_edge_attr(graph, "=note", value = names[1:7])
  for (extension in c(".csv", ".tsv")) {
    file <- withr::local_tempfile(fileext = extension)
    write_uncertain_graph(graph, file)
    separator <- if (extension == ".csv") "," else "\t"
    cells <- utils::read.csv(file, FALSE, separator)
    expect_false(any(grepl("^[-=+@]", unlist(cells))))
    again <- read_quietly(file)
    expect_links(again, igraph::as_data_frame(graph))
    expect_identical(igraph::edge_attr(again, "=note"), names[1:7])
  }
  lone <- igraph::add_vertices(graph, 1, name = "z")
  expect_message(write_uncertain_graph(lone, file), "1 vertex in no pair.*z")
})

test_that("Cytoscape gets names as ids, symbols, every module and a layout", {
  fit <- toy_modules()
  names <- igraph::V(fit)$name
  igraph::V(fit)$preferred_name <- toupper(names)
  file <- file.path(withr::local_tempdir(), "my screen.graphml")
  write_uncertain_graph(fit, file)
  page <- xml2::xml_ns_strip(xml2::read_xml(file))
  ids <- xml2::xml_attr(xml2::xml_find_all(page, "//graph | //node"), "id")
  expect_identical(ids, c("my screen", names))
  expect_identical(node_values(file, "NAME"), toupper(names))
  listed <- strsplit(node_values(file, "modules"), "|", fixed = TRUE)
  sets <- split(rep(names, lengths(listed)), as.integer(unlist(listed)))
  members <- lapply(module_members(fit, nested = FALSE), unname)
  expect_identical(lapply(sets, sort), lapply(members, sort))
  expect_length(listed[[match("s", names)]], 2)
  x <- as.numeric(node_values(file, "x"))
  expect_equal(x, 100 * sbm_layout(fit)[, "x"], tolerance = 0.01)
  expect_null(igraph::V(read_quietly(file))$NAME)
})

test_that("a pair is written once, unless its listings differ", {
  ends <- c(1, 2, 2, 1, 2, 3, 3, 2)
  written <- function(graph) {
    file <- write_uncertain_graph(graph, withr::local_tempfile())
    graph <- igraph::read_graph(file, format = "graphml")
    c(igraph::ecount(graph), igraph::is_directed(graph))
  }
  arcs <- scored_graph(ends, 0.5, directed = TRUE)
  expect_equal(written(quiet_fit(scored_graph(ends, 0.5), 1)), c(2, FALSE))
  expect_equal(written(quiet_fit(arcs, 1)), c(2, FALSE))
  expect_equal(written(quiet_fit(arcs, 1, directed = TRUE)), c(4, TRUE))
  expect_equal(written(arcs), c(4, TRUE))
  expect_equal(written(scored_graph(ends, c(0.5, 0.5, 0.5, 0.7))), c(3, FALSE))
})

test_that("igraph takes the smallest and the largest numbers", {
  values <- c(1e-320, .Machine$double.xmin, .Machine$double.xmax, -Inf)
  graph <- scored_graph(1:8, values)
  file <- write_uncertain_graph(graph, withr::local_tempfile())
  again <- igraph::read_graph(file, format = "graphml")
  expect_identical(igraph::E(again)$weight, c(0, values[-1]))
})

test_that("a failed write leaves the earlier file, and nothing else", {
  skip_on_cran()
  skip_on_os("windows")
  skip_unless_installed()
  folder <- withr::local_tempdir()
  files <- file.path(folder, c("a.csv", "b.graphml", "c.tsv.gz"))
  for (file in files) writeLines("earlier", file)
  script <- file_of(c(
    "graph <- igraph::make_ring(2000)",
    "igraph::E(graph)$weight <- runif(2000)",
    "for (file in commandArgs(TRUE))",
    "  try(uncertainsbm::write_uncertain_graph(graph, file))"
  ))
  # No file may pass a few kilobytes, as on a disk that fills up.
  command <- shQuote(c(file.path(R.home("bin"), "Rscript"), script, files))
  command <- c("trap '' XFSZ; ulimit -f 8;", command, "2>&1")
  said <- system(paste(command, collapse = " "), intern = TRUE)
  expect_length(grep("Cannot write", said), 3)
  for (file in files) expect_identical(readLines(file), "earlier")
  expect_identical(list.files(folder), basename(files))
})

test_that("a link to a file stays a link, and its mode stays too", {
  skip_on_os("windows")
  file <- withr::local_tempfile(lines = "earlier")
  link <- withr::local_tempfile()
  Sys.chmod(file, "600")
  file.symlink(file, link)
  write_uncertain_graph(scored_graph(1:2, 0.5), link)
  expect_identical(Sys.readlink(link), file)
  expect_identical(format(file.mode(file)), "600")
  expect_links(read_quietly(file), list("1", "2", 0.5))
})
