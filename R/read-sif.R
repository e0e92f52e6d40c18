# Cytoscape's SIF: each line is a vertex, then a type and any number of targets.
# It has no scores.

interaction_types <- c(
  "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "binds", "interacts with",
  "interacts-with", "interacts_with", "interacts", "in-complex-with"
)

is_sif <- function(records, file, how) {
  rows <- records$fields[!startsWith(records$text, "#")]
  rows <- lapply(rows, function(fields) fields[nzchar(fields)])
  linked <- rows[lengths(rows) > 1]
  as_table <- length(unlist(how[c("header", "from", "to", "score")])) > 0
  if (as_table || length(linked) == 0 || any(lengths(rows) == 2)) {
    return(FALSE)
  }
  named_so <- any(grepl("\\.sif(\\.\\w+)?$", tolower(file$name)))
  types <- c(interaction_types, vapply(linked[-1], `[`, "", 2))
  headed <- !is.null(known_ends(linked[[1]])) && !linked[[1]][2] %in% types
  has_sif_types(linked, named_so, is.numeric(how$na)) && !headed &&
    !has_sif_scores(linked)
}

# Any word or sign may be a type, but types are few, and name no vertices.
has_sif_types <- function(rows, named_so, unscored) {
  types <- vapply(rows, `[`, "", 2)
  sources <- vapply(rows, `[`, "", 1)
  targets <- unlist(lapply(rows, `[`, -(1:2)))
  apart <- !any(types %in% c(sources, targets))
  words <- all(grepl("^[a-z][-_ a-zA-Z]*$", types, perl = TRUE), apart)
  few <- types[1] %in% types[-1] &&
    2 * length(unique(types)) <= min(length(rows), length(unique(targets)))
  signs <- grepl("^([-+<>|=.?]+|[-+]1)$", types)
  # Numbers among names are scores, unless the call says that there are none.
  scores <- is_numeric_column(types) |
    (is_numeric_column(targets) & !is_numeric_column(sources))
  typed <- if (scores) named_so & unscored & apart else named_so | (words & few)
  typed || (any(signs) && all(signs | types %in% 0:1)) ||
    mean(types %in% interaction_types) > 0.5
}

# "A pp B 0.5" is a table, but "1 pp 2 3" has vertices that are numbers.
has_sif_scores <- function(rows) {
  fields <- lapply(seq_len(min(max(lengths(rows)), 100)), function(column) {
    vapply(rows[lengths(rows) >= column], `[`, "", column)
  })
  fields <- fields[lengths(fields) > length(rows) / 2]
  numeric <- vapply(fields, is_numeric_column, NA)
  any(vapply(fields, has_fractions, NA)) || (length(numeric) > 3 &&
    any(numeric[-(1:2)]) && (!all(numeric[-(1:2)]) || all(lengths(rows) == 4)))
}

sif_network <- function(file, separator) {
  check_limit(file.size(file$path), "document", file$label)
  start <- first_records(file$path, " ", file$skip)$text
  if (any(grepl("\t", start, fixed = TRUE))) separator <- "\t"
  records <- first_records(file$path, separator, file$skip, Inf, Inf)
  records <- lapply(records, `[`, !grepl("^#+(\\s|$)", records$text))
  fields <- clean_names(unlist(records$fields))
  row <- rep(seq_along(records$line), lengths(records$fields))[nzchar(fields)]
  fields <- fields[nzchar(fields)]
  widths <- tabulate(row)
  check_limit(max(widths), "columns", file$label)
  fail_if(any(widths == 2),
    "Line ", records$line[which(widths == 2)[1]], " of ", file$label, " has a ",
    "type but no target. If the file is truncated, get it again."
  )
  column <- sequence(widths)
  glued <- which(widths[row] == 1 & grepl("\u00a0.+\u00a0", fields))[1]
  fail_if(!is.na(glued),
    "Line ", records$line[row[glued]], " of ", file$label, " has no-break ",
    "spaces between its fields, as text pasted from a web page may. Export ",
    "the network again."
  )
  first <- match(row, row)[column > 2]
  ids <- unique(fields[column != 2])
  ids <- ids[!is_placeholder(ids)]
  edge <- list(
    source = fields[first], target = fields[column > 2],
    interaction = fields[first + 1]
  )
  listed_network(ids, list(), edge[1:2], edge[3], file$label, "SIF")
}
