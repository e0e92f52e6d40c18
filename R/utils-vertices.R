# Gene symbols, which `info` and PSI-MITAB put in `preferred_name`. They need
# not be unique, so they go beside the vertex names and never replace them.

# NULL if the graph has none. A vertex without one goes by its name.
vertex_symbols <- function(graph) {
  symbols <- vertex_values(graph, "preferred_name")
  if (!is.null(symbols)) {
    symbols <- id_text(symbols)
    lacking <- is_placeholder(symbols)
    replace(symbols, lacking, vertex_labels(graph)[lacking])
  }
}

# The vertex that each of `texts` names, or NA. A name goes before a symbol.
named_vertices <- function(graph, texts, names = vertex_labels(graph)) {
  numbers <- match(texts, names, incomparables = NA)
  symbols <- if (anyNA(numbers)) vertex_symbols(graph)
  if (is.null(symbols)) {
    return(numbers)
  }
  rest <- which(is.na(numbers))
  shared <- intersect(texts[rest], symbols[duplicated(symbols)])
  if (length(shared) > 0) {
    fail(
      "The symbol ", describe(shared[1]), " belongs to several vertices: ",
      backticked(names[symbols == shared[1]]), ". Give one of these instead."
    )
  }
  replace(numbers, rest, match(texts[rest], symbols, incomparables = NA))
}

# Adds a column of symbols to a table for each named vector of vertex numbers.
with_symbols <- function(table, graph, ...) {
  symbols <- vertex_symbols(graph)
  if (is.null(symbols)) {
    return(table)
  }
  columns <- lapply(list(...), function(vertices) symbols[vertices])
  names <- make.unique(c(names(table), names(columns)))
  table[utils::tail(names, length(columns))] <- columns
  table
}

# The labels of some vertices, named by their symbols if there are any.
symbol_named_labels <- function(graph, vertices) {
  labels <- vertex_labels(graph)[vertices]
  stats::setNames(labels, vertex_symbols(graph)[vertices])
}

# The two columns of a table of pairs: `from` and `to`, or else the first two.
pair_columns <- function(pairs, name) {
  if (length(dim(pairs)) != 2 || ncol(pairs) < 2) {
    fail(
      "`", name, "` must be a matrix or data frame with two columns of ",
      "vertex names or ids, not ", describe(pairs), "."
    )
  }
  columns <- table_columns(pairs)
  ends <- match(c("from", "to"), tolower(names(columns)))
  if (anyNA(ends)) ends <- 1:2
  list(ends = unname(columns[ends]), others = columns[-ends])
}

table_columns <- function(table) {
  if (is.matrix(table)) table <- as.data.frame(table, stringsAsFactors = FALSE)
  without_factors(as.list(table))
}

# The number of each vertex that `columns`, a list of vectors, mention; NA where
# the graph has none such. Text is names or symbols, and numbers are ids, as in
# igraph, unless they can only be names or the caller knows them to be.
vertex_numbers <- function(graph, columns, numbers_are_names = FALSE) {
  names <- vertex_values(graph, "name")
  ids <- seq_len(igraph::vcount(graph))
  is_numbers <- vapply(columns, is.numeric, NA)
  if (is.null(names)) {
    names <- ids
  } else if (any(is_numbers) && !numbers_are_names) {
    numbers <- unlist(columns[is_numbers], use.names = FALSE)
    numbers_are_names <- !all(is_numbers) || mean_names(numbers, names)
  }
  names <- id_text(names)
  lapply(columns, function(column) {
    if (is.numeric(column) && !numbers_are_names) {
      return(match(column, ids))
    }
    named_vertices(graph, id_text(column), names)
  })
}

mean_names <- function(numbers, names) {
  numbers <- unique(numbers[!is.na(numbers)])
  as_names <- match(id_text(numbers), id_text(names))
  as_ids <- match(numbers, seq_along(names))
  if (sum(!is.na(as_names)) > sum(!is.na(as_ids))) {
    return(TRUE)
  }
  if (!anyNA(as_names) && !identical(as_names, as_ids)) {
    message(
      "Reading numbers as vertex ids, though the vertices also have such ",
      "names. If you mean names, give them as text."
    )
  }
  FALSE
}

# One number for each pair of vertex numbers (under 10^8). With `directed`, its
# sign tells the two directions apart.
pair_keys <- function(one, other, directed = FALSE) {
  high <- as.double(pmax(one, other))
  keys <- high * (high - 1) / 2 + pmin(one, other)
  if (directed) ifelse(one > other, -keys, keys) else keys
}
