# Planted networks and scores that several benchmarks share.

# Equal groups, `ratio` times as dense inside, with `degree` true edges a vertex
# and twice as many false pairs. Degrees have a power-law tail of exponent 2.5,
# and the vertices are shuffled.
heavy_tailed <- function(n, k, degree, ratio) {
  theta <- pmin(stats::runif(n)^(-1 / 1.5), 100)
  mixing <- matrix(1, k, k) + diag(ratio - 1, k)
  graph <- uncertainsbm::sample_uncertain_sbm(
    rep(n / k, k), mixing / mean(mixing) * degree / n,
    a1 = 2, b1 = 2, theta = theta / mean(theta)
  )
  igraph::permute(graph, sample(n))
}

# False pairs from sources that give one middling score to a whole set of
# vertices. Some vertices are in far more of these sets than others.
false_sets <- function(n, sizes) {
  stickiness <- stats::rlnorm(n)
  lapply(sizes, function(size) {
    members <- sample(n, size, prob = stickiness)
    ends <- which(upper.tri(diag(size)), arr.ind = TRUE)
    score <- stats::runif(1, 0.15, 0.3) + stats::runif(nrow(ends), 0, 0.05)
    cbind(members[ends[, 1]], members[ends[, 2]], score)
  })
}

# `false` is a list of tables with two vertices and a score in each row.
with_false_pairs <- function(true, false) {
  false <- do.call(rbind, false)
  graph <- igraph::add_edges(true, t(false[, 1:2]), weight = false[, 3])
  merging <- list(weight = "max", "ignore")
  graph <- igraph::simplify(graph, edge.attr.comb = merging)
  igraph::permute(graph, sample(igraph::vcount(graph)))
}

# Like human STRING: 20,000 vertices in 200 groups, and 6 million pairs, of
# which most are false.
proteome <- function(n = 20000, k = 200, sets = 1400) {
  omega <- matrix(10 / n, k, k) + diag(0.3, k)
  true <- uncertainsbm::sample_uncertain_sbm(
    rep(n / k, k), omega,
    a1 = 3, b1 = 1
  )
  with_false_pairs(true, false_sets(n, sample(20:150, sets, replace = TRUE)))
}

# Groups with the same correlated errors, fewer of them, and ten hubs that are
# each listed with half of all vertices.
with_hubs <- function(n, k) {
  omega <- matrix(2 / n, k, k) + diag(8 * k / n, k)
  true <- uncertainsbm::sample_uncertain_sbm(
    rep(n / k, k), omega,
    a1 = 3, b1 = 1
  )
  spokes <- lapply(sample(n, 10), function(hub) {
    cbind(hub, sample(n, n / 2), stats::runif(n / 2, 0.05, 0.3))
  })
  with_false_pairs(true, c(spokes, false_sets(n, sample(5:15, n / 20, TRUE))))
}

# The share of vertices labelled correctly, with groups matched one to one,
# the largest overlaps first.
accuracy <- function(labels, graph) {
  shared <- table(as.integer(labels), igraph::vertex_attr(graph, "block"))
  correct <- 0
  while (any(shared > 0)) {
    correct <- correct + max(shared)
    cell <- arrayInd(which.max(shared), dim(shared))
    shared[cell[1], ] <- 0
    shared[, cell[2]] <- 0
  }
  correct / length(labels)
}

processor_seconds <- function(code) {
  gc()
  sum(system.time(code)[c("user.self", "sys.self")])
}

# The seconds that find() takes, and the labels that it returns.
timed <- function(find) {
  gc()
  seconds <- system.time(labels <- find())[["elapsed"]]
  list(seconds = seconds, labels = labels)
}

fitted_labels <- function(graph, ...) {
  fit <- uncertainsbm::uncertain_sbm(graph, ..., progress = FALSE)
  igraph::vertex_attr(fit, "community")
}

leiden_labels <- function(graph) {
  igraph::membership(igraph::cluster_leiden(
    graph,
    objective_function = "modularity", n_iterations = 2
  ))
}
