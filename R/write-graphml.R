# Cytoscape shows a node's `name`, and ignores the case of a column's name. So
# this key shows symbols there, while igraph still finds the ids in `name`.
shown_name_key <- "cytoscape_shown_name"

# `pairs` is from written_pairs().
graphml_lines <- function(graph, pairs, title) {
  vertex <- graphml_vertices(graph)
  ids <- make.unique(xml_escaped(vertex_labels(graph)))
  whole <- Filter(function(x) {
    is.atomic(x) && length(x) == 1
  }, attribute_list(graph, "graph"))
  if (!is_string(whole[["name"]])) whole$name <- title
  shown <- list()
  if (is.null(vertex[["NAME"]])) shown$NAME <- vertex_symbols(graph)
  parts <- list(
    graphml_data(whole, "graph"), graphml_data(vertex, "node"),
    graphml_data(shown, "node", shown_name_key),
    graphml_data(lapply(attribute_list(graph, "edge"), `[`, pairs$edge), "edge")
  )
  c(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
    unlist(lapply(parts, `[[`, "keys")),
    sprintf(
      "<graph id=\"%s\" edgedefault=\"%s\">%s", xml_escaped(whole$name),
      if (pairs$directed) "directed" else "undirected", parts[[1]]$data
    ),
    sprintf(
      "<node id=\"%s\">%s%s</node>", ids, parts[[2]]$data, parts[[3]]$data
    ),
    sprintf(
      "<edge source=\"%s\" target=\"%s\">%s</edge>",
      ids[pairs$ends[, 1]], ids[pairs$ends[, 2]], parts[[4]]$data
    ),
    "</graph>", "</graphml>"
  )
}

graphml_vertices <- function(graph) {
  vertex <- attribute_list(graph, "vertex")
  if (length(marginal_names(graph)) > 20) vertex[marginal_names(graph)] <- NULL
  added <- list(label = as.character(readable_labels(graph)))
  if (is_fitted(graph)) {
    vertex$in_community <- in_community(graph)
    vertex$community <- shown_community(graph, vertex[["in_community"]])
    added$modules <- module_lists(graph)
    if (!any(c("x", "y") %in% names(vertex))) {
      # Neighbours are one unit apart, and Cytoscape's nodes 75 wide.
      added[c("x", "y")] <- as.data.frame(round(100 * sbm_layout(graph)))
    }
  }
  c(vertex, added[setdiff(names(added), names(vertex))])
}

# The `keys` that declare some attributes, and each element's `data`.
graphml_data <- function(attributes, element,
                         ids = paste0(element, seq_along(attributes))) {
  columns <- lapply(attributes, plain_column)
  types <- c(
    logical = "boolean", integer = "int", double = "double",
    character = "string"
  )
  cells <- Map(function(id, column) {
    cell <- paste0("<data key=\"", id, "\">", graphml_text(column), "</data>")
    replace(cell, is.na(column), "")[seq_along(column)]
  }, ids[seq_along(columns)], columns)
  list(
    keys = sprintf(
      "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>",
      ids, element, xml_escaped(names(columns)),
      types[vapply(columns, typeof, "")]
    ),
    data = do.call(paste0, c("", unname(cells)))
  )
}

# Cytoscape and Gephi read numbers as Java spells them, and igraph refuses one
# that has lost precision by being too near 0.
graphml_text <- function(x) {
  if (is.double(x)) x[abs(x) < .Machine$double.xmin] <- 0
  switch(typeof(x),
    logical = tolower(x),
    integer = as.character(x),
    double = sub("Inf", "Infinity", exact_text(x), fixed = TRUE),
    xml_escaped(x)
  )
}

# XML forbids most control characters, even as entities.
xml_escaped <- function(text) {
  marks <- c(
    "&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;", "\t" = "&#9;",
    "\n" = "&#10;", "\r" = "&#13;"
  )
  text <- id_text(text)
  for (mark in names(marks)) {
    text <- gsub(mark, marks[[mark]], text, fixed = TRUE)
  }
  forbidden <- intToUtf8(c(1:8, 11:12, 14:31, 0xfffe, 0xffff))
  gsub(paste0("[", forbidden, "]"), " ", text, perl = TRUE)
}
