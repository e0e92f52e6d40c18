# Any supported object or file as a list of edges (see new_scored_edges()) with
# raw, unchecked scores. Loops and repeats are still there. `scratch` is a
# folder for working copies, and `...` is for reading_settings().
scored_edges <- function(x, scratch, ...) {
  how <- reading_settings(...)
  if (is_file_source(x)) {
    x <- file_content(x, scratch, how)
  } else if (length(unlist(how[c("sep", "header", "skip")])) > 0) {
    fail("`sep`, `header` and `skip` are for files. Leave them out.")
  }
  table <- as_input_table(x, how$kind)
  if (is.null(table) && !(is.null(how$from) && is.null(how$to))) {
    fail(
      "`from` and `to` choose the columns of a table, but this is a graph or ",
      "an adjacency matrix. Leave them out."
    )
  }
  edges <- if (is.null(table)) object_edges(x, how) else table_edges(table, how)
  edges$doubt$inverse <- inverse_sign(edges$doubt$name, edges$score)
  if (!is.null(how$scale)) edges <- rescaled(edges, how$scale)
  edges <- without_gaps(edges, how$na)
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

edge_place <- function(rows) {
  paste("edge", rows)
}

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

# The reader's arguments, checked. With `pairs = FALSE` a table is not expected
# to be an edge list.
reading_settings <- function(..., from = NULL, to = NULL, score = NULL,
                             info = NULL, na = NULL, scale = NULL, sep = NULL,
                             header = NULL, skip = NULL, sheet = NULL,
                             encoding = NULL, directed = FALSE,
                             bipartite = FALSE) {
  check_dots_empty(...)
  check <- function(value, name, valid, rule) {
    if (!is.null(value) && !valid) {
      fail("`", name, "` must be ", rule, ", not ", describe(value), ".")
    }
  }
  check(
    na, "na",
    isTRUE(na %in% c("error", "drop")) || (is_number(na) && is_in_range(na)),
    "\"error\", \"drop\" or a probability"
  )
  check(
    scale, "scale", is_scale(scale),
    paste(
      "a positive number to divide the scores by, or a function of them,",
      "or \"ranks\""
    )
  )
  check(
    sep, "sep", is_string(sep) && grepl("^[\t !#-~]?$", sep, perl = TRUE),
    "one character, such as \"\\t\" or \",\""
  )
  check(
    encoding, "encoding", is_encoding(encoding),
    "one of iconvlist(), such as \"latin1\""
  )
  if (identical(sep, "")) sep <- " "
  if (!is.null(header)) check_flag(header, "header")
  if (!is.null(skip)) skip <- check_whole(skip, "skip", 0, 2e9)
  kind <- check_kind(directed, bipartite)
  c(mget(reader_settings), pairs = TRUE, kind = kind)
}

reader_settings <- names(formals(reading_settings))[-1]

is_scale <- function(scale) {
  is.function(scale) || identical(scale, "ranks") ||
    (is_number(scale) && scale > 0 && scale < Inf)
}

rescaled <- function(edges, scale) {
  count <- length(edges$score)
  if (is.function(scale)) edges["doubt"] <- list(NULL)
  if (identical(scale, "ranks")) {
    edges$doubt$ranked <- TRUE
    scale <- function(x) rank(x, "keep", "max") / sum(!is.na(x))
  }
  values <- if (is.function(scale)) scale(edges$score) else edges$score / scale
  if (!is.numeric(values) || length(values) != count) {
    fail(
      "`scale` must return a number for each of the ", counted(count, "score"),
      ", not ", describe(values), "."
    )
  }
  edges$score <- as.double(values)
  edges["score_name"] <- list(NULL)
  edges
}
