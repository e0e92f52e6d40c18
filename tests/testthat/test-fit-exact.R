# Sums over every labelling of a small graph, under the plain model.
enumerate_fit <- function(graph, gamma, omega, unlisted = 0) {
  n <- igraph::vcount(graph)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  scores <- matrix(unlisted, n, n)
  scores[rbind(ends, ends[, 2:1])] <- igraph::E(graph)$weight
  density <- mean(scores[upper.tri(scores)])
  labels <- as.matrix(expand.grid(rep(list(seq_along(gamma)), n)))
  terms <- function(pair) {
    prior <- omega[labels[, pair]]
    score <- scores[pair[1], pair[2]]
    cbind(score / density * prior, (1 - score) / (1 - density) * (1 - prior))
  }
  weight <- apply(labels, 1, function(label) prod(gamma[label]))
  for (pair in utils::combn(n, 2, simplify = FALSE)) {
    weight <- weight * rowSums(terms(pair))
  }
  share <- weight / sum(weight)
  list(
    loglik = log(sum(weight)),
    marginals = unname(vapply(
      seq_along(gamma), function(group) colSums(share * (labels == group)),
      double(n)
    )),
    posterior = apply(ends, 1, function(pair) {
      sum(share * proportions(terms(pair), 1)[, 1])
    })
  )
}

# The largest differences between the fit and the sum.
errors_from_exact <- function(graph, gamma, omega, unlisted = 0) {
  exact <- enumerate_fit(graph, gamma, omega, unlisted)
  fit <- uncertain_sbm(
    graph,
    start = list(gamma = gamma, omega = omega), fixed = TRUE,
    degree_corrected = FALSE, unlisted = unlisted,
    control = sbm_control(tolerance = 1e-6)
  )
  # The shares differ, so they tell how the fit renumbered the groups.
  renumbered <- order(coef(fit)$gamma)[rank(gamma)]
  c(
    marginals = max(abs(sbm_marginals(fit)[, renumbered] - exact$marginals)),
    posterior = max(abs(posteriors_of(fit) - exact$posterior)),
    loglik = abs(as.numeric(logLik(fit)) - exact$loglik)
  )
}

test_that("the fit is exact where the pairs that carry evidence form a tree", {
  # A score equal to the density says nothing, so with `unlisted` at the mean of
  # the listed scores, only the tree's pairs count.
  omega <- matrix(c(0.6, 0.3, 0.2, 0.3, 0.5, 0.35, 0.2, 0.35, 0.45), 3)
  for (seed in 1:5) {
    set.seed(seed)
    tree <- igraph::sample_tree(7)
    scores <- stats::runif(6)
    ends <- t(utils::combn(7, 2))
    listed <- matrix(mean(scores), 7, 7)
    tree_ends <- igraph::as_edgelist(tree)
    listed[rbind(tree_ends, tree_ends[, 2:1])] <- scores
    complete <- scored_graph(t(ends), listed[ends])
    sparse <- scored_graph(t(tree_ends), scores)
    gamma <- c(0.5, 0.3, 0.2)
    # The posterior of a pair off the tree is not exact, even so.
    errors <- errors_from_exact(complete, gamma, omega)
    expect_lt(max(errors[c("marginals", "loglik")]), 1e-4)
    expect_lt(max(errors_from_exact(sparse, gamma, omega, mean(scores))), 1e-4)
  }
})

test_that("the fit is close to exact on small graphs with cycles", {
  omega <- matrix(c(0.3, 0.15, 0.15, 0.25), 2)
  for (seed in 1:10) {
    set.seed(seed)
    graph <- igraph::sample_gnm(10, 18)
    igraph::E(graph)$weight <- stats::runif(18)
    unlisted <- if (seed > 5) 0.05 else 0
    errors <- errors_from_exact(graph, c(0.6, 0.4), omega, unlisted)
    expect_lt(errors[["marginals"]], 0.02)
    expect_lt(errors[["posterior"]], 0.01)
    expect_lt(errors[["loglik"]], 0.05)
  }
})
