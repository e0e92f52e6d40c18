# A graph's edges and whole attributes.
#
# igraph's getters copy all the edges or attributes each time, which on a large
# graph costs as much as the fit. So they are read in place, provided that a
# trial on a tiny graph shows that this igraph keeps them where we expect. Only
# igraph's own functions change a graph.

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
with_attributes <- function(x, graph = list(), vertex = list(), edge = list()) {
  given <- x
  old <- Map(attribute_list, kind = names(attribute_lists), graph = list(x))
  new <- Map(old, list(graph, vertex, edge), f = function(values, changes) {
    values[names(changes)] <- changes
    values[names(changes)[vapply(changes, is.null, NA)]] <- NULL
    values
  })
  # Each of igraph's setters copies the whole graph. Those of edge_attr() and
  # vertex_attr() would also search an index for duplicates.
  differs <- !mapply(identical, old, new)
  if (differs[["edge"]]) {
    # Given vertex names, igraph would paste a label for every edge.
    if (igraph::is_named(x)) igraph::vertex.attributes(x) <- list()
    igraph::edge.attributes(x) <- new$edge
  }
  if (differs[["graph"]]) igraph::graph_attr(x) <- new$graph
  if (differs[["vertex"]] || igraph::is_named(given) > igraph::is_named(x)) {
    igraph::vertex.attributes(x) <- new$vertex
  }
  # igraph keeps the last graph that V() saw, and its setters call that. A half
  # finished copy must not stay there, where the user's sequences would find it.
  igraph::V(if (length(c(old$vertex, old$edge)) > 0) given else x)
  x
}

layout_is_known <- local({
  known <- NULL
  function() {
    if (is.null(known)) known <<- try_layout()
    known
  }
})

try_layout <- function() {
  graph <- igraph::make_graph(c(3, 1, 2, 3), directed = FALSE)
  igraph::graph_attr(graph) <- list(a = list(1))
  igraph::vertex_attr(graph) <- list(b = 1:3)
  igraph::edge_attr(graph) <- list(c = 4:5)
  parts <- function(in_place) {
    c(
      lapply(names(attribute_lists), attribute_list, graph = graph, in_place),
      edge_ends(graph, in_place)
    )
  }
  tryCatch(identical(parts(TRUE), parts(FALSE)), error = function(e) FALSE)
}
