# A row for each vertex: its name, what the fit says, then its other attributes.
vertex_table <- function(fit) {
  columns <- attribute_list(fit, "vertex")
  columns$name <- vertex_labels(fit)
  columns$in_community <- in_community(fit)
  columns$community <- as.integer(
    shown_community(fit, columns[["in_community"]])
  )
  columns$community_prob <- fit_values(fit, "vertex", "community_prob")
  first <- c("name", "community", "community_prob", marginal_names(fit))
  list2DF(columns[union(first, names(columns))])
}

# A row for each edge: its ends, its attributes, its posterior and any symbols.
edge_table <- function(fit) {
  posterior <- fit_values(fit, "edge", "posterior")
  ends <- igraph::as_edgelist(fit, names = FALSE)
  labels <- vertex_labels(fit)
  others <- attribute_list(fit, "edge")
  table <- list2DF(c(
    list(from = labels[ends[, 1]], to = labels[ends[, 2]]),
    others[names(others) != "posterior"],
    list(posterior = posterior)
  ))
  table <- stats::setNames(table, make.unique(names(table)))
  with_symbols(table, fit, from_name = ends[, 1], to_name = ends[, 2])
}

# Writes vertices.csv and edges.csv into `folder`, and returns their paths.
write_tables <- function(fit, folder) {
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  paths <- file.path(folder, c("vertices.csv", "edges.csv"))
  write_for_spreadsheet(vertex_table(fit), paths[1])
  write_for_spreadsheet(edge_table(fit), paths[2])
  invisible(paths)
}

write_for_spreadsheet <- function(table, path) {
  columns <- lapply(table, function(column) {
    if (is.list(column)) {
      column <- vapply(column, paste, character(1), collapse = "|")
    }
    if (is.character(column) || is.factor(column)) as_cells(column) else column
  })
  names(columns) <- as_cells(names(table))
  text <- c(list(names(columns)), Filter(is.character, columns))
  beyond_ascii <- function(x) {
    any(grepl("[^\\x01-\\x7f]", unique(x), perl = TRUE, useBytes = TRUE))
  }
  # Excel reads UTF-8 only after a byte-order mark, which troubles other tools.
  needs_mark <- any(vapply(text, beyond_ascii, logical(1)))
  data.table::fwrite(columns, path, bom = needs_mark, nThread = 1L)
}

# A spreadsheet runs a cell that starts like a formula, even a quoted one. An
# apostrophe in front keeps it text.
as_cells <- function(text) {
  text <- enc2utf8(as.character(text))
  formula <- grepl("^\\s*[-=+@]|^[\t\r]", text, perl = TRUE, useBytes = TRUE)
  text[formula] <- paste0("'", text[formula])
  text
}
