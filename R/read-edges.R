# Any supported object or file as a list of edges (see new_scored_edges()) with
# raw, unchecked scores. Loops and repeats are still there.
scored_edges <- function(x, ...) {
  how <- reading_settings(...)
  scratch <- scratch_folder()
  on.exit(unlink(scratch, recursive = TRUE))
  if (is_file_source(x)) {
    x <- file_content(x, scratch, how)
  } else if (length(unlist(how[c("sep", "header", "skip")])) > 0) {
    fail("`sep`, `header` and `skip` are for files. Leave them out.")
  }
  table <- as_input_table(x, how$kind)
  fail_if(is.null(table) && !(is.null(how$from) && is.null(how$to)),
    "`from` and `to` choose the columns of a table, but this is a graph or an ",
    "adjacency matrix. Leave them out."
  )
  # Several sources find their first column once the names are known.
  if (is.function(how$score)) {
    read <- if (inherits(x, "uncertainsbm_network")) names(x$edge)
    how$score <- how$score(c(table$names, read))
  }
  edges <- if (is.null(table)) object_edges(x, how) else table_edges(table, how)
  edges$doubt$inverse <- inverse_sign(edges$doubt$name, edges$score)
  if (!is.null(how$scale)) edges <- rescaled(edges, how$scale)
  gaps <- anyNA(edges$ends) || anyNA(edges$score)
  if (gaps) edges <- without_gaps(edges, how$na)
  if (!is.null(how$info)) edges <- with_info(edges, how$info, scratch)
  if (how$directed) edges <- as_arcs(edges)
  if (how$bipartite) with_sides(edges, !is.null(table)) else edges
}

# Not yet an igraph, so that a large file is made into one only once.
# * `ends`: a two-column matrix of vertex numbers.
# * `score_name`: tells as_probabilities() whether the scale is STRING's.
# * `graph`, `vertex`, `edge`: lists of attributes.
# * `place`: says where some edges came from, such as "line 7 of ...".
# * `duplicates`, `na`: the rules of the format. `na` may also be "warn".
# * `both_ways`: whether a whole file lists each pair twice.
# * `keeps_vertices`: whether a vertex outlasts the rows that name it.
# * `directed`, `bipartite`: the kind of network that was asked for.
# * `undirected`: which edges the input itself gives no direction.
# * `zeros`: how many cells of a matrix were left out.
# * `doubt`: from score_doubt().
new_scored_edges <- function(ends, score, vertex_count, score_name = NULL,
                             graph = list(), vertex = list(), edge = list(),
                             place = edge_place, duplicates = NULL,
                             na = "error", both_ways = FALSE,
                             keeps_vertices = TRUE, doubt = NULL,
                             directed = FALSE, bipartite = FALSE,
                             undirected = NULL, zeros = 0) {
  mget(names(formals()))
}

edge_place <- function(rows) paste("edge", rows)

# The edges of some `rows`, which may repeat.
with_rows <- function(edges, rows) {
  place <- edges$place
  edges$place <- function(chosen) place(rows[chosen])
  edges$ends <- edges$ends[rows, , drop = FALSE]
  edges$score <- edges$score[rows]
  edges$undirected <- edges$undirected[rows]
  edges$edge <- lapply(edges$edge, `[`, rows)
  edges$both_ways <- FALSE
  edges
}

# `scores` is a list of one edge attribute; another of its name is renamed.
build_graph <- function(edges, scores) {
  graph <- graph_from_pairs(edges$ends, edges$vertex_count, edges$directed)
  edge <- c(scores, edges$edge)
  names(edge) <- make.unique(names(edge))
  with_attributes(
    graph, edges$graph, without_factors(edges$vertex), without_factors(edge)
  )
}

# igraph cannot write a factor to GraphML.
without_factors <- function(columns) {
  lapply(columns, function(x) if (is.factor(x)) as.character(x) else x)
}

scratch_folder <- function() {
  folder <- tempfile("uncertainsbm", tempdir(check = TRUE))
  dir.create(folder)
  folder
}
