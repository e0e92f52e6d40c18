adjacency <- local({
  genes <- unique(unlist(fixture_links[1:2]))
  x <- matrix(0, 5, 5, dimnames = list(genes, genes))
  x[as.matrix(fixture_links[1:2])] <- fixture_links$weight
  x + t(x)
})

test_that("what STRINGdb returns works with no argument", {
  once <- data.frame(
    fixture_links[1:2],
    combined_score = as.integer(round(fixture_links$weight * 1000))
  )
  twice <- rbind(once, transform(once, from = to, to = from))
  for (x in list(twice, igraph::graph_from_data_frame(twice, FALSE))) {
    run <- evaluate_promise(as_uncertain_graph(x))
    expect_match(run$messages, "by 1000", all = FALSE)
    expect_links(run$result)
  }
})

test_that("all kinds of table agree, and are left unchanged", {
  factors <- transform(fixture_links, from = factor(from), to = factor(to))
  table <- data.table::as.data.table(fixture_links)
  forms <- list(factors, table, as.matrix(fixture_links), rev(fixture_links))
  for (x in forms) expect_links(convert_quietly(x))
  expect_equal(as.data.frame(table), fixture_links)
  skip_if_not_installed("tibble")
  expect_links(convert_quietly(tibble::as_tibble(fixture_links)))
  skip_if_not_installed("S4Vectors")
  expect_links(convert_quietly(S4Vectors::DataFrame(fixture_links)))
})

test_that("an id is one vertex as an integer, a double or text", {
  for (to in list(c(2, 1e5), c("2", "100000"), factor(c("2", "100000")))) {
    graph <- convert_quietly(data.frame(from = c(100000L, 3L), to, prob = 0.5))
    expect_equal(igraph::V(graph)$name, c("100000", "3", "2"))
  }
  graph <- convert_quietly(cbind(c(1, 2), c(2, 1e15 + 1), c(0.5, 0.25)))
  expect_equal(igraph::V(graph)$name, c("1", "2", "1000000000000001"))
})

test_that("columns are chosen by name or number, and ambiguity is an error", {
  x <- data.frame(p = c("A", "B"), q = c("B", "C"), r1 = 0.25, r2 = 0.5)
  expect_error(as_uncertain_graph(x), "ambiguous.*`r1`, `r2`")
  expect_message(as_uncertain_graph(x, score = "R2"), "`p` and `q`.*`r2`")
  expect_silent(graph <- as_uncertain_graph(x, from = 2, to = "p", score = 3))
  expect_equal(igraph::edge_attr(graph), list(weight = x$r1, r2 = x$r2))
  expect_error(as_uncertain_graph(x, score = "s"), "`p`, `q`, `r1`, `r2`")
  expect_error(as_uncertain_graph(x, from = 1, to = 1, score = 3), "twice")
  expect_error(as_uncertain_graph(x[1:2]), "no column of scores")
  expect_error(as_uncertain_graph(x[-2]), "looks like scores")
  expect_error(as_uncertain_graph(x, socre = 3), "Unknown argument `socre`")
  expect_error(convert_quietly(cbind(x[1:2], FDR = 0.1)), "small values")
})

test_that("bad scores and names are errors that give the row", {
  with_value <- function(column, value) {
    x <- fixture_links
    x[[column]][4] <- value
    convert_quietly(x)
  }
  expect_error(with_value("weight", NA), "missing.*row 4")
  expect_error(with_value("weight", "high"), "\"high\" on row 4")
  expect_error(with_value("weight", 850), "calibrate_scores.*row 4")
  expect_error(with_value("weight", -Inf), "infinite.*row 4")
  expect_error(with_value("to", NA), "missing on row 4")
  expect_error(as_uncertain_graph(list(1)), "must be a graph")
})

test_that("repeats must agree unless duplicates settles them", {
  x <- data.frame(from = c("A", "B", "C"), to = c("B", "A", "C"))
  x$prob <- 1:3 / 4
  expect_error(convert_quietly(x), "A -- B.*duplicates")
  for (rule in c("max", "min", "mean")) {
    graph <- convert_quietly(x, duplicates = rule)
    expect_links(graph, list("A", "B", get(rule)(1:2 / 4)))
    expect_equal(igraph::vcount(graph), 3)
  }
})

test_that("scored_edges() keeps raw scores, repeats and loops", {
  x <- data.frame(from = c("A", "B", "C"), to = c("B", "A", "C"), lls = 4:6)
  edges <- suppressMessages(scored_edges(x))
  expect_equal(edges$score, c(4, 5, 6))
  expect_equal(edges$ends, cbind(1:3, c(2, 1, 3)))
})

test_that("matrices may be symmetric or one triangle, dense or sparse", {
  full <- adjacency
  upper <- full * upper.tri(full)
  forms <- list(
    full, upper, t(upper), full + diag(5), full[, 5:1], as.data.frame(full),
    replace(full, lower.tri(full, diag = TRUE), NA),
    Matrix::Matrix(full), Matrix::Matrix(full, sparse = TRUE),
    Matrix::Matrix(t(upper), sparse = TRUE),
    methods::as(Matrix::Matrix(upper, sparse = TRUE), "TsparseMatrix")
  )
  for (x in forms) expect_links(convert_quietly(x))
  huge <- Matrix::sparseMatrix(1:2, 2:1, x = 0.5, dims = c(1e6, 1e6))
  expect_links(as_uncertain_graph(huge), list(1, 2, 0.5))
})

test_that("three numbered pairs are a table, though they make a square", {
  pairs <- list(1:3, c(2, 3, 1), c(0.5, 0.4, 0.3))
  expect_links(convert_quietly(do.call(cbind, pairs)), pairs)
})

test_that("a name is one vertex in any encoding", {
  name <- "\u00e9gl"
  from <- c(name, iconv(name, "UTF-8", "latin1"))
  graph <- convert_quietly(data.frame(from, to = c("A", "B"), prob = 0.5))
  expect_equal(igraph::V(graph)$name, c(name, "A", "B"))
})

test_that("a bad matrix is an error that names the cell", {
  x <- adjacency
  x["abcA", "dexR"] <- 0
  pair <- "\\[\"dexR\", \"abcA\"\\] is 0.405 and \\[\"abcA\", \"dexR\"\\] is 0"
  expect_error(as_uncertain_graph(x), pair)
  expect_error(as_uncertain_graph(Matrix::Matrix(x, sparse = TRUE)), pair)
  expect_error(as_uncertain_graph(matrix(c(0, 7, 7, 0), 2)), "cell \\[1, 2\\]")
  expect_error(as_uncertain_graph(matrix(c(0, NA, NA, 0), 2)), "missing")
  expect_error(as_uncertain_graph(matrix(0.5, 2, 4)), "square")
})

test_that("graphs keep their vertices and attributes", {
  graph <- igraph::graph_from_data_frame(cbind(fixture_links, tag = 1:6))
  graph <- igraph::add_vertices(graph, 1, name = "lone")
  graph$title <- "invented"
  result <- as_uncertain_graph(graph)
  expect_false(igraph::is_directed(result))
  for (get in c(igraph::graph_attr, igraph::vertex_attr, igraph::edge_attr)) {
    expect_equal(get(result), get(graph))
  }
  expect_error(as_uncertain_graph(graph, score = "x"), "`weight`, `tag`")
  expect_error(as_uncertain_graph(graph, from = 1), "columns of a table")
  expect_error(as_uncertain_graph(igraph::make_ring(3)), "no probabilities")
  skip_if_not_installed("tidygraph")
  result <- as_uncertain_graph(tidygraph::as_tbl_graph(graph))
  expect_links(result)
  expect_identical(class(result), "igraph")
})

test_that("Bioconductor's graphs are converted", {
  skip_if_not_installed("graph")
  ends <- as.matrix(fixture_links[1:2])
  for (mode in c("undirected", "directed")) {
    expect_links(as_uncertain_graph(
      graph::ftM2graphNEL(ends, W = fixture_links$weight, edgemode = mode)
    ))
  }
  expect_links(as_uncertain_graph(
    graph::graphAM(adjacency, values = list(weight = 1))
  ))
  x <- graph::ftM2graphNEL(ends)
  x <- graph::`edgeDataDefaults<-`(x, "pInt", value = numeric())
  x <- graph::`edgeData<-`(
    x, ends[, 1], ends[, 2], "pInt",
    value = fixture_links$weight
  )
  expect_links(as_uncertain_graph(x))
})

test_that("empty inputs give empty graphs", {
  empties <- list(
    fixture_links[0, ], matrix(0, 0, 0), igraph::make_empty_graph(),
    file_of("from,to,score")
  )
  for (x in empties) expect_equal(igraph::vcount(convert_quietly(x)), 0)
  expect_equal(igraph::vcount(as_uncertain_graph(matrix(0, 3, 3))), 3)
})

test_that("Bioconductor's hits are a network, of one side or two", {
  skip_if_not_installed("S4Vectors")
  hits <- S4Vectors::SelfHits(1:2, c(2L, 4L), 5L, score = c(0.5, 0.25))
  graph <- as_uncertain_graph(hits)
  expect_links(graph, list(1:2, c(2, 4), c(0.5, 0.25)))
  expect_equal(igraph::vcount(quiet_fit(hits, 1)), 5)
  bare <- S4Vectors::Hits(1:2, c(1L, 1L), 2L, 3L)
  graph <- convert_quietly(bare, na = 1, bipartite = TRUE)
  expect_links(graph, list(1:2, 3, 1))
  expect_identical(igraph::V(graph)$type, 1:5 > 2)
})

test_that("the union of several graphs has their scores as repeats", {
  screen <- function(rows, factor) {
    links <- transform(fixture_links[rows, ], weight = weight * factor)
    igraph::graph_from_data_frame(links, FALSE)
  }
  two <- igraph::union(screen(1:3, 1), screen(3:5, 0.5))
  scaled <- function(factor) transform(fixture_links, weight = weight * factor)
  expected <- scaled(c(1, 1, 1, 0.5, 0.5, 1))
  expect_links(convert_quietly(two, duplicates = "max"), expected[1:5, ])
  expect_error(convert_quietly(two), "duplicates.*`weight_2` of edge")
  expect_error(uncertain_sbm(two), "as_uncertain_graph.*pmax")
  three <- igraph::union(two, screen(6, 1))
  expected$weight[3] <- 0.75 * expected$weight[3]
  expect_links(convert_quietly(three, duplicates = "mean"), expected)
})
