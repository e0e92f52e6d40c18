test_that("the result is the input graph, plus the modules", {
  set.seed(1)
  graph <- planted_modules(rep(6:9, 3), 30)
  before <- graph_contents(graph)
  fit <- uncertain_modules(graph)
  expect_s3_class(fit, c("uncertain_modules", "igraph"), exact = TRUE)
  expect_identical(graph_contents(graph), before)
  after <- graph_contents(fit)
  expect_type(after$vertex$community, "integer")
  after$vertex[c("community", "community_prob", "in_community")] <- NULL
  after$edge$posterior <- NULL
  parts <- setdiff(names(before), "graph")
  expect_identical(after[parts], before[parts])
  planted <- after$vertex$block %in% 1:12
  expect_gt(mean(is_right_module(fit)[planted]), 0.95)
  expect_gt(mean(is.na(igraph::V(fit)$community[!planted])), 0.6)
})

test_that("300 planted modules get calibrated probabilities", {
  set.seed(1)
  graph <- planted_modules(sample(3:30, 300, TRUE), 1500, 0.45, degree = 2)
  fit <- uncertain_modules(graph, progress = FALSE)
  right <- is_right_module(fit)
  expect_gt(mean(right), 0.9)
  expect_lt(binned_error(igraph::V(fit)$community_prob, right), 0.05)
  expect_lt(binned_error(posteriors_of(fit), igraph::E(fit)$truth), 0.01)
  expect_length(summary(fit)$concerns, 0)
})

test_that("module_members() lists shared subunits and nested sets", {
  fit <- toy_modules()
  members <- module_members(fit)
  expect_named(members, c(1:12, "assembly_1"))
  expect_setequal(members[["1"]], paste0("a", 1:9))
  expect_setequal(members$assembly_1, c(members[["1"]], members[["2"]]))
  expect_equal(sum(unlist(members) == "s"), 2)
  expect_false("x" %in% unlist(members))
  expect_identical(module_members(fit, nested = FALSE), members[1:12])

  listed <- tidy(fit, "members")
  threshold <- stats::median(listed$probability)
  expect_equal(
    unlist(module_members(fit, threshold), use.names = FALSE),
    listed$name[listed$probability >= threshold]
  )
})

test_that("the tables and printouts describe the modules", {
  fit <- toy_modules()
  modules <- tidy(fit)
  expect_equal(modules$size, c(9, 8, 6, 5, rep(4, 8)))
  expect_equal(modules$shared, c(0, 0, 0, 1, rep(0, 8)))
  expect_equal(modules$assembly, rep(c("assembly_1", NA), c(2, 10)))
  expect_equal(modules$density, vapply(1:12, function(module) {
    own <- which(communities_of(fit) == module)
    mean(posteriors_of(igraph::induced_subgraph(fit, own)))
  }, 0))
  expect_equal(
    unlist(glance(fit)[c("vertices", "modules", "unassigned", "shared")]),
    c(vertices = 61, modules = 12, unassigned = 1, shared = 1)
  )
  expect_output(print(fit), "12 modules in 61 vertices")
  expect_output(print(summary(fit)), "and 2 more")
  expect_equal(
    as.vector(igraph::sizes(as_communities(fit))), c(modules$size, 1)
  )
  expect_equal(igraph::degree(recovered_network(fit))[["x"]], 0)
  expect_module_methods_work(fit)
})

test_that("low scores keep their sum, or summary() says that they are low", {
  set.seed(1)
  graph <- toy_graph()
  scores <- igraph::E(graph)$weight / 3
  excess <- function(fit) abs(sum(posteriors_of(fit)) - sum(scores))
  # By default each level of score, which has 30 pairs or more, keeps within
  # four standard deviations of the number of edges that its scores expect.
  levels <- length(scores) %/% 30
  allowed <- 4 * sqrt(levels * sum(scores * (1 - scores)))
  expect_lt(excess(uncertain_modules(graph, weights = scores)), allowed)
  fit <- uncertain_modules(graph, weights = scores, noise = "paper")
  expect_gt(excess(fit), allowed)
  expect_output(print(summary(fit)), "calibrate_scores")
})

test_that("plot() draws the chosen modules, and names a wrong choice", {
  fit <- toy_modules()
  drawn <- function(...) {
    file <- withr::local_tempfile(fileext = ".pdf")
    withr::with_pdf(file, plot(fit, ...), compress = FALSE, useKerning = FALSE)
    text <- readLines(file, warn = FALSE, encoding = "latin1")
    vapply(c("(a1)", "(b1)", "(s)"), function(name) {
      any(grepl(name, text, fixed = TRUE))
    }, logical(1), USE.NAMES = FALSE)
  }
  expect_equal(drawn(modules = c(1, 4)), c(TRUE, FALSE, TRUE))
  expect_equal(drawn(modules = "assembly_1"), c(TRUE, TRUE, FALSE))
  expect_equal(drawn(labels = FALSE), rep(FALSE, 3))
  expect_error(plot(fit, modules = 13), "of the 12 modules.*not 13")
  expect_error(plot(fit, modules = "core_9"), "core_9")
  expect_error(plot(fit, modules = list()), "`modules` must be")
})

test_that("set.seed() fixes the result at any thread count", {
  expect_identical(
    graph_contents(toy_modules(threads = 1)),
    graph_contents(toy_modules(threads = 2))
  )
})

test_that("every method works on degenerate graphs", {
  set.seed(1)
  triangles <- c(1, 2, 2, 3, 1, 3, 4, 5, 5, 6, 4, 6)
  graphs <- list(
    scored_graph(NULL, double(), n = 0), scored_graph(NULL, double(), n = 1),
    scored_graph(NULL, double(), n = 5), scored_graph(1:2, 0.5),
    scored_graph(utils::combn(6, 2), 1), scored_graph(rbind(1, 2:50), 0.9),
    scored_graph(triangles, 0), scored_graph(triangles, 1e-300, n = 9),
    scored_graph(triangles, 1, directed = TRUE)
  )
  for (graph in graphs) expect_module_methods_work(uncertain_modules(graph))
  expect_module_methods_work(toy_modules(unlisted = 0.05))
})

test_that("repeats count once, and loops are ignored with a message", {
  plain <- toy_graph()
  ends <- t(igraph::as_edgelist(plain, names = FALSE))
  weight <- igraph::E(plain)$weight
  messy <- scored_graph(c(ends, ends[2:1, ], 1, 1), c(weight, weight, 0.5))
  set.seed(1)
  expected <- posteriors_of(uncertain_modules(plain))
  set.seed(1)
  expect_message(fit <- uncertain_modules(messy), "loop")
  expect_identical(posteriors_of(fit), c(expected, expected, NA))

  clash <- scored_graph(c(1, 2, 2, 1), c(0.2, 0.8))
  expect_error(uncertain_modules(clash), "duplicates")
  fit <- uncertain_modules(clash, duplicates = "max")
  expect_equal(posteriors_of(fit), c(0.8, 0.8))
})

test_that("bad input is refused by name", {
  path <- function(weight) scored_graph(c(1, 2, 2, 3), weight)
  for (value in c(NA, NaN, Inf, -0.1, 1.5)) {
    expect_error(uncertain_modules(path(c(0.5, value))), "[Ee]dge 2")
  }
  graph <- path(0.5)
  expect_error(uncertain_modules(graph, 1:3 / 4), "`weights`")
  expect_error(uncertain_modules(igraph::make_ring(3)), "weights")
  expect_error(uncertain_modules(graph, k = 3), "`k`")
  expect_error(uncertain_modules(graph, threads = 0), "`threads`")
  expect_error(uncertain_modules(graph, unlisted = 1), "`unlisted`")
  expect_error(module_members(graph), "no `sbm_modules` attribute")
  expect_error(module_members(1), "uncertain_modules()", fixed = TRUE)
  fit <- uncertain_modules(graph)
  expect_error(module_members(fit, 2), "`threshold`")
  expect_error(tidy(fit, "groups"), "`what`")
})

test_that("one kind of fit replaces the other", {
  set.seed(1)
  modules <- uncertain_modules(quiet_fit(toy_graph(), k = 2))
  expect_named(
    igraph::vertex_attr(modules),
    c("name", "community", "community_prob", "in_community")
  )
  expect_error(sbm_marginals(modules), "uncertain_sbm")
  expect_error(module_members(quiet_fit(modules, k = 2)), "sbm_modules")
})

test_that("a subgraph keeps its labels, but refuses to list members", {
  part <- igraph::delete_vertices(toy_modules(), paste0("a", 1:9))
  expect_equal(max(igraph::sizes(as_communities(part))), 8)
  for (method in list(module_members, tidy, glance)) {
    expect_error(method(part), "refit this graph with uncertain_modules")
  }
})

test_that("a saved result opens again, unless its format is newer", {
  fit <- toy_modules()
  file <- withr::local_tempfile()
  saveRDS(fit, file)
  back <- readRDS(file)
  expect_identical(module_members(back), module_members(fit))
  expect_identical(summary(back), summary(fit))
  back$sbm_modules$format_version <- 99L
  expect_error(module_members(back), "format version 99")
})

test_that("a time limit stops the search, and R can search again", {
  skip_on_cran()
  skip_if_not_installed("callr")
  outcome <- callr::r(timeout = 120, function() {
    large <- igraph::sample_gnm(1e5, 1e6)
    find <- function(graph) {
      uncertainsbm::uncertain_modules(graph, rep(0.9, igraph::ecount(graph)))
    }
    cliques <- rep(igraph::make_full_graph(5), 3)
    find(cliques)
    setTimeLimit(elapsed = 1, transient = TRUE)
    stopped <- inherits(try(find(large), silent = TRUE), "try-error")
    setTimeLimit()
    c(stopped, length(uncertainsbm::module_members(find(cliques))))
  })
  expect_equal(outcome, c(1, 3))
})
