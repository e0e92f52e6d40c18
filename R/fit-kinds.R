# A network's kind: "undirected", "directed" or "bipartite".
check_kind <- function(directed, bipartite) {
  directed <- check_flag(directed, "directed")
  bipartite <- check_flag(bipartite, "bipartite")
  kind <- in_core(function(report) kind_cpp(directed, bipartite))
  c("undirected", "directed", "bipartite")[kind]
}

# Only the records of directed and bipartite fits have the field.
kind_of <- function(record) {
  c(record[["kind"]], "undirected")[1]
}

fitted_kind <- function(fit) {
  if (has_record(fit)) kind_of(fit_record(fit, whole = FALSE)) else "undirected"
}

is_directed_fit <- function(fit) {
  igraph::is_directed(fit) && fitted_kind(fit) == "directed"
}

# The k of a fit without structure.
fewest_groups <- function(kind) {
  if (identical(kind, "bipartite")) 2L else 1L
}

# Of a record, or of an input from with_kind().
possible_pairs <- function(record) {
  n <- as.double(record$vertex_count)
  switch(kind_of(record),
    undirected = choose(n, 2),
    directed = n * (n - 1),
    bipartite = sum(record$type) * (n - sum(record$type))
  )
}

# Adds what r_network() reads of the kind.
with_kind <- function(input, graph, kind) {
  if (kind == "directed" && igraph::ecount(graph) > 0) {
    check_directed(igraph::is_directed(graph))
  }
  input$kind <- kind
  input$directed <- kind == "directed"
  if (kind == "bipartite") {
    type <- vertex_values(graph, "type")
    input$type <- checked_type(type, vertex_labels(graph))
  }
  input
}

with_fitted_kind <- function(input, record) {
  input$directed <- kind_of(record) == "directed"
  input$type <- record[["type"]]
  input
}

check_directed <- function(is_directed) {
  if (!is_directed) {
    fail(
      "`directed = TRUE` needs a directed graph, but this one is undirected. ",
      "Build or read it with `directed = TRUE`, or leave that out."
    )
  }
}

checked_type <- function(type, labels) {
  if (is.null(type) && length(labels) > 0) {
    fail(
      "`bipartite = TRUE` reads the sides from the vertex attribute `type`, ",
      "but this graph has none. Set it to FALSE on one side and TRUE on the ",
      "other, as igraph::bipartite_mapping() does."
    )
  }
  bad <- which(!(is.logical(type) | is.numeric(type)) | !type %in% 0:1)
  if (length(bad) > 0) {
    fail(
      "Each vertex's `type` must be FALSE or TRUE, but vertex ", labels[bad[1]],
      " has ", describe(type[[bad[1]]]), ". Correct it."
    )
  }
  as.logical(type)
}

# Adds `kind` to a record. A directed one gains `theta_in`; a bipartite one the
# `type` of each vertex and the `community_type` of each community.
record_of_kind <- function(record, result, input, graph) {
  if (input$directed) {
    record[c("kind", "theta_in")] <- list("directed", result$theta_in)
    record$direction <- direction_fingerprint(graph)
  } else if (!is.null(input[["type"]])) {
    record[c("kind", "type", "community_type")] <- list(
      "bipartite", input$type, result$side == 1
    )
  }
  if (!is.null(record[["kind"]])) record$format_version <- 2L
  record
}

# That of graph_identity() does not notice an edge that was turned round.
direction_fingerprint <- function(graph) {
  ends <- edge_ends(graph)
  edge_fingerprint_cpp(list(ends[[1]], ends[[2]] + igraph::vcount(graph)))
}

# What tidy() adds: a bipartite community's side, or a directed one's densities
# towards and from the others.
with_kind_columns <- function(table, record) {
  if (kind_of(record) == "bipartite") {
    table$omega_within <- rep(NA_real_, record$k)
    table$type <- record$community_type
  } else if (kind_of(record) == "directed") {
    others <- (1 - diag(record$k)) * record$gamma
    mean_of <- function(x) ratio_or_na(colSums(others * x), colSums(others))
    table$omega_out <- mean_of(t(record$omega))
    table$omega_in <- mean_of(record$omega)
  }
  table
}
