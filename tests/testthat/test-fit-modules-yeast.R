test_that("the scores of complexes match a case worked by hand", {
  complexes <- list(1:4, 1:4, 3:8, c(9:11, 21:24), 12:14)
  clusters <- list(1:6, 1:3, 12:13)
  expect_equal(
    complex_scores(clusters, complexes, 1:20),
    c(
      f1 = 2 * (1 * 2 / 3) / (1 + 2 / 3),
      matching = (9 / 12 + 16 / 36) / 3, accuracy = sqrt(8 / 13 * 7 / 12),
      clusters = 2
    ),
    tolerance = 1e-5
  )
})

yeast_scores <- function(name) {
  file <- data_file("yeast", name)
  complexes <- read_sets(data_file("yeast", "mips_3_100.txt"))
  set.seed(1)
  fit <- uncertain_modules(read_quietly(file, score = 3))
  as.list(c(
    complex_scores(module_members(fit), complexes, igraph::V(fit)$name),
    same_complex_auc(fit, complexes)
  ))
}

test_that("the yeast complexes are matched at least as well as by ClusterONE", {
  collins <- yeast_scores("collins2007.txt")
  expect_gt(collins$matching, 0.417)
  expect_gt(collins$f1, 0.568)

  krogan <- yeast_scores("krogan2006_core.txt")
  expect_gt(krogan$matching, 0.317)
  expect_gt(krogan$f1, 0.269)
  expect_gt(krogan$posterior, krogan$score + 0.1)
})
