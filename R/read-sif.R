# Cytoscape's SIF: each line is a vertex, then a type and any number of targets.
# It has no scores.

interaction_types <- c(
  "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "binds", "interacts with",
  "interacts-with", "interacts_with", "interacts", "in-complex-with"
)

is_sif <- function(records, label) {
  rows <- records$fields[!startsWith(records$text, "#")]
  rows <- lapply(rows, function(fields) fields[nzchar(fields)])
  linked <- rows[lengths(rows) > 1]
  if (length(linked) == 0 || any(lengths(rows) == 2)) {
    return(FALSE)
  }
  types <- vapply(linked, `[`, "", 2)
  typed <- grepl("\\.sif(\\.\\w+)?\"$", tolower(label)) ||
    mean(types %in% interaction_types) > 0.5 || are_own_types(types, linked)
  typed && is.null(known_ends(linked[[1]])) && !has_sif_scores(linked)
}

# Any word may be a type, but types are few, and are not the names of vertices.
are_own_types <- function(types, rows) {
  targets <- unlist(lapply(rows, `[`, -(1:2)))
  all(grepl("^[a-z][-_ a-zA-Z]*$", types, perl = TRUE)) &&
    types[1] %in% types[-1] &&
    !any(types %in% c(targets, vapply(rows, `[`, "", 1))) &&
    2 * length(unique(types)) <= min(length(rows), length(unique(targets)))
}

# "A pp B 0.5" is a table, but "1 pp 2 3" has vertices that are numbers.
has_sif_scores <- function(rows) {
  fields <- lapply(seq_len(min(max(lengths(rows)), 100)), function(column) {
    vapply(rows[lengths(rows) >= column], `[`, "", column)
  })
  full <- lengths(fields) > length(rows) / 2
  numeric <- vapply(fields[full], is_numeric_column, NA)
  numeric[2] || any(vapply(fields[full], has_fractions, NA)) ||
    (any(numeric) && (!numeric[1] || all(lengths(rows) == 4)))
}

sif_graph <- function(file, skip) {
  check_fits_memory(file.size(file$path), file$label)
  start <- first_records(file$path, " ", skip)$text
  separator <- guess_separator(file$path, skip)
  if (any(grepl("\t", start, fixed = TRUE))) separator <- "\t"
  records <- first_records(file$path, separator, skip, Inf, Inf)
  records <- lapply(records, `[`, !grepl("^#+(\\s|$)", records$text))
  fields <- clean_names(unlist(records$fields))
  row <- rep(seq_along(records$line), lengths(records$fields))[nzchar(fields)]
  fields <- fields[nzchar(fields)]
  widths <- tabulate(row)
  check_column_count(max(widths), file$label)
  if (any(widths == 2)) {
    fail(
      "Line ", records$line[which(widths == 2)[1]], " of ", file$label, " has ",
      "a type but no target. If the file is truncated, get it again."
    )
  }
  column <- sequence(widths)
  glued <- which(widths[row] == 1 & grepl("\u00a0.+\u00a0", fields))[1]
  if (!is.na(glued)) {
    fail(
      "Line ", records$line[row[glued]], " of ", file$label, " has no-break ",
      "spaces between its fields, as text pasted from a web page may. Export ",
      "the network again."
    )
  }
  first <- match(row, row)[column > 2]
  ids <- unique(fields[column != 2])
  ids <- ids[!is_placeholder(ids)]
  edge <- list(
    source = fields[first], target = fields[column > 2],
    interaction = fields[first + 1]
  )
  listed_graph(ids, list(), edge[1:2], edge[3], file$label, "SIF")
}
