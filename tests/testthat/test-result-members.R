test_that("the example's gene lists are its planted processes, by symbol", {
  set.seed(1)
  fit <- uncertain_sbm(example_graph())
  genes <- community_members(fit)
  stems <- lapply(genes, substr, 1, 3)
  purity <- vapply(stems, function(x) max(table(x)) / length(x), 0)
  expect_named(genes, as.character(1:6))
  expect_gt(min(purity), 0.8)
  expect_gt(length(unlist(genes)), 240)

  ids <- unlist(community_members(fit, id = "name"), use.names = FALSE)
  expect_identical(
    igraph::V(fit)[ids]$preferred_name, unlist(genes, use.names = FALSE)
  )
  vertices <- augment(fit)[igraph::degree(fit) > 0, ]
  for (threshold in c(0, 0.95)) {
    expect_setequal(
      unlist(community_members(fit, threshold)),
      vertices$preferred_name[vertices$community_prob >= threshold]
    )
  }
})

test_that("a vertex with no link, or only scores of 0, is in no list", {
  pairs <- clique_pairs(list(letters[1:6], LETTERS[1:6]))
  graph <- convert_quietly(
    rbind(pairs, data.frame(from = "a", to = "zero", weight = 0)),
    info = data.frame(id = c(letters, LETTERS, "zero"), size = 1)
  )
  set.seed(1)
  fit <- uncertain_sbm(graph, 2)
  expect_setequal(
    lapply(unname(community_members(fit, 0, remainder = TRUE)), sort),
    list(letters[1:6], LETTERS[1:6])
  )
  expect_identical(tidy(fit)$linked, c(6L, 6L))
})

test_that("a sparse remainder is listed only on request", {
  set.seed(1)
  omega <- matrix(0.02, 5, 5) + diag(c(0, rep(0.8, 4)))
  graph <- sample_uncertain_sbm(c(150, rep(15, 4)), omega, a1 = 4, b1 = 1)
  fit <- uncertain_sbm(graph, start = igraph::V(graph)$block)
  expect_setequal(unlist(community_members(fit)), as.character(151:210))
  expect_named(community_members(fit, remainder = TRUE), as.character(1:5))
})

test_that("modules list a shared subunit in each, and a symbol once", {
  cliques <- list(c("s", paste0("a", 1:6)), c("s", paste0("b", 1:5)), 1:4, 5:8)
  ids <- unique(unlist(cliques))
  info <- data.frame(
    id = ids, preferred_name = sub("A6", "A5", toupper(ids)),
    entrez = replace(seq_along(ids) * 1e5, 2, NA)
  )
  set.seed(1)
  fit <- uncertain_modules(convert_quietly(clique_pairs(cliques), info = info))
  genes <- community_members(fit)
  expect_setequal(genes[["1"]], c("S", paste0("A", 1:5)))
  expect_length(genes[["1"]], 6)
  expect_setequal(genes[["2"]], c("S", paste0("B", 1:5)))
  expect_message(
    numbers <- community_members(fit, id = "entrez"), "1 gene .*`entrez`.* A1"
  )
  expect_setequal(numbers[["1"]], paste0(c(1, 3:7), "00000"))
})

test_that("central members are those with the most partners inside", {
  set.seed(1)
  graph <- example_graph()
  for (fit in list(uncertain_sbm(graph), uncertain_modules(graph))) {
    ids <- community_members(fit, 0, id = "name")
    expected <- vapply(ids, function(members) {
      part <- igraph::induced_subgraph(fit, members)
      partners <- igraph::strength(part, weights = igraph::E(part)$posterior)
      toString(utils::head(igraph::V(part)$preferred_name[order(-partners)], 3))
    }, "")
    expect_identical(tidy(fit)$central, unname(expected))
  }
})

test_that("bad arguments are named", {
  fit <- uncertain_sbm(scored_graph(c(1, 2, 2, 3), 0.5), 1)
  expect_error(community_members(fit, 2), "`threshold`")
  expect_error(community_members(fit, id = "entrez"), "`id`.*\"community\"")
  expect_error(community_members(igraph::make_ring(3)), "Fit it first")
  expect_error(community_members(igraph::delete_vertices(fit, 1)), "cut down")
})
