# Shared with bench/, through bench/common.R.

# A planted network whose errors are correlated in the two ways of real screens.
# One source gives a middling score to every pair of each of `sets` random sets
# of vertices, and a share `sticky` of the vertices attract `stickiness` times
# as many false pairs. Each score is then replaced by the share of true pairs
# among those like it, so that the scores are calibrated, as a database's are.
correlated_graph <- function(sizes = rep(10, 60), inside = 0.6, between = 0.002,
                             sets = 15, set_size = 15, sticky = 0.05,
                             stickiness = 10) {
  block <- rep(seq_along(sizes), sizes)
  n <- length(block)
  ends <- which(upper.tri(diag(n)), arr.ind = TRUE)
  draw <- function(chance) stats::runif(nrow(ends)) < chance
  truth <- draw(ifelse(block[ends[, 1]] == block[ends[, 2]], inside, between))

  pull <- ifelse(stats::runif(n) < sticky, stickiness, 1)
  pull <- pull[ends[, 1]] * pull[ends[, 2]]
  false <- !truth & draw(pull / sum(pull) * sum(truth))
  raw <- double(nrow(ends))
  raw[truth] <- stats::rbeta(sum(truth), 2, 1)
  raw[false] <- stats::rbeta(sum(false), 1, 2)
  for (set in seq_len(sets)) {
    member <- seq_len(n) %in% sample(n, set_size)
    within <- member[ends[, 1]] & member[ends[, 2]]
    raw[within] <- pmax(raw[within], stats::runif(1, 0.4, 0.6))
  }

  listed <- which(raw > 0)
  level <- ceiling(20 * raw[listed])
  share <- stats::ave(as.double(truth[listed]), level, FUN = function(real) {
    (sum(real) + 0.5) / (length(real) + 1)
  })
  graph <- igraph::make_graph(t(ends[listed, ]), n = n, directed = FALSE)
  igraph::edge_attr(graph) <- list(weight = share, truth = truth[listed])
  igraph::vertex_attr(graph) <- list(name = paste0("p", 1:n), block = block)
  graph
}

# The mean gap between probability and truth, over ten bins of probability.
calibration_gap <- function(probability, truth) {
  bin <- pmin(floor(10 * probability), 9)
  sum(abs(tapply(probability - truth, bin, sum))) / length(truth)
}

# The area under the ROC curve, on the pairs whose truth is known.
ranking_auc <- function(score, truth) {
  ranks <- rank(score[!is.na(truth)])
  truth <- truth[!is.na(truth)]
  (mean(ranks[truth]) - (sum(truth) + 1) / 2) / sum(!truth)
}

# The graph without a tenth of its pairs that score `least` or more, and those.
hide_confident <- function(graph, least = 0.5) {
  confident <- which(igraph::edge_attr(graph, "weight") >= least)
  hidden <- confident[sample(length(confident), length(confident) / 10)]
  list(
    graph = igraph::delete_edges(graph, hidden),
    hidden = igraph::as_edgelist(graph)[hidden, , drop = FALSE]
  )
}

# The share of the rows of `hidden` that are among the pairs of `found`.
share_found <- function(found, hidden) {
  key <- function(x) paste(pmin(x[, 1], x[, 2]), pmax(x[, 1], x[, 2]))
  mean(key(hidden) %in% key(found))
}

# The `count` unlisted pairs with the most common neighbours, and those with the
# most paths of length three, each divided by the root of its inner degrees.
path_baselines <- function(graph, count,
                           weight = igraph::edge_attr(graph, "weight")) {
  n <- igraph::vcount(graph)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  ends <- rbind(ends, ends[, 2:1])
  links <- Matrix::drop0(Matrix::sparseMatrix(
    ends[, 1], ends[, 2],
    x = rep(as.double(weight), 2), dims = c(n, n)
  ))
  best <- function(paths) {
    paths <- Matrix::summary(Matrix::triu(paths, 1))
    ranking <- order(-paths$x, stats::runif(nrow(paths)))
    at <- as.matrix(paths[utils::head(ranking, count + nrow(ends)), 1:2])
    listed <- (at %*% c(n, 1)) %in% (ends %*% c(n, 1))
    at <- utils::head(at[!listed, , drop = FALSE], count)
    matrix(igraph::vertex_attr(graph, "name")[at], ncol = 2)
  }
  scaled <- links %*% Matrix::Diagonal(x = (Matrix::rowSums(links) + 1e-9)^-0.5)
  list(
    neighbours = best(links %*% links),
    paths = best(scaled %*% scaled %*% links)
  )
}
