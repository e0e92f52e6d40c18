counts <- matrix(
  c(14, 0, 3, 27, 5, 9, 0, 2, 31, 1, 8, 6), 4,
  dimnames = list(c("oak", "ash", "elm", "yew"), c("aphid", "jay", "owl"))
)

# Its cells that are not 0, on a scale of 0 to 100.
cell_links <- function(x) {
  at <- which(x != 0, arr.ind = TRUE)
  list(rownames(x)[at[, 1]], colnames(x)[at[, 2]], x[at] / 100)
}

written <- function(write, x, ...) {
  path <- tempfile()
  write(x, path, ...)
  path
}

test_that("a matrix of counts is no list of pairs, however it is saved", {
  wide <- cbind(counts, kite = 4:1, wren = c(0, 7, 7, 2))
  years <- `colnames<-`(counts, 2021:2023)
  genes <- `colnames<-`(counts, paste0("gene", 1:3))
  for (x in list(counts[, 1:2], counts, wide, years, genes)) {
    cornered <- data.frame(tree = rownames(x), x, check.names = FALSE)
    forms <- list(
      x, as.data.frame(x), as.table(x), cornered, written(utils::write.csv, x),
      written(utils::write.csv, cornered, row.names = FALSE)
    )
    if (!identical(x, years)) forms$bare <- written(utils::write.table, x)
    for (form in forms) {
      expect_links(
        expect_silent(convert_quietly(form, bipartite = TRUE, scale = 100)),
        cell_links(x)
      )
    }
  }
  graph <- convert_quietly(
    written(utils::write.csv, counts),
    directed = TRUE, scale = 100
  )
  expect_links(graph, cell_links(counts))
  sites <- data.frame(site = c(3, 7, 8, 12), counts, row.names = NULL)
  expect_links(
    convert_quietly(sites, bipartite = TRUE, scale = 100),
    cell_links(`rownames<-`(counts, sites$site))
  )
})

test_that("pairs with numbers for names are no matrix", {
  tables <- list(
    data.frame(user = c("a", "b", "c"), film = c(7, 8, 7), rating = 1:3),
    data.frame(tree = c("a", "b", "a"), plot = c(7, 8, 8), birds = 1:3),
    data.frame(u = 1:3, v = c(7, 8, 7), w = 1:3)
  )
  ninths <- function(x) x / 9
  for (x in tables) {
    for (form in list(x, written(utils::write.csv, x))) {
      graph <- convert_quietly(form, bipartite = TRUE, scale = ninths)
      expect_links(graph, list(paste(x[[1]]), paste(x[[2]]), x[[3]] / 9))
    }
  }
})

test_that("three columns that may be either get a warning", {
  either <- list(
    data.frame(gene = c("a", "b", "c"), set = c(7, 8, 7), share = 1:3 / 4),
    data.frame(tit = 1:2, jay = 8:9, owl = 0.5, tree = c("oak", "ash")),
    cbind(1:4, 5:8, 0.5), file_of(c("oak,14,0.5", "ash,9,0.25"))
  )
  for (x in either) {
    expect_warning(convert_quietly(x, bipartite = TRUE, score = 3), "a matrix")
    expect_silent(convert_quietly(x, bipartite = TRUE, from = 1, score = 3))
  }
})

test_that("totals are pointed out", {
  totals <- as.data.frame(rbind(counts, Total = colSums(counts)))
  expect_warning(
    convert_quietly(totals, bipartite = TRUE, scale = "ranks"), "totals"
  )
})

test_that("a square of counts needs no names", {
  square <- c("0 4 0 2", "4 0 7 0", "0 7 0 0", "2 0 0 0")
  links <- list(c(1, 1, 2), c(2, 4, 3), c(0.4, 0.2, 0.7))
  expect_links(read_text(square, scale = 10), links)
  three <- read_text(c("0 4 0", "4 0 7", "0 7 0"), scale = 10)
  expect_links(three, lapply(links, `[`, -2))
  three <- read_text(c("9 4 0", "4 8 7", "0 7 9"), scale = 10)
  expect_links(three, lapply(links, `[`, -2))
  pairs <- read_text(c("1 2 4", "2 3 7", "1 4 2"), scale = 10)
  expect_links(pairs, links)
})

test_that("a table of two sides is offered `bipartite`", {
  present <- written(utils::write.csv, (counts > 4) + 0)
  expect_equal(igraph::ecount(expect_remedy(present, "bipartite = TRUE")), 7)
  expect_warning(
    read_quietly(present, score = "owl", duplicates = "max"), "bipartite = TRUE"
  )
})

test_that("a distance of zero is the closest pair", {
  places <- c(a = 0, b = 0, c = 1, d = 5, e = 5, f = 7)
  distances <- as.matrix(stats::dist(places))
  pairs <- t(utils::combn(names(places), 2))
  closeness <- function(d) 1 / (1 + d)
  links <- list(pairs[, 1], pairs[, 2], closeness(distances[pairs]))
  forms <- list(
    distances, distances * upper.tri(distances),
    replace(distances, upper.tri(distances), NA),
    Matrix::Matrix(distances, sparse = TRUE),
    written(utils::write.csv, distances),
    file_of(c(
      "*Vertices 6", paste(1:6, names(places)), "*Matrix",
      apply(distances, 1, paste, collapse = " ")
    ))
  )
  for (x in forms) {
    run <- evaluate_promise(as_uncertain_graph(x, scale = closeness))
    expect_match(run$messages, "Keeping . zeros", all = FALSE)
    expect_links(run$result, links)
  }
  expect_equal(igraph::ecount(quiet_fit(-distances, noise = "ranks")), 15)
  sides <- convert_quietly(-distances[c(1, 4), c(2, 3, 6)],
    bipartite = TRUE, scale = "ranks"
  )
  expect_identical(igraph::E(sides)$weight[1], 1)
  # Where zero is the weakest score, it is no pair.
  expect_equal(igraph::ecount(convert_quietly(distances, scale = "ranks")), 13)
})

test_that("zeros that are left out though they are strongest get a warning", {
  near <- matrix(0, 5, 5)
  near[cbind(1:4, 2:5)] <- 1:4
  expect_warning(
    graph <- convert_quietly(near, scale = function(d) exp(-d)), "6 zeros"
  )
  expect_equal(igraph::ecount(graph), 4)
  set.seed(1)
  distances <- as.matrix(stats::dist(sample(20, 30, replace = TRUE)))
  upper <- t(distances)[lower.tri(distances)]
  expect_warning(
    quietly(calibrate_scores(distances, reference = upper[upper > 0] < 5)),
    paste(sum(upper == 0), "zeros")
  )
})
