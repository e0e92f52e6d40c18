two_groups <- function(size, inside, between, ...) {
  omega <- matrix(c(inside, between, between, inside), 2)
  sample_uncertain_sbm(c(size, size), omega, ...)
}

two_group_accuracy <- function(fit) {
  attributes <- igraph::vertex_attr(fit)
  agreement <- mean(attributes$community == attributes$block)
  max(agreement, 1 - agreement)
}

every_pair <- function(n) {
  cbind(sequence(seq_len(n - 1)), rep(seq_len(n)[-1], seq_len(n - 1)))
}

# The graph without its scores under `cutoff`, and the mean probability of all
# the pairs that it then does not list.
drop_low_scores <- function(graph, cutoff = 0.15) {
  weight <- igraph::edge_attr(graph, "weight")
  low <- which(weight < cutoff)
  kept <- igraph::delete_edges(graph, low)
  unlisted_pairs <- choose(igraph::vcount(kept), 2) - igraph::ecount(kept)
  list(graph = kept, unlisted = sum(weight[low]) / unlisted_pairs)
}

# The complete graph, in the order of every_pair(), with the same probabilities.
list_every_pair <- function(graph, unlisted) {
  n <- igraph::vcount(graph)
  weight <- matrix(unlisted, n, n)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  weight[rbind(ends, ends[, 2:1])] <- igraph::edge_attr(graph, "weight")
  pairs <- every_pair(n)
  full <- igraph::make_graph(c(t(pairs)), n = n, directed = FALSE)
  igraph::set_edge_attr(full, "weight", value = weight[pairs])
}

# The largest differences between a fit with `unlisted` and one that lists all.
explicit_differences <- function(graph, unlisted, ...) {
  short <- uncertain_sbm(graph, 2, unlisted = unlisted, ...)
  full <- uncertain_sbm(list_every_pair(graph, unlisted), 2, ...)
  q <- sbm_marginals(short)
  groups <- if (stats::cor(q[, 1], sbm_marginals(full)[, 1]) > 0) 1:2 else 2:1
  posterior <- predict(short, every_pair(igraph::vcount(graph)))
  c(
    moved = mean(max.col(q) != max.col(sbm_marginals(full)[, groups])),
    marginal = max(abs(q - sbm_marginals(full)[, groups])),
    omega = max(abs(coef(short)$omega / coef(full)$omega[groups, groups] - 1)),
    posterior = max(abs(posterior - predict(full))),
    mean_posterior = mean(abs(posterior - predict(full)))
  )
}

# Relative errors against the planted network, after dropping low scores.
cutoff_errors <- function(graph, omega, restore = TRUE) {
  cut <- drop_low_scores(graph)
  fit <- uncertain_sbm(cut$graph, 2, unlisted = restore * cut$unlisted)
  total <- sum(suppressMessages(predict(fit, every_pair(igraph::vcount(fit)))))
  c(
    omega = max(abs(coef(fit)$omega / omega - 1)),
    edges = total / sum(igraph::edge_attr(graph, "truth")) - 1
  )
}

calibrate_on_share <- function(graph, scores, share = 0.05) {
  truth <- igraph::edge_attr(graph, "truth")
  hidden <- sample(length(truth), (1 - share) * length(truth))
  suppressMessages(calibrate_scores(graph, scores, replace(truth, hidden, NA)))
}
