object_edges <- function(x, how) {
  if (inherits(x, "igraph")) {
    igraph_edges(x, how)
  } else if (is.matrix(x) || inherits(x, "Matrix")) {
    if (!is.null(how$score)) {
      fail("An adjacency matrix holds only one score. Leave `score` out.")
    }
    matrix_edges(x, how$kind)
  } else if (isS4(x) && inherits(x, "graph")) {
    bioconductor_edges(x, how)
  } else {
    fail(
      "A network must be a graph, a table of pairs, a matrix or the path of a ",
      "file, not ", describe(x), ". See ?as_uncertain_graph."
    )
  }
}

igraph_edges <- function(graph, how) {
  if (how$directed) check_directed(igraph::is_directed(graph))
  attributes <- attribute_list(graph, "graph")
  attributes$sbm_fit <- NULL
  graph_edges(
    igraph::as_edgelist(graph, names = FALSE), igraph::vcount(graph),
    attribute_list(graph, "vertex"), attribute_list(graph, "edge"), how,
    attributes
  )
}

graph_edges <- function(ends, vertex_count, vertex, edge, how, graph = list()) {
  unscored <- is.numeric(how$na) && is.null(how$score) &&
    !any(is_known_score(names(edge)))
  name <- if (nrow(ends) > 0 && !unscored) edge_score_name(edge, how$score)
  values <- if (is.null(name)) rep(NA_real_, nrow(ends)) else edge[[name]]
  if (is.character(values)) {
    table <- list(names = name, headed = TRUE, place = edge_place)
    values <- column_numbers(values, table, 1, how$na)
  }
  if (!is.numeric(values)) values <- as_probabilities(values, name)
  if (!is.null(vertex[["name"]])) vertex$name <- id_text(vertex[["name"]])
  scale_name <- score_scale_name(name, names(edge))
  # The score stays under its own name too, as part of the user's graph.
  edge[intersect(name, c("weight", "score"))] <- NULL
  new_scored_edges(
    ends, as.double(values), vertex_count, scale_name, graph, vertex, edge,
    doubt = if (is.null(how$score) && !is.null(name)) score_doubt(name)
  )
}

edge_score_name <- function(edge, score) {
  names <- names(edge)
  known <- known_attributes(names)
  numeric <- match(union(known, names), names)
  numeric <- numeric[vapply(edge[numeric], is.numeric, NA)]
  if (is.null(score) && length(known) > 0) {
    name <- names[past_constants(match(known[1], names), numeric, edge)[1]]
    note_score_choice(name, edge[known], "score")
    return(name)
  }
  if (!is_string(score) || !score %in% names) {
    fail(
      if (is.null(score)) {
        "The edges have no probabilities: there are no scores of a known name."
      } else {
        paste0("There is no edge attribute ", describe(score), ".")
      },
      if (length(numeric) > 0) {
        paste0(" Set `score` to one of ", backticked(names[numeric]), ".")
      },
      inverse_note(names[numeric]),
      if (is.null(score)) paste("", unscored_remedy)
    )
  }
  score
}

bioconductor_edges <- function(x, how) {
  need_package("graph", "a Bioconductor graph")
  if (how$directed) check_directed(graph::isDirected(x))
  names <- graph::nodes(x)
  ends <- unname(t(graph::edgeMatrix(x)))
  edge <- list()
  if (nrow(ends) > 0) {
    edge <- bioconductor_values(graph::edgeDataDefaults(x), function(name) {
      graph::edgeData(x, names[ends[, 1]], names[ends[, 2]], name)
    })
  }
  # These classes give each edge a weight of 1 unless told otherwise.
  if (is.null(how$score) && length(edge) > 1 && isTRUE(all(edge$weight == 1))) {
    edge$weight <- NULL
  }
  vertex <- bioconductor_values(graph::nodeDataDefaults(x), function(name) {
    graph::nodeData(x, names, name)
  })
  vertex$name <- names
  graph_edges(ends, length(names), vertex, edge, how)
}

bioconductor_values <- function(defaults, get) {
  sapply(names(defaults), simplify = FALSE, function(name) {
    values <- unname(get(name))
    values[lengths(values) == 0] <- NA
    if (all(lengths(values) == 1)) unlist(values, use.names = FALSE) else values
  })
}
