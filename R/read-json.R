# A table of pairs as STRING's API gives, or a Cytoscape.js network.
json_content <- function(file) {
  label <- file$label
  quoted <- "\"(?:[^\"\\\\]++|\\\\.)*+\""
  text <- whole_text(file)
  check_brackets(text, quoted, label)
  # Python writes these, though JSON has no such numbers.
  unquoted <- paste0(quoted, "(*SKIP)(*FAIL)|")
  text <- replace_bytes(text, paste0(unquoted, "NaN"), "null")
  text <- replace_bytes(text, paste0(unquoted, "(-?Inf)inity"), "\"\\1\"")
  content <- tryCatch(
    jsonlite::parse_json(`Encoding<-`(text, "UTF-8"), simplifyVector = TRUE),
    error = function(error) reject_invalid(file, "JSON", error$message)
  )
  if (is.data.frame(content) && "elements" %in% names(content)) {
    reject_part(label, "a list of networks")
  }
  elements <- if ("elements" %in% names(content)) content$elements else content
  parts <- cytoscape_parts(elements)
  if (!is.null(parts)) {
    return(cytoscape_network(parts, label, isFALSE(content[["directed"]])))
  }
  fail_if(!is.data.frame(content),
    label, " is JSON, but neither a list of pairs nor a Cytoscape.js network. ",
    "Export it as one of these, or as GraphML."
  )
  frame_table(content, label)
}

# The data of the nodes and edges, which come in two arrays or mixed in one.
cytoscape_parts <- function(elements) {
  data_of <- function(x) {
    if (is.list(x) && is.data.frame(x[["data"]])) jsonlite::flatten(x[["data"]])
  }
  mixed <- data_of(elements)
  if (is.data.frame(elements) && !is.null(mixed)) {
    is_edge <- is_edge_element(mixed, id_text(elements[["group"]]))
    return(unname(split(mixed, factor(is_edge, c(FALSE, TRUE)))))
  }
  if (is.list(elements) && !is.data.frame(elements)) {
    given <- list(elements[["nodes"]], elements[["edges"]])
    parts <- lapply(given, data_of)
    listed <- any(c("nodes", "edges") %in% names(elements))
    if (listed && all(lengths(parts) > 0 | lengths(given) == 0)) parts
  }
}

# A node may have a `source` of its own, such as a database. It names no other
# element, whereas an edge that lost one end does.
is_edge_element <- function(data, group) {
  field <- function(x) padded(id_text(x), nrow(data))
  ids <- field(data[["id"]])
  ends <- cbind(field(data[["source"]]), field(data[["target"]]))
  given <- rowSums(!is.na(ends))
  joins <- given == 2 | rowSums(!is.na(ends) & (ends %in% ids | is.na(ids))) > 0
  is_end <- !is.na(ids) & ids %in% ends[joins, ]
  group <- field(group)
  group %in% "edges" | (joins & !is_end & !group %in% "nodes")
}

cytoscape_network <- function(parts, label, undirected) {
  data <- lapply(parts, function(part) {
    Filter(function(x) !all(is.na(x)), lapply(part, plain_column))
  })
  ends <- c("source", "target")
  listed_network(
    padded(data[[1]][["id"]], NROW(parts[[1]])),
    data[[1]][names(data[[1]]) != "id"],
    lapply(data[[2]][ends], padded, NROW(parts[[2]])),
    data[[2]][!names(data[[2]]) %in% ends], label, "Cytoscape.js JSON",
    undirected, named_by = c("name", "shared_name", "label")
  )
}
