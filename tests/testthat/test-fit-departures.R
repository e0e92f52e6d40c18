# Networks that leave the paper's model by degrees. The default must follow
# them with no cliff: never far below the better of its own special cases.
weak_groups <- function(n = 1000) {
  theta <- stats::rlnorm(n, -0.18, 0.6)
  omega <- matrix(c(30, 10, 10, 30) / n, 2)
  sample_uncertain_sbm(c(n, n) / 2, omega, a1 = 1.4, b1 = 2, theta = theta)
}

# One source gives a middling score to every pair of each random set.
with_false_sets <- function(graph, sets, size = 25) {
  for (set in seq_len(sets)) {
    ends <- utils::combn(sample(igraph::vcount(graph), size), 2)
    graph <- igraph::add_edges(graph, ends, weight = stats::runif(1, 0.3, 0.5))
  }
  igraph::simplify(graph, edge.attr.comb = list(weight = "max", "ignore"))
}

# The share of planted vertices whose community is mostly of their own group.
purity <- function(fit) {
  counts <- table(communities_of(fit), igraph::V(fit)$block)
  sum(apply(counts, 1, max)) / sum(counts)
}

expect_no_cliff <- function(graph) {
  found <- vapply(c("learned", "paper", "ranks"), function(noise) {
    purity(with_seed(1, quiet_fit(graph, noise = noise)))
  }, 0)
  expect_gt(found[["learned"]], max(found) - 0.03)
}

test_that("distorted scores give the groups of the calibrated ones", {
  set.seed(1)
  graph <- weak_groups(2000)
  plain <- quiet_fit(graph)
  expect_equal(glance(plain)$scale_trust, 1)
  expect_equal(glance(plain)$correlation, 0)
  for (power in c(1 / 4, 1 / 2, 2, 4)) {
    fit <- quiet_fit(graph, weights = igraph::E(graph)$weight^power)
    expect_equal(glance(fit)$k, 2)
    expect_gt(purity(fit), purity(plain) - 0.02)
    expect_lt(abs(glance(fit)$certainty - purity(fit)), 0.03)
    expect_lt(glance(fit)$scale_trust, 1)
  }
  expect_output(print(fit), "do not behave like probabilities")
})

test_that("false sets cost the default no more than they cost its options", {
  skip_on_cran()
  set.seed(1)
  graph <- weak_groups()
  for (sets in c(1, 12, 50)) expect_no_cliff(with_false_sets(graph, sets))
})

test_that("a hub, or stray pairs, leave clear groups as they are", {
  set.seed(1)
  omega <- diag(0.12, 4) + 0.01
  graph <- sample_uncertain_sbm(rep(100, 4), omega, a1 = 2, b1 = 2)
  hub <- igraph::add_vertices(graph, 1) |>
    igraph::add_edges(rbind(401, 1:400), weight = 0.9)
  strays <- igraph::add_vertices(graph, 400) |>
    igraph::add_edges(401:800, weight = sample(igraph::E(graph)$weight, 200))
  expect_gte(purity(quiet_fit(hub)), 0.95)
  expect_gte(purity(quiet_fit(strays)), 0.95)
})

test_that("correlated errors honour the probability of unlisted pairs", {
  set.seed(1)
  graph <- correlated_graph(rep(10, 20), sets = 5)
  fits <- lapply(c(0, 0.03), function(unlisted) {
    with_seed(1, quiet_fit(graph, unlisted = unlisted))
  })
  expect_equal(glance(fits[[2]])$errors, "correlated")
  listed <- igraph::edge_density(graph)
  density <- vapply(fits, function(fit) fit_record(fit)$density, 0)
  expect_equal(diff(density), 0.03 * (1 - listed), tolerance = 0.01)
  between <- vapply(fits, function(fit) min(tidy(fit)$omega_between), 0)
  expect_gt(between[2], between[1])
})
