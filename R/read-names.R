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
  odd <- odd & !all(odd) & all(odd | grepl("^[0-9]+$", text))
  joined <- id_text(as.numeric(text[odd]))
  note_if(any(odd),
    "All names are whole numbers, so ", text[odd][1], " is ", joined[1], "."
  )
  replace(text, odd, joined)
}

check_names <- function(names, ends, place) {
  first <- function(vertices) {
    row <- which(ends[, 1] == vertices[1] | ends[, 2] == vertices[1])[1]
    c(describe(names[vertices[1]]), " on ", place(row))
  }
  # They are not merged: the fly has genes called both Dl and dl.
  keys <- utf8::utf8_normalize(names, map_case = TRUE, map_compat = TRUE)
  keys <- sub("[.]$", "", keys)
  twins <- which(duplicated(keys))
  note_if(length(twins) > 0,
    "Keeping ", describe(names[match(keys[twins[1]], keys)]), " and ",
    describe(names[twins[1]]), " apart, though they look alike (",
    counted(length(twins), "such name"), " in all). If they are one vertex, ",
    "spell them the same."
  )
  absent <- grep("^(na|nan|null|none|unknown|missing)$", names, TRUE)
  note_if(length(absent) > 0,
    "Taking ", first(absent), " for a name. If it marks a missing one, it ",
    "joins unrelated rows."
  )
  hashed <- grep("^#[^#]*[^!?]$", names)
  note_if(length(hashed) > 0,
    "Taking ", first(hashed), " for a name. To make a comment of a row, put a ",
    "space after the #."
  )
  months <- paste(month.abb, collapse = "|")
  mangled <- grep(paste0(
    "^([0-9]{1,2}-(", months, ")|(", months, ")-[0-9]{2}|",
    "[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}/[0-9]{1,2}/[0-9]{4}|",
    "#(NAME\\?|REF!|VALUE!)|[0-9]\\.[0-9]{2,5}E\\+[0-9]{2})$"
  ), names)
  warn_if(length(mangled) > 0,
    "A spreadsheet seems to have changed ", counted(length(mangled), "name"),
    ", as it turns SEPT2 into a date: see ", first(mangled), ". Restore the ",
    "names, since two proteins may now share one."
  )
}
