# The input table of a delimited file, from the result of utf8_file().
text_table <- function(file, scratch, how) {
  label <- file$label
  file <- table_section(file, c(how$skip, 0L)[1], scratch)
  separator <- how$sep
  if (is.null(separator)) separator <- guess_separator(file$path, file$skip)
  records <- first_records(file$path, separator, file$skip)
  fail_if(length(records$line) == 0,
    label, " is empty", if (file$skip > 0) " after `skip`", ". Get it again."
  )
  check_limit(max(lengths(records$fields)), "columns", label)
  note_if(file$open_end,
    "The last line of ", label, " has no line break. If you expected more ",
    "than ", counted(file$lines, "line"), ", the file is truncated."
  )
  if (how$pairs && is_sif(records, file, how)) {
    return(sif_network(file, separator))
  }
  layout <- table_layout(records, separator, how)
  title <- layout$titles[1]
  note_if(!is.na(title),
    "Skipping ", counted(length(layout$titles), "line"), " above the table in ",
    label, ", from line ", records$line[title], ": ",
    excerpt(records$text[title])
  )
  all <- seq_len(layout$width)
  sample <- table_rows(file, layout, all, NULL, Inf, TRUE, length(records$line))
  # With no rows to go by, only a header that stands alone makes an empty table.
  fail_if(length(sample$line) == 0 && (is.null(layout$header) || !is.na(title)),
    label, " does not start with a table, whose rows have two names and a ",
    "number. If one comes later, set `skip` to the number of lines above it."
  )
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
      note_if(!noted && length(rows$notes) > 0,
        "Passing over ", counted(length(rows$notes), "note"), " beside the ",
        "table, first on line ", rows$note_line, ": ", excerpt(rows$notes[1])
      )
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
  fail_if(!is.null(rows$bad),
    "Line ", rows$line, " of ", file$label, " has ",
    if (rows$open) "a quote that never closes",
    if (!rows$open) c(counted(rows$count, "field"), ", not ", width), ": ",
    excerpt(rows$bad), ". If the file is truncated or damaged, get it again.",
    if (!rows$open && rows$count < min(score, width)) {
      " To leave out rows with no score, set `na = \"drop\"`."
    },
    if (rows$line < 100) {
      paste0(" If the table starts below it, set `skip = ", rows$line, "`.")
    },
    " If the separator is not ", describe(layout$separator), ", set `sep`."
  )
  rows
}

excerpt <- function(text) describe(substr(text, 1, 80))

last_number <- function(path, separator) {
  bytes <- last_bytes(path, 200)
  line <- trim(sub(".*[\r\n]", "", rawToChar(bytes[bytes < 128])))
  last <- gsub(paste0(".*(\t|\\Q", separator, "\\E)|\""), "", line, perl = TRUE)
  if (!startsWith(line, "#") && !is.na(parse_numbers(last))) trim(last)
}
