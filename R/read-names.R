# Identifiers as UTF-8 text: 100000 reads the same from an integer or a double.
id_text <- function(x) {
  if (is.list(x)) {
    return(unname(vapply(x, function(one) id_text(unlist(one))[1], "")))
  }
  text <- as.character(x)
  if (is.double(x) && is.numeric(x) && !inherits(x, "integer64")) {
    whole <- which(x == trunc(x) & abs(x) < 1e21)
    text[whole] <- sprintf("%.0f", x[whole] + 0)
  }
  invalid <- which(!validUTF8(text) & Encoding(text) != "latin1")
  text[invalid] <- iconv(text[invalid], "CP1252", "UTF-8", sub = "byte")
  enc2utf8(text)
}

# Also strips no-break and zero-width spaces, which come from pasted web pages.
trim <- function(text) {
  text <- as.character(text)
  edged <- which(grepl("^[^!-~]|[^!-~]$", text, perl = TRUE, useBytes = TRUE))
  space <- "[\\s\u00a0\u2007\u202f\u200b\u3000\ufeff]+"
  text[edged] <- gsub(
    paste0("^", space, "|", space, "$"), "", id_text(text[edged]),
    perl = TRUE
  )
  text
}

# What stands where a name is missing. "NA" is not among them: it names a gene.
is_placeholder <- function(names) {
  marks <- "^([-.?_*/\u2010-\u2015\u2212 ]*|#?[Nn]/[Aa]|<NA>|\\\\N|\\(null\\))$"
  is.na(names) | grepl(marks, names, perl = TRUE)
}

# ="007" is how a CSV file keeps a spreadsheet from changing a name, and macOS
# may store an accent apart from its letter.
clean_names <- function(names) {
  utf8::utf8_normalize(sub("^=\"(.*)\"$", "\\1", trim(names)))
}

# An apostrophe keeps a spreadsheet from running a name; see as_cells().
unquoted_names <- function(names, from_file = TRUE) {
  if (from_file) sub("^'(?='*\\s*[-=+@])", "", names, perl = TRUE) else names
}

# R writes the double 100000 as 1e+05, and Python writes 7 as 7.0. Only where
# every name is a whole number is that what they must mean.
join_spellings <- function(text) {
  from_double <- "^([1-9](\\.[0-9]+)?e\\+[0-9]{2}|(0|[1-9][0-9]*)\\.0)$"
  odd <- grepl(from_double, text)
  if (!any(odd) || all(odd) || !all(odd | grepl("^[0-9]+$", text))) {
    return(text)
  }
  joined <- id_text(as.numeric(text[odd]))
  message(
    "All names are whole numbers, so ", text[odd][1], " is read as ",
    joined[1], "."
  )
  replace(text, odd, joined)
}

check_names <- function(names, ends, place) {
  first_place <- function(vertices) {
    place(which(ends[, 1] %in% vertices | ends[, 2] %in% vertices)[1])
  }
  note_look_alikes(names)
  absent <- grep("^(na|nan|null|none|unknown|missing)$", names, TRUE)
  if (length(absent) > 0) {
    message(
      "Taking ", describe(names[absent[1]]), " on ", first_place(absent[1]),
      " for a name. If it marks a missing one, it joins unrelated rows."
    )
  }
  hashed <- grep("^#[^#]*[^!?]$", names)
  if (length(hashed) > 0) {
    message(
      "Taking ", describe(names[hashed[1]]), " on ", first_place(hashed[1]),
      " for a name. To make a comment of a row, put a space after the #."
    )
  }
  months <- paste(month.abb, collapse = "|")
  mangled <- grep(paste0(
    "^([0-9]{1,2}-(", months, ")|(", months, ")-[0-9]{2}|",
    "[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}/[0-9]{1,2}/[0-9]{4}|",
    "#(NAME\\?|REF!|VALUE!)|[0-9]\\.[0-9]{2,5}E\\+[0-9]{2})$"
  ), names)
  if (length(mangled) > 0) {
    warning(
      "A spreadsheet seems to have changed ", counted(length(mangled), "name"),
      ", as it turns SEPT2 into a date: see ", describe(names[mangled[1]]),
      " on ", first_place(mangled[1]), ". Restore the names, since two ",
      "proteins may now share one.",
      call. = FALSE
    )
  }
}

# They are not merged: the fly has genes called both Dl and dl.
note_look_alikes <- function(names) {
  keys <- utf8::utf8_normalize(names, map_case = TRUE, map_compat = TRUE)
  keys <- sub("[.]$", "", keys)
  repeats <- which(duplicated(keys))
  if (length(repeats) > 0) {
    twins <- names[keys == keys[repeats[1]]]
    message(
      "Keeping ", describe(twins[1]), " and ", describe(twins[2]), " apart, ",
      "though they look alike (", counted(length(repeats), "such name"),
      " in all). If they are one vertex, spell them the same."
    )
  }
}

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
    if (length(stand_in) > 0) details$.last <- both_ends_text(stand_in)
    for (ids in details) names[is.na(names)] <- ids[is.na(names)]
    details$.last <- NULL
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
  ends <- unlist(use.names = FALSE, Map(function(cell, number) {
    number[cell$index]
  }, cells, numbers))
  ends <- matrix(as.integer(ends), ncol = 2)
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
  if (is.list(x) && any(lengths(x) != 1)) {
    fail(
      "Each end of a pair must be one name, but row ",
      which(lengths(x) != 1)[1], " holds a list. Give each pair its own row."
    )
  }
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
