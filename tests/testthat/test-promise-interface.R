# Users' scripts depend on every line of the fixture. A new argument goes after
# `...` or last; nothing there is removed, renamed or moved.
signature_of <- function(name, namespace) {
  arguments <- formals(get(name, namespace))
  defaults <- vapply(arguments, deparse1, "")
  shown <- paste0(names(arguments), ifelse(defaults == "", "", " = "), defaults)
  paste0(name, "(", toString(shown), ")")
}

test_that("the exported functions and methods keep their arguments", {
  home <- getNamespaceInfo("uncertainsbm", "path")
  declared <- parseNamespaceFile(basename(home), dirname(home))
  methods <- paste(declared$S3methods[, 1], declared$S3methods[, 2], sep = ".")
  signatures <- vapply(
    c(declared$exports, methods), signature_of, "", asNamespace("uncertainsbm")
  )
  pinned <- readLines(test_path("fixtures", "interface.txt"))
  expect_setequal(unname(signatures), pinned)
})

test_that("results keep the names of their parts", {
  set.seed(1)
  graph <- clear_graph(c(20, 15))
  fit <- uncertain_sbm(graph, k = 2, unlisted = 0.01)
  added <- function(result, names_of) {
    setdiff(names_of(result), names_of(graph))
  }
  expect_setequal(igraph::edge_attr_names(graph), c("weight", "truth"))
  expect_setequal(igraph::vertex_attr_names(graph), c("block", "name"))
  expect_setequal(
    added(fit, igraph::vertex_attr_names),
    c("community", "community_prob", "marginal_1", "marginal_2", "in_community")
  )
  expect_equal(added(fit, igraph::edge_attr_names), "posterior")
  expect_equal(added(fit, igraph::graph_attr_names), "sbm_fit")
  expect_named(coef(fit), c("gamma", "omega", "theta"))
  expect_named(predict(fit, top = 1), c("from", "to", "posterior", "prior"))
  expect_named(uncertain_sbm_batch(graph, k = 1), c(
    "input", "status", "vertices", "edges", "k", "loglik", "converged", "error",
    "notes", "seed", "threads", "seconds", "file", "fit"
  ))
})
