set.seed(1)
fit <- uncertain_sbm(clear_graph(), 3)
fit_columns <- c("community", "community_prob", paste0("marginal_", 1:3))

test_that("igraph's community functions take as_communities()", {
  communities <- as_communities(fit)
  expect_equal(
    c(igraph::membership(communities)),
    stats::setNames(communities_of(fit), igraph::V(fit)$name)
  )
  expect_equal(as.vector(igraph::sizes(communities)), tidy(fit)$size)
  expect_equal(
    igraph::modularity(communities),
    igraph::modularity(fit, communities_of(fit), weights = posteriors_of(fit))
  )
  expect_equal(igraph::compare(communities, communities_of(fit), "nmi"), 1)
  expect_output(print(communities), "groups: 3")
})

test_that("the recovered network has the likely edges and every vertex", {
  for (threshold in c(0, 0.5, 0.9)) {
    likely <- recovered_network(fit, threshold)
    expected <- igraph::as_data_frame(fit)[posteriors_of(fit) >= threshold, ]
    expect_equal(igraph::as_data_frame(likely), expected, ignore_attr = TRUE)
    expect_identical(igraph::vertex_attr(likely), igraph::vertex_attr(fit))
  }
  expect_identical(class(likely), "igraph")
  expect_error(recovered_network(fit, 2), "`threshold`")
})

test_that("the tables agree with the graph's attributes", {
  vertices <- igraph::as_data_frame(fit, "vertices")
  expect_equal(augment(fit)[names(vertices)], vertices, ignore_attr = TRUE)
  expect_equal(augment(fit, "edges"), igraph::as_data_frame(fit))
  expect_true(all(fit_columns %in% names(vertices)))
  expect_equal(
    tidy(fit)$certainty,
    as.vector(tapply(vertices$community_prob, vertices$community, mean))
  )
  expect_equal(tidy(fit)$omega_within, rep(0.35, 3), tolerance = 0.2)
  expect_equal(glance(fit)$logLik, as.numeric(logLik(fit)))
  expect_error(augment(fit, "nodes"), "`what`")
})

test_that("the attributes survive GraphML", {
  path <- tempfile(fileext = ".graphml")
  on.exit(unlink(path))
  expect_silent(igraph::write_graph(fit, path, format = "graphml"))
  copy <- igraph::read_graph(path, format = "graphml")
  expect_equal(augment(copy)[fit_columns], augment(fit)[fit_columns])
  expect_equal(posteriors_of(copy), posteriors_of(fit))
  expect_equal(sbm_marginals(copy), sbm_marginals(fit))
})

test_that("tidygraph and ggraph take a fit, and a fit takes theirs", {
  skip_if_not_installed("tidygraph")
  skip_if_not_installed("ggraph")
  skip_if_not_installed("withr")
  # Old releases of the two call functions that igraph has since deprecated.
  withr::local_options(lifecycle_verbosity = "quiet")
  tidy_graph <- tidygraph::as_tbl_graph(fit)
  nodes <- as.data.frame(tidygraph::activate(tidy_graph, "nodes"))
  expect_equal(nodes[fit_columns], augment(fit)[fit_columns])
  expect_identical(coef(tidy_graph), coef(fit))
  expect_valid_fit(uncertain_sbm(tidy_graph, 2))

  aes <- getExportedValue("ggplot2", "aes")
  picture <- ggraph::ggraph(fit, layout = "circle") +
    ggraph::geom_edge_link0(aes(edge_alpha = .data$posterior)) +
    ggraph::geom_node_point(aes(colour = factor(.data$community)))
  layers <- getExportedValue("ggplot2", "ggplot_build")(picture)$data
  expect_equal(rank(layers[[1]]$edge_alpha), rank(posteriors_of(fit)))
  expect_length(unique(layers[[2]]$colour), 3)
})

test_that("no text that we write can run in a spreadsheet", {
  risky <- c("=1+1", "+A1", "-A1", "@SUM(A1)", " =A1", "\t7")
  harmless <- c("a=b", "ARG5,6", "5'-UTR", "say \"hi\"", "NA", "\u03b1-actin")
  graph <- scored_graph(1:12, 0.5)
  graph <- with_attributes(
    graph,
    vertex = list(name = c(risky, harmless), change = rep(-1.5, 12)),
    edge = list("=note" = factor(risky), tags = as.list(risky))
  )
  folder <- tempfile()
  on.exit(unlink(folder, recursive = TRUE))
  tables <- lapply(
    write_tables(uncertain_sbm(graph, 1), folder), data.table::fread,
    encoding = "UTF-8", na.strings = NULL, strip.white = FALSE
  )
  written <- gsub("\"\"", "\"", tables[[1]]$name)
  expect_identical(written, c(paste0("'", risky), harmless))
  expect_identical(tables[[1]]$change, rep(-1.5, 12))
  expect_identical(tables[[2]][["'=note"]], paste0("'", risky))
  expect_identical(tables[[2]]$tags, paste0("'", risky))
  expect_identical(tables[[2]]$from[1:3], paste0("'", risky[c(1, 3, 5)]))
})

test_that("numeric names are not written in scientific notation", {
  graph <- scored_graph(1:2, 0.5)
  igraph::V(graph)$name <- c(100000, 7)
  expect_identical(augment(uncertain_sbm(graph, 1))$name, c("100000", "7"))
})

test_that("igraph's membership() takes a fit, and its trees follow ours", {
  set.seed(1)
  omega <- kronecker(diag(2), matrix(0.1, 2, 2)) + diag(0.5, 4) + 0.005
  graph <- sample_uncertain_sbm(c(30, 28, 26, 24), omega, a1 = 2, b1 = 2)
  block <- igraph::V(graph)$block
  igraph::V(graph)$name <- paste0("v", seq_along(block))
  fit <- uncertain_sbm(graph, 4)
  communities <- as_communities(fit)
  expect_identical(igraph::membership(fit), igraph::membership(communities))
  expect_identical(igraph::sizes(fit), igraph::sizes(communities))
  expect_identical(fit$sbm_fit$k, 4L)
  expect_equal(label_agreement(igraph::cut_at(communities, 4), block), 1)
  halves <- igraph::cut_at(communities, 2)
  expect_equal(label_agreement(halves, (block + 1) %/% 2), 1)
  withr::local_pdf(NULL)
  expect_silent(igraph::plot_dendrogram(communities, mode = "hclust"))

  # Empty groups and vertices with no link have no place in the tree.
  sparse <- as_communities(quiet_fit(igraph::add_vertices(graph, 2), 7))
  found <- igraph::cut_at(sparse, length(sparse))
  expect_equal(igraph::compare(found, sparse$membership), 0)
  expect_silent(igraph::plot_dendrogram(sparse, mode = "hclust"))
  modules <- toy_modules()
  expect_identical(
    igraph::membership(modules), igraph::membership(as_communities(modules))
  )
})
