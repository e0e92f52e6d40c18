# The input table of a delimited file, from the result of utf8_file().
text_table <- function(file, scratch, how) {
  label <- file$label
  file <- table_section(file, c(how$skip, 0L)[1], scratch)
  separator <- how$sep
  if (is.null(separator)) separator <- guess_separator(file$path, file$skip)
  records <- first_records(file$path, separator, file$skip)
  if (length(records$line) == 0) {
    where <- if (file$skip > 0) " after `skip`"
    fail(label, " is empty", where, ". Check it, or download it again.")
  }
  check_column_count(max(lengths(records$fields)), label)
  if (file$open_end) {
    message(
      "The last line of ", label, " has no line break. If you expected more ",
      "than ", counted(file$lines, "line"), ", the file is truncated."
    )
  }
  if (how$pairs && is_sif(records, file, how)) {
    return(sif_network(file, separator))
  }
  layout <- table_layout(records, separator, how)
  note_titles(layout$titles, records, label)
  all <- seq_len(layout$width)
  sample <- table_rows(file, layout, all, NULL, Inf, TRUE, length(records$line))
  if (length(sample$line) == 0) check_empty_table(layout, label)
  lines <- sample$line
  sample <- lapply(lapply(sample$columns, utils::head, sample_rows), trim)
  names <- if (is.null(layout$header)) paste0("V", all) else layout$header
  noted <- FALSE
  new_input_table(
    unquoted_names(names), sample,
    read = function(text = NULL, other = NULL, score = 0) {
      rows <- typed_rows(sample, text, other, function(text, numbers) {
        table_rows(file, layout, text, numbers, score, allows_gaps(how$na))
      })
      lines <<- rows$line
      if (!noted) note_margin(rows, label)
      noted <<- TRUE
      rows$columns
    },
    place = function(rows) paste("line", lines[rows], "of", label),
    label = label, headed = !is.null(layout$header), from_file = TRUE,
    open_end = if (file$open_end) last_number(file$path, separator)
  )
}

# Of the `other` columns, those that hold only plain numbers come as numbers.
typed_rows <- function(sample, text, other, read) {
  numbers <- Filter(function(index) {
    cells <- unique(sample[[index]])
    any(nzchar(cells)) && !any(grepl("[^-+.0-9eE]", cells))
  }, setdiff(other, text))
  rows <- read(setdiff(c(text, other), numbers), numbers)
  mixed <- numbers[lengths(rows$columns[numbers]) == 0]
  if (length(mixed) > 0) rows$columns[mixed] <- read(mixed, NULL)$columns[mixed]
  rows
}

# A row that stops before column `score` is filled with blanks if `pads`.
table_rows <- function(file, layout, text, numbers, score, pads, count = Inf) {
  width <- layout$width
  # Editors strip the tab before SAINT's last column, which is mostly empty.
  is_saint <- identical(plain_name(layout$header[width]), "boostedby")
  layout$fewest <- width - is_saint
  layout$pad_below <- pads * min(score, width)
  layout$most_fields <- file_limits$columns
  rows <- in_core(function(report) {
    table_columns_cpp(
      enc2native(file$path), layout, as.integer(text), as.integer(numbers),
      count
    )
  })
  if (is.null(rows$bad)) {
    return(rows)
  }
  fail(
    "Line ", rows$line, " of ", file$label, if (rows$open) {
      " has a quote that never closes"
    } else {
      paste(" has", counted(rows$count, "field"), "where the table has", width)
    },
    ": ", describe(substr(rows$bad, 1, 80)), ". If the file is truncated or ",
    "damaged, get it again.",
    if (!rows$open && rows$count < min(score, width)) {
      " To leave out rows with no score, set `na = \"drop\"`."
    },
    if (rows$line < 100) {
      paste0(" If the table starts below it, set `skip = ", rows$line, "`.")
    },
    " If the separator is not ", describe(layout$separator), ", set `sep`."
  )
}

# With no rows to go by, only a header that stands alone makes an empty table.
check_empty_table <- function(layout, label) {
  if (is.null(layout$header) || length(layout$titles) > 0) {
    fail(
      label, " does not start with a table, whose rows have two names and a ",
      "number. If one comes later, set `skip` to the number of lines above it."
    )
  }
}

note_titles <- function(titles, records, label) {
  if (length(titles) > 0) {
    message(
      "Skipping ", counted(length(titles), "line"), " above the table in ",
      label, ", from line ", records$line[titles[1]], ": ",
      describe(substr(records$text[titles[1]], 1, 60))
    )
  }
}

note_margin <- function(rows, label) {
  if (length(rows$notes) > 0) {
    message(
      "Passing over ", counted(length(rows$notes), "note"), " beside the ",
      "table in ", label, ", first on line ", rows$note_line, ": ",
      describe(substr(rows$notes[1], 1, 60))
    )
  }
}

last_number <- function(path, separator) {
  bytes <- last_bytes(path, 200)
  line <- trim(sub(".*[\r\n]", "", rawToChar(bytes[bytes < 128])))
  last <- gsub(paste0(".*(\t|\\Q", separator, "\\E)|\""), "", line, perl = TRUE)
  if (!startsWith(line, "#") && !is.na(parse_numbers(last))) trim(last)
}
