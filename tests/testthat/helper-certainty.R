# Shared with bench/, through bench/common.R.

# Whether each vertex is in two communities that overlap each other most.
comes_back <- function(one, other) {
  one <- factor(one, exclude = NULL)
  other <- factor(other, exclude = NULL)
  shared <- table(one, other)
  max.col(shared, "first")[one] == as.integer(other) &
    max.col(t(shared), "first")[other] == as.integer(one)
}

# Repeats an analysis with the vertices in another order, and one pair in a
# hundred gone. `sure` is the share of vertices at 0.95 or more, and `back` the
# share of those that return. `ranking` is Spearman's correlation between a
# community's certainty and the share of its members that do.
honesty <- function(fit, graph, refit) {
  order <- sample(igraph::vcount(graph))
  gone <- which(stats::runif(igraph::ecount(graph)) < 0.01)
  again <- refit(igraph::permute(igraph::delete_edges(graph, gone), order))
  community <- igraph::vertex_attr(fit, "community")
  certainty <- igraph::vertex_attr(fit, "community_prob")
  back <- comes_back(community, igraph::vertex_attr(again, "community")[order])
  ranking <- suppressWarnings(stats::cor(
    tapply(certainty, community, mean), tapply(back, community, mean),
    method = "spearman"
  ))
  sure <- certainty >= 0.95
  c(sure = mean(sure), back = mean(back[sure]), ranking = ranking)
}

# A row for each vertex of these fits of planted networks. It is `right` if its
# community came mostly from its own planted group. It is `placed` if the fit
# found communities, and has it in one.
judged_vertices <- function(fits) {
  do.call(rbind, lapply(fits, function(fit) {
    community <- factor(igraph::vertex_attr(fit, "community"))
    block <- igraph::vertex_attr(fit, "block")
    data.frame(
      right = max.col(table(community, block), "first")[community] == block,
      certainty = igraph::vertex_attr(fit, "community_prob"),
      placed = igraph::vertex_attr(fit, "in_community") & nlevels(community) > 1
    )
  }))
}

# Mean certainty less the share that is right, from the least certain fifth up.
gaps_by_fifth <- function(judged) {
  ranks <- rank(judged$certainty, ties.method = "first")
  fifth <- ceiling(5 * ranks / length(ranks))
  c(tapply(judged$certainty - judged$right, fifth, mean))
}
