tallied <- function(...) {
  rows <- igraph::as_data_frame(tally_replicates(...))
  ends <- paste0(pmin(rows$from, rows$to), pmax(rows$from, rows$to))
  sort(paste0(ends, " ", rows$hits, "/", rows$trials))
}

pulldowns <- data.frame(
  replicate = c("x", "x", "x", "y", "y", "z"),
  bait = c("a", "b", "a", "b", "c", "a"),
  prey = c("b", "a", "c", "a", "d", "b")
)

test_that("a long table, tables, graphs and matrices give the same counts", {
  expected <- c("ab 3/3", "ac 1/3", "cd 1/3")
  tables <- split(pulldowns[-1], pulldowns$replicate)
  graphs <- lapply(tables, igraph::graph_from_data_frame, directed = FALSE)
  matrices <- lapply(graphs, igraph::as_adjacency_matrix, sparse = FALSE)
  for (x in list(pulldowns, tables, graphs, matrices)) {
    expect_equal(tallied(x), expected)
  }
  expect_equal(tally_replicates(pulldowns)$unlisted_trials, 3)
  unnamed <- list(igraph::make_ring(3), igraph::make_star(3, "undirected"))
  expect_equal(tallied(unnamed), c("12 2/2", "13 2/2", "23 1/2"))
})

test_that("misses and untried pairs are told apart", {
  pulldowns$count <- c(0, 7, 0, NA, 2, 0)
  expect_equal(tallied(pulldowns, detected = "count"), c("ab 1/2", "cd 1/3"))
  expect_equal(
    tallied(pulldowns, detected = "count", absent = "untried"),
    c("ab 1/2", "ac 0/1", "cd 1/1")
  )
  graph <- tally_replicates(pulldowns, detected = "count", absent = "untried")
  expect_equal(graph$unlisted_trials, 0)
})

test_that("replicates that cannot be matched or read are refused", {
  ring <- igraph::make_ring(3)
  expect_error(tally_replicates(ring), "list of replicate networks")
  expect_error(tally_replicates(list(ring, "a.tsv")), "replicate 2 is")
  expect_error(tally_replicates(list(ring, pulldowns)), "have no names")
  expect_error(tally_replicates(list(ring, igraph::make_ring(4))), "no names")
  expect_error(tally_replicates(pulldowns[-1]), "`replicate` must be")
  expect_error(tally_replicates(pulldowns, absent = "untried"), "`detected`")
  expect_error(
    tally_replicates(cbind(pulldowns, seen = "no"), detected = "seen"),
    "row 1 of the table has \"no\""
  )
  pulldowns$replicate[4] <- NA
  expect_error(tally_replicates(pulldowns), "missing on row 4")
})
