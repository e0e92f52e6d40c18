fit <- example_fit()
symbols <- igraph::V(fit)$preferred_name
hits <- paste0("mot", 1:15)
strays <- c("rib7", "sec2", "tra30", "div4", "rep9")

test_that("a list leads to its community, its candidates and its strays", {
  effects <- stats::setNames(rep(c(2, -1), c(15, 5)), c(hits, strays))
  found <- sbm_query(fit, effects)
  genes <- found$vertices
  expect_setequal(genes$name, igraph::V(fit)$name)
  expect_setequal(genes$preferred_name[genes$listed], names(effects))
  planted <- startsWith(genes$preferred_name, "mot")
  for (rows in list(genes$listed, !genes$listed)) {
    expect_gt(ranking_auc(genes$score[rows], planted[rows]), 0.9)
  }

  top <- found$communities[found$communities$q < 0.05, ]
  inside <- effects[symbols[igraph::V(fit)$community == top$community]]
  expect_equal(top$term, "Motility")
  expect_equal(top$hits, sum(!is.na(inside)))
  expect_equal(top$effect, mean(inside, na.rm = TRUE))
  expect_equal(sum(found$communities$expected), 20, tolerance = 0.01)
  expect_equal(igraph::vcount(found$graph), sum(genes$believable) + 20)
  expect_true(all(c("effect", "mot1") %in% texts_of(plot(found))))
  expect_true("mot1" %in% texts_of(plot(found$graph)))
  expect_output(print(found), "Motility")
})

test_that("among genes that are alike, p is the binomial tail", {
  cliques <- lapply(split(paste0("g", 1:60), rep(1:6, each = 10)), clique_edges)
  graph <- do.call(rbind, cliques)
  set.seed(1)
  for (fitter in list(uncertain_sbm, uncertain_modules)) {
    alike <- suppressMessages(fitter(graph))
    found <- sbm_query(alike, paste0("g", c(1:5, 11)))$communities
    expect_equal(found$hits, c(5, 1, 0, 0, 0, 0))
    chance <- stats::pbinom(found$hits - 1, 10, 0.1, FALSE)
    expect_equal(found$p, chance, tolerance = 1e-4)
  }
})

test_that("random lists hit nothing, even if they favour hubs", {
  set.seed(1)
  omega <- matrix(0.003, 10, 10) + diag(c(0.5, 0.4, rep(0.08, 8)))
  hubs <- uncertain_sbm(
    sample_uncertain_sbm(rep(60, 10), omega, a1 = 4, b1 = 1)
  )
  for (power in 0:2) {
    any_hit <- replicate(60, {
      genes <- sample(600, 50, prob = igraph::degree(hubs)^power)
      any(sbm_query(hubs, genes, candidates = 0)$communities$q < 0.05)
    })
    expect_lte(mean(any_hit), 0.07)
  }
})

test_that("a background says what could have been hit", {
  measured <- c(paste0("mot", 1:40), strays)
  found <- sbm_query(fit, c(hits, "rib7", "sec2"), background = measured)
  expect_equal(sum(found$communities$size), 45)
  expect_gt(min(found$communities$q), 0.05)
  expect_message(
    sbm_query(fit, c(hits, "rib1"), measured), "Adding 1 listed gene"
  )
  expect_warning(sbm_query(fit, symbols), "Give only the hits")
})

test_that("genes that are left out are counted, named and explained", {
  igraph::V(fit)$preferred_name[symbols %in% c("rib1", "rib2")] <- "twin"
  bare <- sub(
    "0000.", "", igraph::V(fit)$name[symbols == "mot20"], fixed = TRUE
  )
  odd <- c("MOT16", "2-Sep", "9606.ENSP00000269305", "twin", "mot1", "xyz")
  expect_warning(found <- sbm_query(fit, c(hits, bare, odd)), "6 of 22 genes")
  expect_equal(sum(found$vertices$listed), 16)
  expect_equal(found$unmatched$gene, odd)
  causes <- c(
    "case", "date", "another organism", "several", "already", "not in"
  )
  expect_true(all(mapply(grepl, causes, found$unmatched$cause)))
  expect_error(sbm_query(fit, toupper(hits)), "None of `genes`.*letter case")
  expect_error(sbm_query(fit, c(1.5, 2)), "effects but no names")
  expect_error(sbm_query(fit, data.frame(hits)), "Give one column")
  expect_error(sbm_query(fit, character()), "must be a vector")
})

test_that("directed and bipartite fits answer too", {
  set.seed(1)
  omega <- matrix(0.01, 3, 3) + diag(0.3, 3)
  arcs <- sample_uncertain_sbm(
    rep(40, 3), omega, a1 = 3, b1 = 2, directed = TRUE
  )
  sides <- sample_uncertain_sbm(list(rep(40, 3), rep(20, 3)), omega,
    a1 = 3, b1 = 2, bipartite = TRUE
  )
  kinds <- list(
    uncertain_sbm(arcs, directed = TRUE), uncertain_sbm(sides, bipartite = TRUE)
  )
  for (kind in kinds) {
    found <- sbm_query(kind, 1:15)$communities
    expect_equal(
      found$hits[found$q < 0.05], max(table(igraph::V(kind)$community[1:15]))
    )
  }
})
