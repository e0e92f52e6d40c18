# A graph's edges and whole attributes, reached without copying them.
#
# igraph's as_edgelist() makes three copies of the edges, and its setters copy
# the entire graph, which on a large one costs as much memory as the fit. So
# they are reached in place, provided that a trial on a tiny graph shows that
# this igraph keeps them where we expect. Otherwise its functions do the work.

attribute_slot <- 9L
attribute_lists <- c(graph = 2L, vertex = 3L, edge = 4L)

# The two columns of the edge list, as doubles that count vertices from 0.
edge_ends <- function(graph, in_place = layout_is_known()) {
  if (in_place) {
    count <- igraph::ecount(graph)
    ends <- .subset(graph, if (igraph::is_directed(graph)) 3:4 else 4:3)
    # A graph that another release of igraph saved may differ.
    if (all(vapply(ends, is.double, NA), lengths(ends) == count)) {
      return(ends)
    }
  }
  ends <- igraph::as_edgelist(graph, names = FALSE)
  list(ends[, 1] - 1, ends[, 2] - 1)
}

# `kind` is "graph", "vertex" or "edge".
attribute_list <- function(graph, kind, in_place = layout_is_known()) {
  if (in_place) {
    return(.subset2(graph, attribute_slot)[[attribute_lists[[kind]]]])
  }
  switch(kind,
    graph = igraph::graph_attr(graph),
    vertex = igraph::vertex_attr(graph),
    edge = igraph::edge_attr(graph)
  )
}

vertex_values <- function(graph, name) {
  attribute_list(graph, "vertex")[[name]]
}

edge_values <- function(graph, name) {
  attribute_list(graph, "edge")[[name]]
}

# `graph`, `vertex` and `edge` are named lists of full-length values to set;
# NULL removes an attribute.
with_attributes <- function(x, graph = list(), vertex = list(), edge = list(),
                            in_place = layout_is_known()) {
  changes <- list(graph = graph, vertex = vertex, edge = edge)
  for (kind in names(changes)[lengths(changes) > 0]) {
    values <- attribute_list(x, kind, in_place)
    for (name in names(changes[[kind]])) {
      values[[name]] <- changes[[kind]][[name]]
    }
    x <- replace_attribute_list(x, kind, values, in_place)
  }
  x
}

replace_attribute_list <- function(graph, kind, values, in_place) {
  if (!in_place) {
    return(switch(kind,
      graph = igraph::`graph_attr<-`(graph, value = values),
      vertex = igraph::`vertex_attr<-`(graph, value = values),
      edge = igraph::`edge_attr<-`(graph, value = values)
    ))
  }
  parts <- unclass(graph)
  parts[[attribute_slot]][[attribute_lists[[kind]]]] <- values
  class(parts) <- class(graph)
  parts
}

layout_is_known <- local({
  known <- NULL
  function() {
    if (is.null(known)) known <<- try_layout()
    known
  }
})

try_layout <- function() {
  bare <- igraph::make_graph(c(3, 1, 2, 3), directed = FALSE)
  marked <- function(in_place) {
    graph <- with_attributes(
      bare, list(a = list(1)), list(b = 1:3), list(c = 4:5), in_place
    )
    list(.subset(graph, seq_len(attribute_slot)), edge_ends(bare, in_place))
  }
  tryCatch(identical(marked(TRUE), marked(FALSE)), error = function(e) FALSE)
}
