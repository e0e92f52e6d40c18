# The directions and sides of scored edges.

# An edge that has no direction runs both ways.
as_arcs <- function(edges) {
  edges$directed <- TRUE
  both <- which(edges$undirected & edges$ends[, 1] != edges$ends[, 2])
  note_if(length(both) > 0,
    "Taking ", counted(length(both), "undirected edge"), " to run both ways, ",
    "first on ", edges$place(both[1]), "."
  )
  count <- length(edges$score)
  if (length(both) > 0) edges <- with_rows(edges, c(seq_len(count), both))
  edges$ends[count + seq_along(both), ] <- edges$ends[both, 2:1]
  edges
}

# Gephi's tables have a column `Type`, and others a column `directed`.
undirected_rows <- function(columns) {
  keys <- plain_name(names(columns))
  says <- function(names, words) {
    lapply(columns[keys %in% names], per_value, function(x) {
      tolower(trim(x)) %in% words
    })
  }
  Reduce(`|`, c(
    says(c("type", "direction", "edgetype"), c("undirected", "mutual")),
    says(c("directed", "isdirected"), c("false", "no", "0"))
  ))
}

# Gives each vertex its `type`. A table has one side in each column, and a graph
# must have the attribute already.
with_sides <- function(edges, from_table) {
  labels <- edges$vertex[["name"]]
  if (is.null(labels)) labels <- seq_len(edges$vertex_count)
  type <- edges$vertex[["type"]]
  if (from_table && !(length(type) > 0 && all(type %in% 0:1))) {
    both <- intersect(edges$ends[, 1], edges$ends[, 2])
    reject_both_sides(labels[both], "is in both columns")
    names(edges$vertex)[names(edges$vertex) == "type"] <- "type_label"
    type <- column_sides(edges$ends, labels, type)
  }
  edges$vertex$type <- checked_type(type, labels)
  edges$bipartite <- TRUE
  edges
}

# A vertex in no pair joins the others of its `kind`, such as "drug".
column_sides <- function(ends, labels, kind) {
  if (is.null(kind)) kind <- character(length(labels))
  with_second <- kind %in% kind[ends[, 2]]
  alone <- !seq_along(labels) %in% ends
  sideless <- which(alone & with_second == kind %in% kind[ends[, 1]])
  fail_if(length(sideless) > 0,
    "With `bipartite = TRUE` each vertex needs a side, but ",
    describe(labels[sideless[1]]), " is in no pair. Take it out of `info`, or ",
    "give `info` a logical column `type`."
  )
  seq_along(labels) %in% ends[, 2] | (alone & with_second)
}

reject_both_sides <- function(vertices, how) {
  fail_if(length(vertices) > 0,
    "With `bipartite = TRUE` a vertex lies on one side, but ",
    describe(vertices[1]), " ", how, ". If these are two vertices, rename ",
    "one. If they are one, as a bait may be a prey, use `directed = TRUE`."
  )
}
