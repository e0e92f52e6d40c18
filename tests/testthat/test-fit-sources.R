hushed <- function(expression) suppressWarnings(suppressMessages(expression))

three_screens <- function(seed = 1) {
  set.seed(seed)
  planted_screens(c(fair = 0.5, good = 0.8, poor = 0.2))
}

test_that("sources are ranked rightly, and the posteriors are calibrated", {
  for (seed in 1:3) {
    screens <- three_screens(seed)
    fit <- hushed(uncertain_sbm(screens))
    sources <- tidy(fit, "sources")
    expect_equal(sources$source, names(screens))
    expect_equal(sources$pairs, unname(vapply(screens, nrow, 0)))
    expect_equal(order(sources$reliability), c(3, 1, 2))
    truth <- is_planted_edge(fit, screens)
    expect_lt(calibration_gap(igraph::E(fit)$posterior, truth), 0.03)
    expect_equal(glance(fit)$k, 3)
  }
})

test_that("plain lists get their precision from their overlap", {
  screens <- three_screens()
  screens[] <- lapply(screens, transform, weight = 1)
  said <- capture_messages(fit <- uncertain_sbm(screens))
  expect_match(said, "`poor` has no variation", all = FALSE)
  gaps <- tidy(fit, "sources")$reliability - c(0.5, 0.8, 0.2)
  expect_lt(max(abs(gaps)), 0.06)
})

test_that("junk counts for nothing, and a copy counts once", {
  screens <- three_screens()
  plain <- hushed(uncertain_sbm(screens))
  copied <- hushed(uncertain_sbm(c(screens, list(again = screens$poor))))
  expect_equal(tidy(copied, "sources")$copy_of, c(NA, NA, NA, "poor"))
  expect_lt(mean(abs(predict(copied) - predict(plain))), 0.01)

  shuffled <- stats::setNames(sample(paste0("g", 1:300)), paste0("g", 1:300))
  junk <- transform(screens$good, from = shuffled[from], to = shuffled[to])
  fit <- hushed(uncertain_sbm(c(screens, list(junk = junk))))
  expect_lt(tidy(fit, "sources")$reliability[4], 0.1)
  only_junk <- -seq_len(igraph::ecount(plain))
  expect_lt(sum(predict(fit)[only_junk]) / sum(predict(fit)), 0.02)
  expect_warning(
    suppressMessages(uncertain_sbm(list(screens$good, junk), k = 3)),
    "no more than by chance"
  )
})

test_that("silence speaks against a pair only where a source measured", {
  screens <- three_screens()
  absent <- paste0("g", seq(1, 300, 3))
  screens$good <- subset(screens$good, !from %in% absent & !to %in% absent)
  fit <- hushed(uncertain_sbm(screens))
  parts <- sbm_evidence(fit)
  unseen <- parts$from %in% absent | parts$to %in% absent
  expect_true(all(parts$good[unseen] == 0))
  expect_true(all(parts$good[!unseen & igraph::E(fit)$good == 0] <= 0))
  expect_lt(stats::median(parts$good[!unseen & igraph::E(fit)$good == 0]), -0.7)
  expect_equal(tidy(fit, "sources")$coverage[2], 2 / 3, tolerance = 0.01)

  screens$good <- igraph::graph_from_data_frame(
    screens$good, FALSE, paste0("g", 1:300)
  )
  parts <- sbm_evidence(hushed(uncertain_sbm(screens)))
  expect_true(all(parts$good[unseen] < 0))
})

test_that("the parts of a posterior add up, in every kind of fit", {
  screens <- three_screens()
  graph <- hushed(uncertain_sbm(screens))
  known <- is_planted_edge(graph, screens)
  for (fitter in list(uncertain_sbm, uncertain_modules)) {
    for (reference in list(NULL, known)) {
      fit <- fitter(graph, weights = names(screens), reference = reference)
      parts <- sbm_evidence(fit)
      expect_named(parts, c(
        "from", "to", "baseline", names(screens), "structure",
        if (!is.null(reference)) "reference", "posterior"
      ))
      total <- rowSums(parts[3:(ncol(parts) - 1)])
      expect_equal(stats::plogis(total), parts$posterior, tolerance = 1e-9)
      expect_equal(sbm_evidence(fit, parts[7:5, 1:2]), parts[7:5, ],
        ignore_attr = TRUE
      )
      expect_output(print(summary(fit)), "reliability")
    }
  }
  file <- tempfile()
  saveRDS(fit, file)
  expect_identical(tidy(readRDS(file), "sources"), tidy(fit, "sources"))
  expect_error(sbm_evidence(uncertain_sbm(graph, 1, "good")), "one source")
})

test_that("a list, a graph, a table and a file give the same fit", {
  screens <- three_screens()
  fitted <- function(x, ...) {
    set.seed(1)
    hushed(uncertain_sbm(x, 3, ...))
  }
  fit <- fitted(screens)
  expect_equal(predict(fitted(fit, names(screens))), predict(fit))
  expect_identical(predict(fitted(screens, threads = 1)), predict(fit))
  table <- igraph::as_data_frame(fit)[c("from", "to", names(screens))]
  stacked <- do.call(rbind, lapply(names(screens), function(name) {
    replace(table[table[[name]] > 0, ], setdiff(names(screens), name), NA)
  }))
  file <- tempfile(fileext = ".csv")
  utils::write.csv(table, file, row.names = FALSE)
  for (x in list(table, stacked, file)) {
    other <- predict(fitted(x, names(screens)), table[1:2])
    expect_equal(other, predict(fit), tolerance = 0.01)
  }
})

test_that("each source has its own scale, in every kind of network", {
  screens <- three_screens()
  screens$fair$weight <- log(screens$fair$weight)
  screens$poor$weight <- stats::rbinom(
    nrow(screens$poor), 4, screens$poor$weight
  )
  fit <- hushed(uncertain_sbm(screens,
    noise = c(fair = "ranks"), trials = c(NA, NA, 4)
  ))
  expect_equal(tidy(fit, "sources")$noise, c("ranks", "learned", "trials"))
  truth <- is_planted_edge(fit, screens)
  expect_lt(calibration_gap(predict(fit), truth), 0.03)

  arcs <- hushed(uncertain_sbm(three_screens(), directed = TRUE))
  expect_equal(order(tidy(arcs, "sources")$reliability), c(3, 1, 2))
  sides <- lapply(three_screens(), transform, to = toupper(to))
  sides <- hushed(uncertain_sbm(sides, bipartite = TRUE))
  expect_equal(order(tidy(sides, "sources")$reliability), c(3, 1, 2))
  modules <- hushed(uncertain_modules(screens,
    noise = c(fair = "ranks"), trials = c(poor = 4), directed = TRUE
  ))
  expect_gt(mean(predict(modules)[is_planted_edge(modules, screens)]), 0.6)
})

test_that("STRING's channels go by one name, and take in what is transferred", {
  links <- data.frame(
    protein1 = c("a", "a", "b"), protein2 = c("b", "c", "c"),
    experiments = c(500, 0, 0), experiments_transferred = c(300, 0, 0),
    coexpression = c(0, 200, 0), textmining = c(0, 0, 900),
    combined_score = c(635, 200, 900)
  )
  channels <- c("experimental", "coexpression")
  fit <- hushed(uncertain_sbm(links, 1, channels))
  expect_equal(tidy(fit, "sources")$pairs, c(1, 1))
  joint <- 0.041 + 0.959 * (1 - (0.5 / 0.959) * (0.7 / 0.959))
  expect_equal(fit$sbm_fit$probability, c(joint, 0.2, 0), tolerance = 1e-6)
  expect_error(
    hushed(uncertain_sbm(links[c(1, 2, 7)], 1, channels)),
    "`experimental`.*protein.links.detailed"
  )
  for (name in c(
    "2021_string_interactions.tsv", "2024_string_interactions.tsv",
    "3750.protein.links.full.v12.0.excerpt.txt.gz"
  )) {
    fit <- hushed(uncertain_sbm(data_file("string", name), weights = channels))
    expect_gt(tidy(fit, "sources")$pairs[1], 0)
    expect_true(any(predict(fit) == 0))
  }
})

test_that("a faulty source is named", {
  screens <- three_screens()
  graph <- hushed(uncertain_sbm(screens, k = 1))
  two <- function(other, ...) uncertain_sbm(graph, 1, c("good", other), ...)
  expect_error(two("bad"), "Source `bad`: There is no such column")
  expect_error(two("good"), "there twice")
  expect_error(two("poor", noise = rep("ranks", 3)), "each of the 2 sources")
  expect_error(two("poor", trials = c(fair = 3)), "a value for \"fair\"")
  igraph::E(graph)$high <- 2
  expect_error(
    suppressMessages(two("high")), "Source `high`: Edge probabilities.*edge 1"
  )
  igraph::E(graph)$none <- 0
  expect_warning(fit <- two("none"), "`none` lists no pair")
  expect_equal(tidy(fit, "sources")$reliability[2], NA_real_)
  expect_error(uncertain_sbm(list()), "empty")
  expect_error(
    hushed(uncertain_sbm(list(a = screens$good, b = "x"))), "Source `b`"
  )

  screens$poor <- transform(
    screens$poor, from = toupper(from), to = toupper(to)
  )
  said <- capture_messages(
    expect_warning(uncertain_sbm(screens, 1), "`poor` hardly match.*upper")
  )
  expect_match(said, "0 of 300 vertices for `poor`", all = FALSE)
})

test_that("tiny and empty sources give a fit", {
  one <- data.frame(from = "a", to = "b", weight = 0.7)
  nothing <- igraph::make_empty_graph(directed = FALSE)
  for (fitter in list(uncertain_sbm, uncertain_modules)) {
    for (x in list(list(one), list(one, one), list(one, nothing))) {
      expect_true(all(is.finite(predict(hushed(fitter(x))))))
    }
    expect_equal(igraph::vcount(fitter(list(nothing, nothing))), 0)
  }
})
