# Ranks, trials, a reference and `unlisted`, on each kind of network.
kinds <- c("directed", "bipartite")

# Only direction shows the groups of the directed one.
planted_of_kind <- function(kind, ...) {
  if (kind == "directed") {
    cycle <- rbind(c(6, 11, 1), c(1, 6, 11), c(11, 1, 6)) / 70
    return(sample_uncertain_sbm(rep(80, 3), cycle, ..., directed = TRUE))
  }
  sample_uncertain_sbm(
    list(c(60, 40), c(80, 70, 50)), rbind(c(10, 1, 10), c(1, 10, 10)) / 35,
    ...,
    bipartite = TRUE
  )
}

fit_of_kind <- function(graph, kind, ...) {
  uncertain_sbm(
    graph, ...,
    directed = kind == "directed", bipartite = kind == "bipartite"
  )
}

nmi_of <- function(fit) {
  igraph::compare(igraph::V(fit)$community, igraph::V(fit)$block, "nmi")
}

auc_of <- function(values, truth) {
  (mean(rank(values)[truth]) - (sum(truth) + 1) / 2) / sum(!truth)
}

test_that("ranks do nearly as well as the probabilities behind them", {
  set.seed(1)
  for (kind in kinds) {
    graph <- planted_of_kind(kind, a1 = 2, b1 = 2)
    truth <- igraph::E(graph)$truth
    known <- fit_of_kind(graph, kind)
    scores <- 100 * igraph::E(graph)$weight^4 - 7
    fit <- fit_of_kind(graph, kind, weights = scores, noise = "ranks")
    expect_equal(glance(fit)$k, glance(known)$k)
    expect_gt(nmi_of(fit), nmi_of(known) - 0.05)
    expect_gt(
      auc_of(igraph::E(fit)$posterior, truth),
      auc_of(igraph::E(known)$posterior, truth) - 0.02
    )
    expect_gt(auc_of(igraph::E(fit)$posterior, truth), auc_of(scores, truth))
  }
})

test_that("trials give the groups, the rates and the missed edges", {
  set.seed(1)
  for (kind in kinds) {
    for (trials in c(2, 4)) {
      graph <- planted_of_kind(
        kind,
        trials = trials, true_positive = 0.6, false_positive = 0.02
      )
      fit <- fit_of_kind(graph, kind, trials = "trials")
      truth <- igraph::E(fit)$truth
      once <- igraph::E(fit)$hits == 1
      expect_gt(nmi_of(fit), 0.8)
      expect_equal(glance(fit)$true_positive, 0.6, tolerance = 0.06)
      expect_equal(glance(fit)$false_positive / 0.02, 1, tolerance = 0.2)
      expect_lt(abs(mean((igraph::E(fit)$posterior - truth)[once])), 0.05)
      drawn <- mean(vapply(simulate(fit, 5), igraph::ecount, 0))
      expect_equal(drawn, sum(truth) / (1 - 0.4^trials), tolerance = 0.08)
    }
  }
})

test_that("a reference sets the scale of any kind of score", {
  set.seed(1)
  for (kind in kinds) {
    graph <- planted_of_kind(kind, a1 = 2, b1 = 2)
    truth <- igraph::E(graph)$truth
    scores <- igraph::E(graph)$weight^4
    held_out <- stats::runif(length(truth)) < 0.7
    # Many pairs of the directed network are true one way and false the other.
    known <- data.frame(igraph::as_edgelist(graph), truth)[!held_out, ]
    for (noise in c("learned", "ranks")) {
      fit <- fit_of_kind(
        graph, kind,
        weights = scores, noise = noise, reference = known
      )
      posterior <- igraph::E(fit)$posterior
      expect_equal(summary(fit)$reference$positives, sum(known$truth))
      expect_lt(abs(mean((posterior - truth)[held_out])), 0.03)
      expect_gt(
        auc_of(posterior[held_out], truth[held_out]),
        auc_of(scores[held_out], truth[held_out])
      )
      expect_length(suppressMessages(predict(fit, top = 3))$prior, 3)
      expect_equal(
        igraph::ecount(simulate(fit)[[1]]), sum(posterior),
        tolerance = 0.05
      )
    }
  }
})

test_that("`unlisted` stands for the low scores that were dropped", {
  set.seed(1)
  for (kind in kinds) {
    graph <- planted_of_kind(kind, a1 = 2, b1 = 2)
    scores <- igraph::E(graph)$weight
    low <- scores < 0.4
    possible <- if (kind == "directed") 240 * 239 else 100 * 200
    fit <- fit_of_kind(
      igraph::delete_edges(graph, which(low)), kind,
      unlisted = sum(scores[low]) / (possible - sum(!low))
    )
    expect_gt(nmi_of(fit), 0.8)
    expect_equal(
      igraph::ecount(simulate(fit)[[1]]), sum(igraph::E(graph)$truth),
      tolerance = 0.05
    )
  }
})

test_that("the advice to fit ranks can be followed with any kind", {
  links <- data.frame(
    from = c("a", "a", "b", "b"), to = c("x", "y", "y", "z"),
    score = c(61.5, 7, 33, 2.5)
  )
  for (kind in kinds) {
    fit <- function(...) suppressMessages(fit_of_kind(links, kind, ...))
    expect_error(fit(), "`noise = \"ranks\"`")
    posterior <- igraph::E(fit(noise = "ranks"))$posterior
    expect_equal(order(posterior), order(links$score))
  }
})

test_that("modules add up the counts from bait to prey and back", {
  set.seed(1)
  complex <- rep(1:15, each = 6)
  counts <- expand.grid(bait = 1:90, prey = 1:90)
  counts <- counts[counts$bait != counts$prey, ]
  real <- complex[counts$bait] == complex[counts$prey]
  counts$hits <- stats::rbinom(nrow(counts), 2, ifelse(real, 0.5, 0.02))
  counts <- counts[counts$hits > 0, ]
  counts <- igraph::graph_from_data_frame(counts)
  expect_error(uncertain_modules(counts, trials = 2), "set `directed`")

  set.seed(1)
  fit <- uncertain_modules(counts, trials = 2, directed = TRUE)
  planted <- complex[as.integer(igraph::V(fit)$name)]
  expect_gt(igraph::compare(igraph::V(fit)$community, planted, "nmi"), 0.98)
  expect_equal(summary(fit)$rates[[1]], 0.5, tolerance = 0.1)
  expect_equal(summary(fit)$rates[[2]] / 0.02, 1, tolerance = 0.2)
  expect_output(print(summary(fit)), "true positive")
  edges <- igraph::as_data_frame(fit)
  back <- match(paste(edges$to, edges$from), paste(edges$from, edges$to))
  both <- !is.na(back)
  expect_equal(edges$posterior[back[both]], edges$posterior[both])
  real <- complex[as.integer(edges$from)] == complex[as.integer(edges$to)]
  expect_lt(mean(abs(edges$posterior - real)), 0.05)

  expect_error(
    uncertain_modules(fit, weights = 1, directed = TRUE), "only with `trials`"
  )
})
