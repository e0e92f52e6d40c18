# Ways to score modules; bench/modules.R uses them too.

read_sets <- function(file) strsplit(trimws(readLines(file)), "[ \t]+")

# The number of members that each set of `rows` shares with each of `columns`.
shared_members <- function(rows, columns) {
  names <- unique(unlist(c(rows, columns)))
  incidence <- function(sets) {
    Matrix::sparseMatrix(
      rep(seq_along(sets), lengths(sets)), match(unlist(sets), names),
      x = 1, dims = c(length(sets), length(names))
    )
  }
  as.matrix(Matrix::tcrossprod(incidence(rows), incidence(columns)))
}

# The maximum matching ratio and geometric accuracy of Nepusz, Yu and Paccanaro,
# Nat. Methods 9, 471 (2012); and F1, of the shares of complexes and of clusters
# that have a match.
complex_scores <- function(clusters, complexes, proteins) {
  present <- lapply(complexes, function(set) sort(intersect(set, proteins)))
  kept <- lengths(present) >= pmax(3, lengths(complexes) / 2) &
    lengths(present) <= 100
  complexes <- unique(present[kept])
  clusters <- clusters[lengths(clusters) >= 3 & lengths(clusters) <= 100]
  shared <- shared_members(complexes, clusters)
  overlap <- shared^2 / outer(lengths(complexes), lengths(clusters))
  pairs <- which(overlap > 0.2, arr.ind = TRUE)
  candidates <- igraph::make_bipartite_graph(
    rep(c(FALSE, TRUE), dim(shared)),
    c(rbind(pairs[, 1], nrow(shared) + pairs[, 2]))
  )
  # Whole weights keep igraph's matching exact.
  weights <- round(1e6 * overlap[pairs])
  matching <- igraph::max_bipartite_match(candidates, weights = weights)
  sensitivity <- sum(apply(shared, 1, max)) / sum(lengths(complexes))
  precision <- sum(apply(shared, 2, max)) / sum(shared)
  matched <- apply(pairs, 2, function(sets) length(unique(sets))) / dim(shared)
  c(
    f1 = 2 * prod(matched) / sum(matched),
    matching = matching$matching_weight / 1e6 / length(complexes),
    accuracy = sqrt(sensitivity * precision), clusters = length(clusters)
  )
}

# How well the scores and the posteriors tell which edges lie within a complex,
# among those whose ends are both in some complex.
same_complex_auc <- function(fit, complexes) {
  ends <- igraph::as_edgelist(fit, names = FALSE)
  is_in <- shared_members(as.list(igraph::V(fit)$name), complexes)
  annotated <- rowSums(is_in) > 0
  known <- annotated[ends[, 1]] & annotated[ends[, 2]]
  same <- rowSums(is_in[ends[known, 1], ] * is_in[ends[known, 2], ]) > 0
  vapply(c(score = "weight", posterior = "posterior"), function(name) {
    ranks <- rank(igraph::edge_attr(fit, name)[known])
    (mean(ranks[same]) - (sum(same) + 1) / 2) / sum(!same)
  }, double(1))
}

# The `block` of a background vertex is NA. `degree` is that of the background
# edges, which may join any two vertices.
planted_modules <- function(sizes, background, inside = 0.8, degree = 1,
                            a1 = 3, b1 = 2) {
  k <- length(sizes)
  omega <- matrix(degree / (sum(sizes) + background), k + 1, k + 1)
  diag(omega)[seq_len(k)] <- inside
  graph <- sample_uncertain_sbm(c(sizes, background), omega, a1 = a1, b1 = b1)
  block <- igraph::V(graph)$block
  igraph::set_vertex_attr(graph, "block", value = ifelse(block > k, NA, block))
}

# A module stands for the planted one that gave it most members, two at least.
is_right_module <- function(fit) {
  found <- igraph::V(fit)$community
  block <- igraph::V(fit)$block
  origin <- vapply(split(block, found), function(blocks) {
    counts <- tabulate(blocks)
    if (max(counts) > 1) which.max(counts) else 0L
  }, integer(1))
  ifelse(is.na(found), is.na(block), (origin[found] == block) %in% TRUE)
}

# The mean gap between stated and observed probability, in ten bins.
binned_error <- function(stated, outcome) {
  excess <- tapply(stated - outcome, pmin(floor(10 * stated), 9), sum)
  sum(abs(excess)) / length(stated)
}

clique_edges <- function(members, weight = 0.95) {
  pairs <- t(utils::combn(members, 2))
  data.frame(from = pairs[, 1], to = pairs[, 2], weight = weight)
}

# Twelve cliques, named by letter. "a" and "b" form an assembly, "c" and "d"
# share the subunit "s", and "x" hangs on by one weak edge.
toy_graph <- function() {
  sizes <- c(9, 8, 5, 5, rep(4, 8))
  cliques <- Map(paste0, letters[1:12], lapply(sizes, seq_len))
  cliques[3:4] <- lapply(cliques[3:4], c, "s")
  edges <- rbind(
    do.call(rbind, unname(lapply(cliques, clique_edges))),
    data.frame(from = cliques$a, to = rep(cliques$b, each = 9), weight = 0.5),
    data.frame(from = "x", to = "a1", weight = 0.1)
  )
  igraph::graph_from_data_frame(edges, directed = FALSE)
}

toy_modules <- function(...) {
  set.seed(1)
  uncertain_modules(toy_graph(), ...)
}

expect_module_methods_work <- function(fit) {
  n <- igraph::vcount(fit)
  withr::local_pdf(NULL)
  testthat::expect_output(print(fit), "Uncertain modules")
  testthat::expect_output(print(summary(fit)), "Uncertain modules")
  testthat::expect_silent({
    plot(fit)
    counts <- c(
      sum(tidy(fit)$size) + glance(fit)$unassigned, nrow(augment(fit)),
      length(as_communities(fit)$membership),
      igraph::vcount(recovered_network(fit))
    )
    members <- module_members(fit)
  })
  testthat::expect_equal(counts, rep(n, 4))
  testthat::expect_equal(unname(lengths(members)), tidy(fit, "nested")$size)
  testthat::expect_equal(nrow(tidy(fit, "members")), sum(lengths(members)))
  testthat::expect_equal(nrow(augment(fit, "edges")), igraph::ecount(fit))
  values <- c(igraph::V(fit)$community_prob, posteriors_of(fit), 0)
  testthat::expect_true(all(values >= 0 & values <= 1))
}
