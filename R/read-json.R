# A table of pairs as STRING's API gives, or a Cytoscape.js network.
json_content <- function(text, label, ...) {
  check_brackets(text, "\"(?:[^\"\\\\]++|\\\\.)*+\"", label)
  content <- tryCatch(
    jsonlite::parse_json(text, simplifyVector = TRUE),
    error = function(error) reject_invalid(label, "JSON", error, text)
  )
  if (is.data.frame(content) && "elements" %in% names(content)) {
    reject_part(label, "a list of networks")
  }
  elements <- if ("elements" %in% names(content)) content$elements else content
  parts <- cytoscape_parts(elements)
  if (!is.null(parts)) {
    return(cytoscape_graph(parts, label))
  }
  if (!is.data.frame(content)) {
    fail(
      label, " is JSON, but neither a list of pairs nor a Cytoscape.js ",
      "network. Export it as one of these, or as GraphML."
    )
  }
  frame_table(content, label)
}

# The data of the nodes and edges, which come in two arrays or mixed in one.
cytoscape_parts <- function(elements) {
  data_of <- function(x) {
    if (is.list(x) && is.data.frame(x[["data"]])) jsonlite::flatten(x[["data"]])
  }
  mixed <- data_of(elements)
  if (is.data.frame(elements) && !is.null(mixed)) {
    ends <- mixed[intersect(c("source", "target"), names(mixed))]
    is_edge <- rowSums(!is.na(ends)) > 0
    if (is.character(elements[["group"]])) {
      is_edge <- is_edge | elements$group %in% "edges"
      is_edge <- is_edge & !elements$group %in% "nodes"
    }
    return(unname(split(mixed, factor(is_edge, c(FALSE, TRUE)))))
  }
  if (is.list(elements) && !is.data.frame(elements)) {
    given <- list(elements[["nodes"]], elements[["edges"]])
    parts <- lapply(given, data_of)
    listed <- any(c("nodes", "edges") %in% names(elements))
    if (listed && all(lengths(parts) > 0 | lengths(given) == 0)) parts
  }
}

cytoscape_graph <- function(parts, label) {
  columns <- lapply(parts, function(part) {
    columns <- lapply(part, function(x) {
      if (!is.list(x)) {
        return(x)
      }
      vapply(x, function(cell) paste(id_text(unlist(cell)), collapse = "|"), "")
    })
    Filter(function(x) !all(is.na(x)), columns)
  })
  get <- function(part, name) {
    c(columns[[part]][[name]], NA)[seq_len(NROW(parts[[part]]))]
  }
  but <- function(part, names) {
    columns[[part]][setdiff(names(columns[[part]]), names)]
  }
  listed_graph(
    get(1, "id"), but(1, "id"), list(get(2, "source"), get(2, "target")),
    but(2, c("source", "target")), label, "Cytoscape.js JSON",
    c("name", "shared_name", "label")
  )
}
