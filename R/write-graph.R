#' Save a network for Cytoscape or Gephi
#'
#' Writes a graph or a fit as GraphML, with its vertex and edge attributes. In
#' Cytoscape choose *File, Import, Network from File*, and in Gephi *File,
#' Open*. Then colour the nodes by `community`, and filter the edges by
#' `posterior`. A node whose `in_community` is false is in no community, and one
#' without a link has no `community` at all.
#'
#' Unlike [igraph::write_graph()], this takes any attribute. A missing value is
#' left out, dates and factors become text, the items of a list are joined by
#' `|`, and a control character becomes a space. Each vertex gets its symbol or
#' name as its `label`, unless it has one.
#'
#' The attributes `marginal_1`, `marginal_2`, ... are written for up to 20
#' communities. The file does not hold what `summary()` or `predict()` need; to
#' return to a fit in R, use [saveRDS()].
#'
#' @param graph An igraph graph, such as a fit or its [recovered_network()].
#' @inheritParams sbm_report
#' @return `file`, invisibly.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' fit <- uncertain_sbm(graph, k = 2, weights = rep(0.9, 78))
#' file <- tempfile(fileext = ".graphml")
#' write_uncertain_graph(fit, file)
#' unlink(file)
#' @export
write_uncertain_graph <- function(graph, file) {
  if (!igraph::is_igraph(graph)) {
    fail("`graph` must be an igraph graph or a fit, not ", describe(graph), ".")
  }
  check_output_file(file)
  vertex <- attribute_list(graph, "vertex")
  if (length(marginal_names(graph)) > 20) vertex[marginal_names(graph)] <- NULL
  if (is_fitted(graph)) {
    vertex$in_community <- in_community(graph)
    vertex$community <- shown_community(graph, vertex[["in_community"]])
  }
  if (is.null(vertex[["label"]])) {
    vertex$label <- as.character(readable_labels(graph))
  }
  nodes <- graphml_data(vertex, "node")
  edges <- graphml_data(attribute_list(graph, "edge"), "edge")
  ends <- igraph::as_edgelist(graph, names = FALSE)
  direction <- if (igraph::is_directed(graph)) "directed" else "undirected"
  lines <- c(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
    nodes$keys, edges$keys,
    sprintf("<graph id=\"G\" edgedefault=\"%s\">", direction),
    sprintf(
      "<node id=\"n%d\">%s</node>", seq_len(igraph::vcount(graph)), nodes$data
    ),
    sprintf(
      "<edge source=\"n%d\" target=\"n%d\">%s</edge>",
      ends[, 1], ends[, 2], edges$data
    ),
    "</graph>", "</graphml>"
  )
  writeLines(enc2utf8(lines), file, useBytes = TRUE)
  invisible(file)
}

# The `keys` that declare some attributes, and each element's `data`.
graphml_data <- function(attributes, element) {
  columns <- lapply(attributes, plain_column)
  types <- c(
    logical = "boolean", integer = "int", double = "double",
    character = "string"
  )
  ids <- sprintf("%s%d", element, seq_along(columns))
  cells <- Map(function(id, column) {
    cell <- paste0("<data key=\"", id, "\">", graphml_text(column), "</data>")
    replace(cell, is.na(column), "")[seq_along(column)]
  }, ids, columns)
  list(
    keys = sprintf(
      "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>",
      ids, element, xml_escaped(names(columns)),
      types[vapply(columns, typeof, "")]
    ),
    data = do.call(paste0, c("", unname(cells)))
  )
}

# A vector of logicals, numbers or text, with no class.
plain_column <- function(x) {
  if (is.list(x) && !inherits(x, "POSIXlt")) {
    join <- function(items) paste(id_text(unlist(items)), collapse = "|")
    return(replace(vapply(x, join, ""), lengths(x) == 0, NA))
  }
  if (inherits(x, "AsIs")) class(x) <- setdiff(class(x), "AsIs")
  plain <- !is.object(x) && (is.numeric(x) || is.logical(x))
  if (plain) x else as.character(x)
}

# Cytoscape and Gephi read numbers as Java spells them.
graphml_text <- function(x) {
  switch(typeof(x),
    logical = tolower(x),
    integer = as.character(x),
    double = sub("Inf", "Infinity", sprintf("%.15g", x), fixed = TRUE),
    xml_escaped(x)
  )
}

# XML forbids most control characters, even as entities.
xml_escaped <- function(text) {
  marks <- c(
    "&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;", "\r" = "&#13;"
  )
  text <- id_text(text)
  for (mark in names(marks)) {
    text <- gsub(mark, marks[[mark]], text, fixed = TRUE)
  }
  forbidden <- intToUtf8(c(1:8, 11:12, 14:31, 0xfffe, 0xffff))
  gsub(paste0("[", forbidden, "]"), " ", text, perl = TRUE)
}
