set.seed(1)
fit <- uncertain_sbm(clear_graph(), k = 1:3)

test_that("each type draws its own picture, and changes no state", {
  stream <- .Random.seed
  pages <- lapply(plot_types[-1], function(type) {
    page_of({
      before <- graphics::par("mar", "pty", "xpd")
      expect_identical(expect_invisible(plot(fit, type = type)), fit)
      expect_identical(graphics::par("mar", "pty", "xpd"), before)
    })
  })
  expect_identical(anyDuplicated(pages), 0L)
  expect_identical(page_of(plot(fit)), pages[[1]])
  expect_identical(.Random.seed, stream)
})

test_that("a large graph falls back to the picture of its groups", {
  set.seed(2)
  graph <- clear_graph(c(2000, 1500), inside = 0.005, outside = 0.0003)
  large <- quiet_fit(graph, start = igraph::V(graph)$block)
  expect_identical(page_of(plot(large)), page_of(plot(large, type = "groups")))
})

test_that("communities lie apart, and no vertex hides another", {
  set.seed(3)
  community <- sample(c(rep(1:60, times = 60:1 %/% 4 + 1), NA, NA))
  ends <- unique(t(replicate(900, sort(sample(length(community), 2)))))
  pairs <- list(ends = ends, posterior = stats::runif(nrow(ends)))
  layout <- community_layout(community, pairs)
  discs <- layout$discs
  own <- discs[match(community, discs$community), ]
  offset <- layout$xy - cbind(own$x, own$y)
  expect_true(all(sqrt(rowSums(offset^2)) < own$radius))
  apart <- as.matrix(stats::dist(discs[c("x", "y")])) -
    outer(discs$radius, discs$radius, "+")
  expect_gt(min(apart[upper.tri(apart)]), 1)
  expect_gt(min(stats::dist(layout$xy)), 0.5)
})

test_that("no two of 35 communities look alike", {
  looks <- paste(community_colours(c(1:35, NA)), community_shapes(c(1:35, NA)))
  expect_identical(anyDuplicated(looks), 0L)
})

test_that("igraph's plotting parameters, and its own plots, work on a fit", {
  plain <- page_of(plot(fit, vertex.size = 4))
  expect_false(identical(page_of(plot(fit, vertex.size = 8)), plain))
  expect_silent(page_of(plot(as_communities(fit), fit)))
  expect_error(plot(fit, type = "omega", vertex.size = 4), "`vertex.size`")
  expect_error(plot(fit, type = "pie"), "`type` must be one of")
})

test_that("vertices are labelled by their preferred names, where known", {
  graph <- with_attributes(
    scored_graph(c(1, 2, 2, 3), 0.5),
    vertex = list(name = c("p", "q", "r"), preferred_name = c("zip", NA, ""))
  )
  page <- page_of(plot(uncertain_sbm(graph, 1)))
  texts <- sub(".*\\((.*)\\) Tj$", "\\1", page, useBytes = TRUE)
  expect_setequal(intersect(texts, c("zip", "p", "q", "r")), c("zip", "q", "r"))
})

test_that("vertices with no link swell no community", {
  set.seed(1)
  padded <- uncertain_sbm(igraph::add_vertices(clear_graph(), 500), 3)
  legend <- gsub("\\", "", texts_of(plot(padded)), fixed = TRUE)
  expect_true(all(c("1 (40)", "2 (30)", "3 (20)", "none (500)") %in% legend))
})
