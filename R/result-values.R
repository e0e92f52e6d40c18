# What the methods read from a fitted graph's own attributes. These stay true
# of a subgraph, and of a fit that was read back from GraphML.

fit_values <- function(fit, kind, name) {
  check_is_graph(fit)
  values <- attribute_list(fit, kind)[[name]]
  size <- if (kind == "edge") igraph::ecount(fit) else igraph::vcount(fit)
  if (is.null(values) && size > 0) {
    fail(
      "Expected a fitted graph, but this one has no ", kind, " attribute `",
      name, "`. Fit it with uncertain_sbm() first."
    )
  }
  if (is.null(values)) double() else values
}

# Whether a graph has the attributes of a fit, as a subgraph of one does.
is_fitted <- function(graph) {
  !is.null(vertex_values(graph, "community")) &&
    is.numeric(edge_values(graph, "posterior"))
}

# A user may have put names in place of the communities' numbers. What rests on
# the model's parameters needs the numbers back.
with_fitted_labels <- function(fit) {
  labels <- fit_values(fit, "vertex", "community")
  if (is.numeric(labels)) {
    return(fit)
  }
  numbers <- if (has_modules(fit)) {
    record <- modules_record(fit)
    members <- list2DF(record$members[c("set", "vertex", "probability")])
    members <- members[record$kind[members$set] == "module", ]
    members <- members[order(-members$probability), ]
    members$set[match(seq_along(labels), members$vertex)]
  } else {
    max.col(sbm_marginals(fit), "first")
  }
  with_attributes(fit, vertex = list(community = numbers))
}

# The labels that count towards the communities' sizes. A user may have set
# others, such as NA.
counted_labels <- function(fit, record) {
  community <- fit_values(with_fitted_labels(fit), "vertex", "community")
  as.integer(community[community %in% seq_len(record$k)])
}

marginal_names <- function(graph) {
  grep("^marginal_[0-9]+$", igraph::vertex_attr_names(graph), value = TRUE)
}

# Names as text, or else vertex numbers.
vertex_labels <- function(graph) {
  names <- vertex_values(graph, "name")
  if (is.null(names)) {
    return(seq_len(igraph::vcount(graph)))
  }
  if (!is.double(names)) {
    return(as.character(names))
  }
  # as.character() would turn the id 100000 into "1e+05".
  formatC(names, format = "fg", digits = 15, width = 1)
}

# Each distinct pair once, loops left out: its `ends`, its `posterior`, and the
# first `edge` that lists it. In a directed fit, pairs are ordered.
fitted_pairs <- function(fit) {
  posterior <- fit_values(fit, "edge", "posterior")
  input <- graph_input(fit, double(length(posterior)))
  input$directed <- is_directed_fit(fit)
  merged <- merged_pairs(input)
  edge <- match(seq_len(nrow(merged$pairs)), merged$pair_of_edge)
  # Only an edge added after fitting has no posterior.
  known <- !is.na(posterior[edge])
  list(
    ends = merged$pairs[known, , drop = FALSE],
    posterior = posterior[edge[known]],
    edge = edge[known]
  )
}

# A simple graph, from a two-column matrix of vertex numbers.
graph_from_pairs <- function(ends, vertex_count, directed = FALSE) {
  igraph::make_graph(as.double(t(ends)), n = vertex_count, directed = directed)
}

# The sum of `values` in each of the groups 1, ..., count; NA is in none.
group_sums <- function(values, group, count) {
  known <- !is.na(group)
  sums <- rowsum(as.double(values[known]), as.integer(group[known]))
  replace(double(count), as.integer(rownames(sums)), sums)
}
