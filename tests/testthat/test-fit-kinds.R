cycle <- rbind(c(6, 11, 1), c(1, 6, 11), c(11, 1, 6)) / 50

cycle_graph <- function(size = 60) {
  sample_uncertain_sbm(rep(size, 3), cycle, a1 = 2, b1 = 1, directed = TRUE)
}

two_sided_graph <- function() {
  sample_uncertain_sbm(
    list(c(30, 20), c(40, 35, 25)), rbind(c(10, 1, 10), c(1, 10, 10)) / 20,
    a1 = 2, b1 = 1, bipartite = TRUE
  )
}

planted_nmi <- function(fit) {
  igraph::compare(igraph::V(fit)$community, igraph::V(fit)$block, "nmi")
}

rows_of <- function(graph) {
  do.call(paste, igraph::as_data_frame(graph)[c("from", "to", "weight")])
}

test_that("the generator draws each block at its density", {
  set.seed(1)
  graph <- cycle_graph(200)
  expect_true(igraph::is_directed(graph) && igraph::is_simple(graph))
  edges <- igraph::as_data_frame(graph)
  block <- igraph::V(graph)$block
  found <- with(edges[edges$truth, ], table(block[from], block[to])) / 200^2
  expect_equal(c(found), c(cycle), tolerance = 0.03)
  expect_equal(mean(edges$weight), mean(edges$truth), tolerance = 0.02)

  theta <- cbind(rep(0:1, 20), rep(1:0, each = 20))
  graph <- sample_uncertain_sbm(40, 1, theta = theta, directed = TRUE)
  chance <- outer(theta[, 1], theta[, 2]) * (1 - diag(40))
  expect_equal(igraph::degree(graph, mode = "out"), rowSums(chance))
  expect_equal(igraph::degree(graph, mode = "in"), colSums(chance))

  graph <- two_sided_graph()
  type <- igraph::V(graph)$type
  edges <- igraph::as_data_frame(graph)
  expect_equal(type, rep(c(FALSE, TRUE), c(50, 100)))
  expect_true(all(type[edges$from] != type[edges$to]))
  expect_equal(mean(edges$weight), mean(edges$truth), tolerance = 0.05)
  expect_error(sample_uncertain_sbm(5, 0.1, bipartite = TRUE), "list of two")
})

test_that("a directed fit finds what only direction shows, and reports it", {
  set.seed(1)
  graph <- cycle_graph()
  fit <- uncertain_sbm(graph, directed = TRUE)
  expect_gt(planted_nmi(fit), 0.9)
  ignoring <- uncertain_sbm(graph, duplicates = "max", noise = "paper")
  expect_lt(planted_nmi(ignoring), 0.1)

  own <- igraph::V(fit)$community[c(1, 61, 121)]
  expect_equal(coef(fit)$omega[own, own], cycle, tolerance = 0.1)
  expect_equal(colnames(coef(fit)$theta), c("out", "in"))
  expect_equal(nobs(fit), 180 * 179)
  expect_equal(attr(logLik(fit), "df"), 11)
  expect_equal(glance(fit)$pairs, igraph::ecount(graph))
  expect_equal(tidy(fit)$omega_out, rep(0.12, 3), tolerance = 0.1)
  expect_output(print(fit), "Model: directed")
  likely <- recovered_network(fit)
  expect_equal(rows_of(likely), rows_of(fit)[igraph::E(fit)$posterior >= 0.5])
  expect_gt(min(sbm_stability(fit, 2)$communities$stability), 0.7)
})

test_that("a bipartite fit keeps each community to one side", {
  set.seed(1)
  graph <- igraph::add_vertices(two_sided_graph(), 1, type = TRUE, block = 3L)
  for (k in list(NULL, 5)) {
    fit <- uncertain_sbm(graph, k, bipartite = TRUE)
    expect_gt(planted_nmi(fit), 0.85)
    sides <- tidy(fit)$type
    expect_equal(sum(sides), 3)
    own_side <- c(sbm_marginals(fit) %*% sides)
    expect_equal(own_side, as.double(igraph::V(fit)$type))
    expect_equal(coef(fit)$omega > 0, outer(sides, sides, "!="))
  }
  expect_equal(nobs(fit), 50 * 101)
  expect_output(print(summary(fit)), "Gain over k = 2")
  expect_gt(min(sbm_stability(fit, 2)$communities$stability), 0.5)
})

test_that("predict() and simulate() follow Bayes's rule on possible pairs", {
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    graph <- if (directed) cycle_graph(30) else two_sided_graph()
    fit <- uncertain_sbm(
      graph,
      start = igraph::V(graph)$block, directed = directed,
      bipartite = !directed, unlisted = 0.01, degree_corrected = FALSE
    )
    n <- igraph::vcount(fit)
    type <- igraph::V(fit)$type
    possible <- if (directed) diag(n) == 0 else outer(!type, type, "&")
    ends <- igraph::as_edgelist(fit)
    score <- replace(0.01 * possible, ends, igraph::E(fit)$weight)
    rho <- mean(score[possible])
    prior <- sbm_marginals(fit) %*% coef(fit)$omega %*% t(sbm_marginals(fit))
    odds <- score / rho * prior / ((1 - score) / (1 - rho) * (1 - prior))
    expected <- replace(odds / (1 + odds), ends, igraph::E(fit)$posterior)
    pairs <- which(possible, arr.ind = TRUE)
    expect_equal(predict(fit, pairs), expected[pairs])
    expect_equal(predict(fit, c(1, 1)), NA_real_)
    if (!directed) expect_equal(predict(fit, c(1, 2)), 0)

    missing <- replace(possible, ends, FALSE)
    top <- predict(fit, top = n^2)
    expect_equal(top$prior, sort(prior[missing], decreasing = TRUE))
    expect_equal(top$prior, prior[cbind(top$from, top$to)])

    draws <- simulate(fit, 100)
    expect_equal(igraph::is_directed(draws[[1]]), directed)
    drawn <- do.call(rbind, lapply(draws, igraph::as_edgelist))
    share <- tabulate(drawn[, 1] + n * (drawn[, 2] - 1), n^2) / 100
    expect_equal(sum(share[!possible]), 0)
    expect_lt(mean(abs(share - expected)[possible & !missing]), 0.05)
    expect_equal(sum(share[missing]), sum(expected[missing]), tolerance = 0.1)
  }
})

test_that("plots and the report take both kinds", {
  set.seed(1)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  fits <- list(
    directed = uncertain_sbm(cycle_graph(), 2:3, directed = TRUE),
    bipartite = uncertain_sbm(two_sided_graph(), 4:5, bipartite = TRUE)
  )
  for (kind in names(fits)) {
    fit <- fits[[kind]]
    types <- c(
      "network", "groups", "omega", "marginals", "posterior", "k", "tree"
    )
    for (type in types) expect_silent(plot(fit, type))
    data <- report_data(fit, NULL)
    expect_length(data$edges$from, igraph::ecount(fit))
    expect_length(as_communities(fit), glance(fit)$k)
  }
})

test_that("the readers keep direction on request", {
  links <- data.frame(
    bait = c("a", "b", "c"), prey = c("b", "a", "a"), score = c(0.9, 0.2, 0.5)
  )
  expected <- c("a b 0.9", "b a 0.2", "c a 0.5")
  read <- function(x, ...) {
    rows_of(suppressMessages(as_uncertain_graph(x, ..., directed = TRUE)))
  }
  expect_equal(read(links), expected)
  expect_equal(read(igraph::graph_from_data_frame(links)), expected)
  wide <- rbind(a = c(b = 0.9, a = 0), b = c(0, 0.2), c = c(0, 0.5))
  expect_equal(read(wide), expected)
  file <- tempfile()
  on.exit(unlink(file))
  write_uncertain_graph(
    suppressMessages(as_uncertain_graph(links, directed = TRUE)), file
  )
  expect_equal(read(file), expected)
  saint <- stats::setNames(links, c("Bait", "Prey", "SaintScore"))
  bioplex <- data.frame(
    "Bait GeneID" = 1:3, "Prey GeneID" = c(2, 1, 1),
    "Bait Symbol" = links$bait, "Prey Symbol" = links$prey,
    "p(Interaction)" = links$score,
    check.names = FALSE
  )
  for (table in list(saint, bioplex)) {
    utils::write.table(table, file, sep = "\t", row.names = FALSE)
    expect_equal(read(file), expected)
  }
  writeLines(c(
    "protein1 protein2 positive negative combined_score",
    "a b 900 0 900", "b a 0 200 200", "c a 500 0 500"
  ), file)
  expect_equal(read(file), expected)
  expect_error(read(rbind(links, list("a", "b", 0.1))), "a -> b.* has 0.9")
  expect_error(read(igraph::make_ring(3), na = 1), "needs a directed graph")
  expect_error(read(unname(wide)), "needs names")
})

test_that("two sides come from a matrix, a table or a graph", {
  x <- rbind(bee = c(1, 0, 1), fly = c(0, 1, 0))
  colnames(x) <- c("rose", "ivy", "sage")
  read <- function(x) suppressMessages(as_uncertain_graph(x, bipartite = TRUE))
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  utils::write.csv(x, file)
  long <- as.data.frame(as.table(x), responseName = "score")
  inputs <- list(
    x, Matrix::Matrix(x, sparse = TRUE), as.data.frame(x), file, read(x),
    long[long$score > 0, ]
  )
  for (input in inputs) {
    graph <- read(input)
    expect_setequal(rows_of(graph), c("bee rose 1", "bee sage 1", "fly ivy 1"))
    expect_setequal(igraph::V(graph)$name[igraph::V(graph)$type], colnames(x))
  }
  expect_equal(igraph::vcount(read(diag(3))), 6)
  expect_equal(glance(uncertain_sbm(x / 2, bipartite = TRUE))$k, 2)
  expect_error(uncertain_sbm(x / 2), "bipartite = TRUE")
  colnames(x)[1] <- "fly"
  expect_error(read(x), "\"fly\" names a row and a column")
})

test_that("batches read and fit both kinds, and notice a reversed edge", {
  set.seed(1)
  graph <- cycle_graph(20)
  folder <- tempfile()
  on.exit(unlink(folder, recursive = TRUE))
  batch <- function(x, ...) uncertain_sbm_batch(list(x), k = 3, ..., seed = 1)
  table <- igraph::as_data_frame(graph)
  done <- batch(table, score = "weight", directed = TRUE)
  expect_equal(glance(done$fit[[1]])$pairs, igraph::ecount(graph))
  done <- batch(two_sided_graph(), bipartite = TRUE)
  expect_equal(glance(done$fit[[1]])$kind, "bipartite")

  status <- function(edges) {
    graph <- igraph::make_graph(t(edges[1:2]))
    igraph::E(graph)$weight <- edges$weight
    batch(graph, directed = TRUE, out_dir = folder)$status
  }
  expect_equal(status(table), "fitted")
  expect_false(status(table) == "fitted")
  expect_equal(status(table[c(2, 1, 3)]), "fitted")
})

test_that("tiny and empty networks of both kinds give valid fits", {
  set.seed(1)
  for (round in 1:40) {
    size <- sample(5, 2, replace = TRUE)
    directed <- round %% 2 == 0
    if (directed) size[2] <- size[1]
    x <- matrix(sample(c(0, 0, 0.3, 1), prod(size), TRUE), size[1]) *
      (round > 2)
    n <- if (directed) size[1] else sum(size)
    fit <- suppressWarnings(suppressMessages(uncertain_sbm(
      x, if (round %% 3 == 0) n,
      directed = directed, bipartite = !directed,
      degree_corrected = round %% 5 > 0
    )))
    expect_equal(rowSums(sbm_marginals(fit)), rep(1, n))
    expect_true(all(is.finite(unlist(coef(fit)))))
    expect_equal(sum(coef(fit)$gamma), 1)
    expect_true(all(abs(igraph::E(fit)$posterior - 0.5) <= 0.5))
  }
})

test_that("what is not offered is refused by name", {
  set.seed(1)
  graph <- two_sided_graph()
  fit <- function(...) uncertain_sbm(graph, ..., bipartite = TRUE)
  expect_error(fit(directed = TRUE), "cannot be used with `bipartite")
  expect_error(fit(k = 1), "at least 2")
  expect_error(fit(start = rep(1:2, 75)), "members on both")
  expect_error(uncertain_sbm(graph, directed = TRUE), "needs a directed graph")
  expect_error(uncertain_modules(graph, bipartite = TRUE), "bipartite")
  igraph::V(graph)$type[1] <- TRUE
  expect_error(fit(), "edge 1 \\(1 -- .*within one")
  igraph::V(graph)$type[1] <- NA
  expect_error(fit(), "vertex 1 has NA")
  graph <- igraph::delete_vertex_attr(graph, "type")
  expect_error(fit(), "has none")
})
