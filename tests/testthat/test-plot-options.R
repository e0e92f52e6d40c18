fit <- example_fit()
symbols <- igraph::V(fit)$preferred_name
igraph::V(fit)$logFC <- ifelse(startsWith(symbols, "mot"), 2.5, -0.5)
drawn_genes <- function(code) intersect(texts_of(code), symbols)

test_that("labels never overlap, and those left out are counted", {
  set.seed(1)
  width <- stats::runif(300, 0.05, 0.15)
  places <- label_places(
    stats::runif(300), stats::runif(300), rep(0.01, 300), width, rep(0.03, 300),
    limits = c(0, 1, 0, 1)
  )
  at <- which(!is.na(places$x))
  expect_gt(length(at), 100)
  apart <- function(x, size) {
    abs(outer(x[at], x[at], "-")) >= outer(size[at], size[at], "+") / 2
  }
  free <- apart(places$x, width) | apart(places$y, rep(0.03, 300))
  expect_true(all(free[upper.tri(free)]))

  texts <- texts_of(plot(fit, labels = TRUE))
  left <- sum(as.numeric(sub(" .*", "", grep("no room", texts, value = TRUE))))
  expect_equal(sum(texts %in% symbols) + left, length(symbols))
})

test_that("the user chooses the labels and the communities", {
  chosen <- c("mot1", "rib2")
  expect_setequal(drawn_genes(plot(fit, labels = chosen)), chosen)
  expect_setequal(drawn_genes(plot(fit, "groups", labels = "mot1")), "mot1")
  expect_warning(page_of(plot(fit, labels = c("mot1", "CDK1"))), "CDK1")
  motility <- which(tidy(fit)$term == "Motility")
  members <- symbols[igraph::V(fit)$community == motility]
  expect_setequal(drawn_genes(plot(fit, communities = motility)), members)
  expect_setequal(drawn_genes(plot(fit, communities = "Motility")), members)
  expect_error(plot(fit, communities = 9), "from 1 to 6.*not 9")
  expect_match(texts_of(plot(fit)), "Motility", all = FALSE)
})

test_that("values colour the vertices, with a legend, however they are given", {
  values <- igraph::V(fit)$logFC
  expect_true(all(c("logFC", "-2") %in% texts_of(plot(fit, colour = "logFC"))))
  page <- page_of(plot(fit, colour = values))
  expect_identical(page_of(plot(fit, vertex.color = values)), page)
  named <- rev(stats::setNames(values, symbols))
  expect_identical(page_of(plot(fit, color = named)), page)
  expect_true(
    "Value" %in% texts_of(plot(fit, vertex.color = values, edge.width = 2))
  )
  expect_true("Mean logFC" %in% texts_of(plot(fit, "groups", colour = "logFC")))
  expect_error(plot(fit, colour = "lfc"), "\"lfc\".*`logFC`")
  expect_warning(page_of(plot(fit, vertex.colour = 1)), "`vertex.colour`")

  key <- colour_key(c(-3, 0, 3, NA), "x")
  shades <- grDevices::col2rgb(key$fill)
  expect_gt(shades["blue", 1], shades["red", 1])
  expect_gt(shades["red", 3], shades["blue", 3])
  expect_equal(utils::tail(key$labels, 1), "no value")
  expect_length(unique(colour_key(letters, "x")$fill), 7)
})

test_that("modules take the same options, and igraph's", {
  modules <- toy_modules()
  values <- seq(-1, 1, length.out = igraph::vcount(modules))
  expect_true("Value" %in% texts_of(plot(modules, 1:2, vertex.color = values)))
  expect_identical(
    page_of(plot(modules, communities = 2)), page_of(plot(modules, 2))
  )
  texts <- texts_of(
    plot(modules, 1, vertex.label = toupper(igraph::V(modules)$name))
  )
  expect_setequal(texts, toupper(module_members(modules)[[1]]))
})

test_that("an overview keeps related communities together, and discs apart", {
  set.seed(1)
  family <- rep(1:4, each = 6)
  omega <- 0.001 + 0.06 * outer(family, family, "==") + diag(0.7, 24)
  graph <- sample_uncertain_sbm(rep(15, 24), omega, a1 = 4, b1 = 1)
  many <- uncertain_sbm(graph, start = igraph::V(graph)$block)
  scene <- overview_scene(many, picture_request(many, NULL, NULL, NULL))
  discs <- scene$discs
  vertices <- igraph::V(many)
  block <- vertices$block[match(discs$community, vertices$community)]
  expect_true(all(rowSums(table(discs$branch, family[block]) > 0) == 1))
  apart <- as.matrix(stats::dist(discs[c("x", "y")])) -
    outer(discs$radius, discs$radius, "+")
  expect_gt(min(apart[upper.tri(apart)]), 0)
  expect_true("Largest in each branch" %in% texts_of(plot(many, "groups")))
  skip_if_not_installed("ggraph")
  expect_true("24" %in% texts_of(print(ggplot2::autoplot(many, "groups"))))
})

test_that("autoplot() draws the same pictures as ggplot objects", {
  skip_if_not_installed("ggraph")
  picture <- ggplot2::autoplot(fit, colour = "logFC", labels = "mot1")
  expect_equal(as.matrix(picture$data[c("x", "y")]), sbm_layout(fit),
    ignore_attr = TRUE
  )
  expect_true(all(c("mot1", "logFC") %in% texts_of(print(picture))))
  pages <- lapply(plot_types[-1], function(type) {
    page_of(print(ggplot2::autoplot(fit, type) + ggplot2::theme_minimal()))
  })
  expect_identical(anyDuplicated(pages), 0L)
  expect_equal(
    nrow(ggplot2::autoplot(toy_modules(), 1)$data),
    length(module_members(toy_modules())[[1]])
  )
  query <- sbm_query(fit, paste0("mot", 1:10), candidates = 3)
  expect_true("candidate" %in% texts_of(print(ggplot2::autoplot(query))))
})
