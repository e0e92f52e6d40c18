named_path <- function(weight) {
  graph <- scored_graph(c(1, 2, 2, 3, 3, 4), weight)
  igraph::set_vertex_attr(graph, "name", value = c("a", "b", "c", "d"))
}

test_that("a bad probability is named, with its edge", {
  shown <- list(
    "NA" = NA, "NaN" = NaN, "Inf" = Inf, "-Inf" = -Inf, "-0.1" = -0.1,
    "1.0000001" = 1.0000001, "700" = 700
  )
  for (text in names(shown)) {
    graph <- named_path(c(0.5, shown[[text]], 2))
    expect_error(uncertain_sbm(graph, 1), paste0("edge 2 \\(b -- c\\).*", text))
  }
  expect_error(uncertain_sbm(named_path(NA), 1), "edge 1 .*missing")
  expect_error(
    uncertain_sbm(named_path(c("0.5", "high", "1")), 1), "edge 2 has \"high\""
  )
})

test_that("weights of the wrong kind or length are refused", {
  graph <- named_path(0.5)
  refused <- function(weights, ...) {
    expect_error(uncertain_sbm(graph, 1, weights), ...)
  }
  refused(c(0.5, 0.5), "each of the 3 edges, not 2")
  refused(0.5, "each of the 3 edges, not 1")
  refused("scor", "\"scor\".*`weight`")
  refused(factor(c(0.1, 0.2, 0.3)), "factor")
  refused(list(0.1, 0.2, 0.3), "list")
  refused(c(TRUE, FALSE, TRUE), "logical")
  expect_error(uncertain_sbm(igraph::make_ring(4), 1), "no probabilities")
})

test_that("the score attribute is found, and only STRING's is rescaled", {
  scores_from <- function(...) {
    ring <- with_attributes(igraph::make_ring(3), edge = list(...))
    edge_probabilities(ring)
  }
  thousandths <- c(150L, 700L, 999L)
  shares <- c(0.1, 0.2, 0.3)
  expect_identical(expect_silent(scores_from(x = 1:3, Score = shares)), shares)
  expect_identical(expect_silent(scores_from(combined_score = shares)), shares)
  expect_message(found <- scores_from(combined_score = thousandths), "1000")
  expect_identical(found, thousandths / 1000)
  expect_message(
    found <- scores_from(combined_score = thousandths, weight = shares),
    "Using `weight`.*`combined_score`"
  )
  expect_identical(found, shares)
  expect_error(scores_from(combined_score = c(1, 1001, 5)), "edge 2 has 1001")
  expect_error(uncertain_sbm(named_path(thousandths), 1), "calibrate_scores")
})

test_that("bad settings are named", {
  graph <- named_path(0.5)
  for (k in list(0, -1, 1.5, NA, NA_real_, Inf, "2", TRUE, numeric(), 1:0)) {
    expect_error(uncertain_sbm(graph, k), "`k` must be a whole number")
  }
  expect_error(uncertain_sbm(graph, c(2, 5)), "vertices, 4, not 5")
  expect_error(uncertain_sbm(graph, 1e10), "`k` must be at most")
  expect_error(uncertain_sbm(graph, 1, degree = FALSE), "Unknown.*`degree`")
  expect_error(uncertain_sbm(graph, 1, NULL, FALSE), "unnamed")
  bad <- list(
    degree_corrected = NA, unlisted = 1, unlisted = -0.1, duplicates = "sum",
    fixed = "yes", threads = 0, progress = 1, control = 5,
    control = list(sweeps = 5)
  )
  for (index in seq_along(bad)) {
    expect_error(
      do.call(uncertain_sbm, c(list(graph, 1), bad[index])),
      paste0("`", names(bad)[index], "`")
    )
  }
  expect_error(sbm_control(restarts = -1), "`restarts`")
  expect_error(sbm_control(max_sweeps = 0), "`max_sweeps`")
  expect_error(sbm_control(tolerance = 0), "`tolerance`")
  expect_error(sbm_control(max_k = 2.5), "`max_k`")
})

test_that("edges read in place equal igraph's edge list", {
  for (directed in c(FALSE, TRUE)) {
    graph <- scored_graph(c(3, 1, 2, 4, 2, 2, 1, 3), 0.5, directed = directed)
    graph <- igraph::delete_edges(unserialize(serialize(graph, NULL)), 2)
    expect_identical(edge_ends(graph), edge_ends(graph, in_place = FALSE))
  }
})

test_that("attributes are set and removed on a copy, and read in place", {
  graph <- named_path(0.5)
  before <- graph_contents(graph)
  changed <- with_attributes(
    graph, list(note = list(1)), list(name = NULL, rank = 4:1), list(more = 1:3)
  )
  expect_identical(igraph::vertex_attr(changed), list(rank = 4:1))
  expect_identical(igraph::graph_attr(changed, "note"), list(1))
  expect_named(igraph::edge_attr(changed), c("weight", "more"))
  for (kind in c("graph", "vertex", "edge")) {
    expect_identical(
      attribute_list(changed, kind), attribute_list(changed, kind, FALSE)
    )
  }
  expect_identical(graph_contents(graph), before)
})

test_that("a sequence of vertices still has its attributes after a fit", {
  graph <- named_path(0.5)
  vertices <- igraph::V(graph)
  names <- vertices$name
  uncertain_sbm(graph, 1)
  expect_identical(vertices$name, names)
})
