counts_of <- function(graph) {
  rows <- igraph::as_data_frame(graph)
  ends <- paste(pmin(rows$from, rows$to), pmax(rows$from, rows$to))
  sort(paste0(ends, " ", rows$hits, "/", rows$trials))
}

test_that("a pair is tried in the runs of its baits", {
  rows <- data.frame(
    run = c(1, 1, 2, 3, 3, 3), bait = c("a", "a", "a", "b", "b", "b"),
    prey = c("b", "x", "x", "a", "y", "x"), found = c(1, 1, 1, 1, 1, NA)
  )
  tally <- function(...) tally_replicates(..., baits = TRUE)
  graph <- tally(rows, replicate = "run", detected = "found")
  expected <- c("a b 2/3", "a x 2/2", "a y 0/2", "b y 1/1")
  expect_equal(counts_of(graph), expected)
  expect_equal(graph$unlisted_trials, 0)

  expect_error(tally(list(igraph::make_ring(3))), "tables or directed graphs")
  expect_error(
    tally(rows, replicate = "run", detected = "found", absent = "untried"),
    "Leave out `baits`"
  )
})

test_that("pull-downs are known by their names or by their shape", {
  set.seed(1)
  counts <- bait_counts()
  counts$trials[counts$bait == "b1"] <- 2
  counts$hits <- pmin(counts$hits, counts$trials)
  rows <- hit_rows(counts)
  seen <- counts[counts$prey %in% rows$prey, ]
  across <- counts_of(igraph::graph_from_data_frame(seen))
  runs <- transform(rows, replicate = paste(bait, replicate))
  unnamed <- stats::setNames(rows[c(2, 1, 3)], c("one", "two", "replicate"))
  graphs <- lapply(split(runs, runs$replicate), igraph::graph_from_data_frame)
  for (x in list(rows, runs, unnamed, graphs)) {
    expect_message(graph <- tally_replicates(x), "10 baits in 29 runs")
    expect_equal(counts_of(graph), across)
  }
  graph <- expect_silent(tally_replicates(runs, baits = FALSE))
  expect_equal(unique(igraph::E(graph)$trials), 29)
})

test_that("a bait with few preys counts as run in every replicate", {
  set.seed(1)
  rows <- rbind(hit_rows(bait_counts()), list("b0", "p1", 2))
  graph <- suppressMessages(tally_replicates(rows))
  expect_true("b0 p1 1/3" %in% counts_of(graph))
})

test_that("sorted lists of an ordinary network are not taken for pull-downs", {
  set.seed(1)
  tables <- replicate(3, simplify = FALSE, {
    igraph::as_data_frame(igraph::sample_gnm(300, 400))
  })
  expect_equal(expect_silent(tally_replicates(tables))$unlisted_trials, 3)
})

test_that("pull-downs that are too many to list get a warning", {
  rows <- data.frame(bait = 1:2500, prey = 2501:5000, replicate = 1)
  expect_warning(
    graph <- tally_replicates(rows, baits = TRUE), "Only pairs with a bait"
  )
  expect_equal(igraph::ecount(graph), 2500)
})

test_that("single hits are not believed where only some pairs were tried", {
  set.seed(1)
  counts <- bait_counts()
  listed <- igraph::graph_from_data_frame(counts, directed = FALSE)
  listed$unlisted_trials <- 0
  tallied <- tally_replicates(hit_rows(counts), baits = TRUE)
  for (graph in list(listed, tallied)) {
    fit <- uncertain_sbm(graph, trials = "trials", noise = "paper")
    posterior <- igraph::E(fit)$posterior
    expect_lt(mean(posterior[igraph::E(fit)$hits == 1]), 0.3)
    expect_equal(sum(posterior), sum(counts$real), tolerance = 0.25)
  }
})
