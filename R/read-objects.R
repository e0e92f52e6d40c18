# A graph, of R or of a file, as plain parts. `ends` has vertex numbers.
new_network <- function(ends, vertex_count, vertex, edge, graph = list(),
                        undirected = FALSE) {
  structure(mget(names(formals())), class = "uncertainsbm_network")
}

object_edges <- function(x, how) {
  if (is.matrix(x) || inherits(x, "Matrix")) {
    if (!is.null(how$score)) {
      fail("An adjacency matrix holds only one score. Leave `score` out.")
    }
    return(matrix_edges(x, how))
  }
  network_edges(how = how, if (inherits(x, "uncertainsbm_network")) {
    x
  } else if (inherits(x, "igraph")) {
    igraph_network(x, how)
  } else if (isS4(x) && inherits(x, "graph")) {
    bioconductor_network(x, how)
  } else if (isS4(x) && inherits(x, "Hits")) {
    hits_network(x)
  } else {
    fail(
      "A network must be a graph, a table of pairs, a matrix or the path of a ",
      "file, not ", describe(x), ". See ?as_uncertain_graph."
    )
  })
}

igraph_network <- function(graph, how) {
  if (how$directed) check_directed(igraph::is_directed(graph))
  attributes <- attribute_list(graph, "graph")
  attributes$sbm_fit <- NULL
  new_network(
    igraph::as_edgelist(graph, names = FALSE), igraph::vcount(graph),
    attribute_list(graph, "vertex"), attribute_list(graph, "edge"), attributes
  )
}

# The left and right nodes of Hits are two sides, unless they are SelfHits.
hits_network <- function(x) {
  counts <- c(S4Vectors::nLnode(x), S4Vectors::nRnode(x))
  sided <- !inherits(x, "SelfHits")
  new_network(
    cbind(S4Vectors::from(x), S4Vectors::to(x) + sided * counts[1]),
    counts[1] + sided * counts[2],
    if (sided) list(type = rep(c(FALSE, TRUE), counts)) else list(),
    c(list(), S4Vectors::as.list(S4Vectors::mcols(x)))
  )
}

network_edges <- function(network, how) {
  edge <- network$edge
  vertex <- network$vertex
  count <- nrow(network$ends)
  if (!is.null(vertex[["name"]])) vertex$name <- id_text(vertex[["name"]])
  edges <- new_scored_edges(
    network$ends, rep(NA_real_, count), network$vertex_count, NULL,
    network$graph, vertex, edge,
    undirected = if (how$directed) rep_len(network$undirected, count)
  )
  name <- how$score
  if (is.null(name) && length(united_scores(edge)) > 0) {
    return(with_united_scores(edges, united_scores(edge)))
  }
  unscored <- is.null(name) && !any(is_known_score(names(edge)))
  if (unscored && !is.numeric(how$na)) name <- network[["usual_score"]]
  if (count == 0 || (unscored && is.numeric(how$na))) {
    return(edges)
  }
  guessed <- is.null(name)
  name <- edge_score_name(edge, name)
  values <- edge[[name]]
  if (is.character(values)) {
    table <- list(names = name, headed = TRUE, place = edge_place)
    values <- column_numbers(values, table, 1, how$na)
  }
  edges$score <- as_probabilities(values, name, rescale = FALSE)
  edges$score_name <- score_scale_name(name, names(edge))
  edges$doubt <- score_doubt(name, guessed)
  # The score stays under its own name too, as part of the user's graph.
  edges$edge[intersect(name, c("weight", "score"))] <- NULL
  edges
}

# igraph's union() numbers the scores of its graphs: weight_1, weight_2. A third
# graph that is added later keeps the bare name.
united_scores <- function(edge) {
  stems <- sub("(_[0-9]+)+$", "", names(edge))
  bare <- stems == names(edge)
  scores <- is_known_score(stems) & vapply(edge, is.numeric, NA)
  same <- scores & stems == known_attributes(stems[scores])[1]
  whole <- !vapply(edge[scores & bare], anyNA, NA)
  if (sum(same & !bare) > 1 && !any(whole)) names(edge)[same]
}

# Each graph's score is one listing of its pair, for `duplicates` to settle.
with_united_scores <- function(edges, names) {
  message("Taking the scores from ", backticked(names), ".")
  scores <- do.call(cbind, edges$edge[names])
  listed <- !is.na(scores)
  listed[rowSums(listed) == 0, 1] <- TRUE
  rows <- row(scores)[listed]
  edges <- with_rows(edges, sort(rows))
  edges$score <- as.double(scores[listed][order(rows)])
  places <- paste0("`", names[col(scores)[listed]], "` of edge ", rows)
  edges$place <- function(chosen) places[order(rows)][chosen]
  edges$score_name <- sub("(_[0-9]+)+$", "", names[1])
  edges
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

bioconductor_network <- function(x, how) {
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
  new_network(ends, length(names), vertex, edge)
}

bioconductor_values <- function(defaults, get) {
  sapply(names(defaults), simplify = FALSE, function(name) {
    values <- unname(get(name))
    values[lengths(values) == 0] <- NA
    if (all(lengths(values) == 1)) unlist(values, use.names = FALSE) else values
  })
}
