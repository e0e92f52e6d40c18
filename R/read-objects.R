# A graph, of R or of a file, as edges that have yet to get their scores.
new_network <- function(ends, count, ...) {
  score <- rep(NA_real_, nrow(ends))
  edges <- new_scored_edges(ends, score, vertex_count = count, ...)
  structure(edges, class = "uncertainsbm_network")
}

object_edges <- function(x, how) {
  if (is.matrix(x) || inherits(x, "Matrix")) {
    fail_if(!is.null(how$score), "A matrix has one score. Leave `score` out.")
    return(matrix_edges(x, how))
  }
  if (inherits(x, "igraph")) x <- igraph_network(x, how)
  if (isS4(x) && inherits(x, "graph")) x <- bioconductor_network(x, how)
  if (isS4(x) && inherits(x, "Hits")) x <- hits_network(x)
  fail_if(!inherits(x, "uncertainsbm_network"),
    "A network must be a graph, a table of pairs, a matrix or the path of a ",
    "file, not ", describe(x), ". See ?as_uncertain_graph."
  )
  with_scores(unclass(x), how)
}

igraph_network <- function(graph, how) {
  if (how$directed) check_directed(igraph::is_directed(graph))
  attributes <- attribute_list(graph, "graph")
  attributes$sbm_fit <- NULL
  vertex <- attribute_list(graph, "vertex")
  if (!is.null(vertex[["name"]])) vertex$name <- id_text(vertex[["name"]])
  new_network(
    igraph::as_edgelist(graph, names = FALSE), igraph::vcount(graph),
    graph = attributes, vertex = vertex, edge = attribute_list(graph, "edge")
  )
}

# The left and right nodes of Hits are two sides, unless they are SelfHits.
hits_network <- function(x) {
  counts <- c(S4Vectors::nLnode(x), S4Vectors::nRnode(x))
  sided <- !inherits(x, "SelfHits")
  new_network(
    cbind(S4Vectors::from(x), S4Vectors::to(x) + sided * counts[1]),
    counts[1] + sided * counts[2],
    vertex = if (sided) list(type = rep(c(FALSE, TRUE), counts)) else list(),
    edge = c(list(), S4Vectors::as.list(S4Vectors::mcols(x)))
  )
}

with_scores <- function(edges, how) {
  edge <- edges$edge
  name <- how$score
  if (is.null(name) && length(united_scores(edge)) > 0) {
    return(with_united_scores(edges, united_scores(edge)))
  }
  unscored <- is.null(name) && !any(is_known_score(names(edge)))
  if (nrow(edges$ends) == 0 || all(unscored, is.numeric(how$na))) {
    return(edges)
  }
  if (unscored) name <- edges[["usual_score"]]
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
  # The zeros of Pajek's matrix.
  zeros <- edges[["filling"]]
  kept <- length(zeros) && keeps_zeros(length(zeros), values[-zeros], how$scale)
  if (kept) edges else without_rows(edges, zeros)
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
  scores <- do.call(rbind, edges$edge[names])
  unscored <- row(scores) == 1 & (colSums(!is.na(scores)) == 0)[col(scores)]
  at <- which(!is.na(scores) | unscored, arr.ind = TRUE)
  edges <- with_rows(edges, at[, 2])
  edges$score <- as.double(scores[at])
  edges$place <- function(i) paste0("`", names[at[i]], "` of edge ", at[i, 2])
  edges$score_name <- sub("(_[0-9]+)+$", "", names[1])
  edges
}

edge_score_name <- function(edge, score) {
  names <- names(edge)
  known <- known_attributes(names)
  numeric <- match(union(known, names), names)
  numeric <- numeric[vapply(edge[numeric], is.numeric, NA)]
  if (is.null(score) && length(known) > 0) {
    score <- names[past_constants(match(known[1], names), numeric, edge)[1]]
    note_score_choice(score, edge[known], "score")
  }
  choices <- if (length(numeric) > 0) {
    c(" Set `score` to one of ", backticked(names[numeric]), ".")
  }
  fail_if(is.null(score),
    "The edges have no probabilities: there are no scores of a known name.",
    choices, inverse_note(names[numeric]), " ", unscored_remedy
  )
  fail_if(!is_string(score) || !score %in% names,
    "There is no edge attribute ", describe(score), ".", choices
  )
  score
}

bioconductor_network <- function(x, how) {
  if (how$directed) check_directed(graph::isDirected(x))
  names <- graph::nodes(x)
  ends <- unname(t(graph::edgeMatrix(x)))
  given <- if (nrow(ends) > 0) graph::edgeDataDefaults(x)
  edge <- bioconductor_values(given, function(name) {
    graph::edgeData(x, names[ends[, 1]], names[ends[, 2]], name)
  })
  # These classes give each edge a weight of 1 unless told otherwise.
  if (is.null(how$score) && length(edge) > 1 && isTRUE(all(edge$weight == 1))) {
    edge$weight <- NULL
  }
  vertex <- bioconductor_values(graph::nodeDataDefaults(x), function(name) {
    graph::nodeData(x, names, name)
  })
  vertex$name <- names
  new_network(ends, length(names), vertex = vertex, edge = edge)
}

bioconductor_values <- function(defaults, get) {
  sapply(names(defaults), simplify = FALSE, function(name) {
    values <- unname(get(name))
    values[lengths(values) == 0] <- NA
    if (all(lengths(values) == 1)) unlist(values, use.names = FALSE) else values
  })
}
