# Default fits of planted networks, of every kind of score and of pair.
shared <- new.env()
sys.source("bench/common.R", shared)

mixing <- function(k, ratio) matrix(1, k, k) + diag(ratio - 1, k)

# 2,400 vertices in equal groups, with 30 true edges a vertex.
planted <- function(mixing, ..., directed = FALSE, bipartite = FALSE) {
  n <- 2400
  sizes <- rep(n / nrow(mixing), nrow(mixing))
  if (bipartite) sizes <- list(sizes / 2, sizes / 2)
  density <- 30 / n * 2^(bipartite - directed)
  sample_uncertain_sbm(
    sizes, mixing / mean(mixing) * density, ...,
    directed = directed, bipartite = bipartite
  )
}

scored <- function(mixing, ...) planted(mixing, a1 = 2, b1 = 1, ...)

# `make` draws a network, and the other arguments go to the fit.
family <- function(make, ...) list(make = make, arguments = list(...))

correlated <- function(...) family(function() shared$correlated_graph(...))

families <- list(
  "2 faint groups" = family(function() scored(mixing(2, 1.8))),
  "4, heavy-tailed degrees" = family(function() {
    shared$heavy_tailed(2400, 4, degree = 12, ratio = 10)
  }),
  "4, ranks" = family(noise = "ranks", function() {
    graph <- scored(mixing(4, 3.4))
    igraph::set_edge_attr(graph, "weight", value = igraph::E(graph)$weight^4)
  }),
  "4, three trials" = family(trials = 3, function() {
    planted(
      mixing(4, 5),
      trials = 3, true_positive = 0.5, false_positive = 0.005
    )
  }),
  "3, directed in a cycle" = family(directed = TRUE, function() {
    scored(rbind(c(5, 8, 2), c(2, 5, 8), c(8, 2, 5)), directed = TRUE)
  }),
  "2 + 2, bipartite" = family(bipartite = TRUE, function() {
    scored(mixing(2, 2.2), bipartite = TRUE)
  }),
  "2 faint, correlated errors" = correlated(rep(600, 2), 0.025, 0.008, 20),
  "10, correlated errors" = correlated(rep(150, 10), 0.06, 0.004, 30),
  "150, correlated errors" = correlated(rep(10, 150), 0.4, 0.001, 40)
)

measure_family <- function(family) {
  shared$over_seeds(12, function() {
    graph <- family$make()
    fit_with <- function(...) {
      arguments <- c(list(graph, ...), family$arguments)
      shared$hushed(do.call(uncertain_sbm, arguments))
    }
    right <- function(fit) shared$accuracy(igraph::V(fit)$community, graph)
    fit <- fit_with()
    c(
      "k found" = glance(fit)$k, right = right(fit),
      "from the truth" = right(fit_with(start = igraph::V(graph)$block)),
      certainty = glance(fit)$certainty,
      "edges' error" =
        shared$calibration_gap(predict(fit), igraph::E(graph)$truth)
    )
  })
}

families_table <- function() {
  shared$table_over(families, measure_family, "planted groups")
}
