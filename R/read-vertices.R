# Turns two columns of names into `ends`, a matrix of vertex numbers in order of
# first appearance (NA for a placeholder), and vertex `attributes`. `details`
# and `stand_in` hold further pairs of columns: see table_formats().
number_vertices <- function(columns, details, place, ids_decide = FALSE,
                            stand_in = NULL, from_file = FALSE) {
  details <- lapply(details, both_ends_text)
  if (length(details) + length(stand_in) > 0) {
    names <- both_ends_text(columns)
    if (isTRUE(ids_decide) && length(details) > 0) {
      names <- with_ids(names, details[[1]])
    }
    for (ids in c(details, list(both_ends_text(stand_in)))) {
      names[is.na(names)] <- ids[is.na(names)]
    }
    columns <- list(names)
  }
  # Text is cleaned once for each distinct value, not once for each row.
  cells <- lapply(columns, distinct_names)
  raw <- lapply(cells, `[[`, "values")
  text <- clean_names(id_text(unlist(raw, use.names = FALSE)))
  known <- !is_placeholder(text)
  text[known] <- join_spellings(text[known])
  names <- unique(text[known])
  numbers <- utils::relist(match(text, names), lapply(raw, seq_along))
  ends <- Map(function(cell, number) number[cell$index], cells, numbers)
  ends <- matrix(as.integer(unlist(ends, use.names = FALSE)), ncol = 2)
  names <- unquoted_names(names, from_file)
  check_names(names, ends, place)
  attributes <- lapply(details, function(values) {
    known <- which(!is.na(values))
    values[known][match(seq_along(names), ends[known])]
  })
  attributes <- Filter(function(values) !all(is.na(values)), attributes)
  list(ends = ends, attributes = c(list(name = names), attributes))
}

both_ends_text <- function(pair) {
  text <- lapply(pair, function(column) {
    cells <- distinct_names(column)
    values <- trim(cells$values)
    replace(values, is_placeholder(values), NA)[cells$index]
  })
  as.character(unlist(text, use.names = FALSE))
}

distinct_names <- function(x) {
  fail_if(is.list(x) && any(lengths(x) != 1),
    "Each end of a pair must be one name, but row ", which(lengths(x) != 1)[1],
    " holds a list. Give each pair its own row."
  )
  cells <- distinct_cells(if (is.object(x) && !is.factor(x)) id_text(x) else x)
  cells$values <- id_text(cells$values)
  cells
}

# The identifier replaces a name that two identifiers share.
with_ids <- function(names, ids) {
  has_id <- !is.na(ids)
  first_id <- ids[has_id][match(names, names[has_id])]
  shared <- has_id & names %in% names[which(has_id & ids != first_id)]
  replace(names, shared, ids[shared])
}
