# A row for each of the `pairs` of written_pairs().
pair_table <- function(graph, pairs) {
  ends <- pairs$ends
  alone <- vertex_labels(graph)[tabulate(ends, igraph::vcount(graph)) == 0]
  if (length(alone) > 0) {
    message(
      "A table of pairs has no place for ",
      counted(length(alone), "vertex", "vertices"), " in no pair, such as ",
      describe(alone[1]), ". GraphML keeps them."
    )
  }
  vertex <- list(name = vertex_symbols(graph), modules = module_lists(graph))
  if (is_fitted(graph)) vertex$community <- shown_community(graph)
  vertex$term <- vertex_values(graph, "community_term")
  table <- c(
    list(from = vertex_labels(graph)[ends[, 1]]),
    list(to = vertex_labels(graph)[ends[, 2]]),
    lapply(attribute_list(graph, "edge"), `[`, pairs$edge)
  )
  names(table) <- make.unique(names(table))
  for (name in names(Filter(length, vertex))) {
    columns <- paste0(c("from_", "to_"), name)
    table[columns] <- list(vertex[[name]][ends[, 1]], vertex[[name]][ends[, 2]])
  }
  table
}

# Writes vertices.csv and edges.csv into `folder`, and returns their paths.
write_tables <- function(fit, folder) {
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  paths <- file.path(folder, c("vertices.csv", "edges.csv"))
  write_lines(table_lines(vertex_table(fit), ","), paths[1])
  write_lines(table_lines(edge_table(fit), ","), paths[2])
  invisible(paths)
}

table_lines <- function(table, separator) {
  columns <- lapply(unname(table), function(column) {
    column <- plain_column(column)
    cells <- switch(typeof(column),
      character = per_value(column, as_cells),
      double = exact_text(column),
      as.character(column)
    )
    replace(cells, is.na(column), "")
  })
  lines <- c(
    paste(as_cells(names(table)), collapse = separator),
    do.call(paste, c(columns, sep = separator))
  )
  # Excel reads UTF-8 only after a byte-order mark, which troubles other tools.
  if (any(grepl("[^\\x01-\\x7f]", lines, perl = TRUE, useBytes = TRUE))) {
    lines[1] <- paste0("\ufeff", lines[1])
  }
  lines
}

# A spreadsheet runs a cell that starts like a formula, even a quoted one. An
# apostrophe in front keeps it text. Text that has one there already gets a
# second, so that the reader can always take one off.
as_cells <- function(text) {
  text <- sub("^(?='*\\s*[-=+@]|[\t\r])", "'", id_text(text), perl = TRUE)
  special <- grepl("[\",;|\t\r\n]|^[# ]| $", text, useBytes = TRUE)
  doubled <- gsub("\"", "\"\"", text[special], fixed = TRUE)
  replace(text, special, paste0("\"", doubled, "\""))
}
