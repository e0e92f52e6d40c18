# The `fields`, `line` and `text` of the first rows that are not blank.
first_records <- function(path, separator, skip, count = sample_rows + 1,
                          bytes = 32e6) {
  in_core(function(report) {
    first_records_cpp(
      enc2native(path), separator, skip, count, bytes, file_limits$columns
    )
  })
}

# The separator that gives most lines the same three or more fields.
guess_separator <- function(path, skip) {
  separators <- c("\t", ";", ",", "|", " ")
  merit <- vapply(separators, function(separator) {
    records <- first_records(path, separator, skip, bytes = 4e6)
    data <- !startsWith(records$text, "#")
    fields <- utils::head(records$fields[data | !any(data)], 200)
    width <- usual_width(lengths(fields))
    usual <- fields[lengths(fields) == width]
    if (width < 2) {
      return(0)
    }
    scored <- any(vapply(utils::tail(usual, 5), is_data_row, NA))
    # Spaces turn up inside fields too, so they must do clearly better.
    share <- length(usual) / length(fields) - 0.3 * (separator == " ")
    wide_tabs <- separator == "\t" && width >= 3 && share > 0.5
    1 + share + (width >= 3) + scored / 2 + wide_tabs
  }, 0)
  separators[which.max(merit)]
}

# The commonest count; in a tie, the larger.
usual_width <- function(widths) {
  counts <- tabulate(widths)
  max(which(counts == max(counts)))
}

is_data_row <- function(fields) {
  !all(is.na(parse_numbers(fields))) || is_mitab_row(fields)
}

# Where a table starts, judged from the first `records` of its file:
# * `header`: column names, or NULL.
# * `width`: the number of columns.
# * `margin`: the fields of a header that a spreadsheet padded with blanks.
# * `first_line`: the line after the header and titles.
# * `titles`: the records above it that are neither header nor comment.
table_layout <- function(records, separator, how) {
  comment <- startsWith(records$text, "#")
  width <- usual_width(lengths(records$fields)[!comment | all(comment)])
  top <- lapply(utils::head(records$fields, 100), trim)
  # Whether no later row starts with a name that this record starts with.
  is_new <- function(record) {
    below <- lapply(records$fields[-seq_len(record)], utils::head, 2)
    !any(setdiff(utils::head(top[[record]], 2), "") %in% trim(unlist(below)))
  }
  header <- if (!isFALSE(how$header)) {
    find_header(top, comment[seq_along(top)], width, is_new, how)
  }
  if (isTRUE(how$header) && is.null(header)) {
    header <- which.max(lengths(top) >= width - 1 & !comment[seq_along(top)])
  }
  if (is.null(header)) {
    first <- first_row(records, top, width, separator, is_new)
    if (isFALSE(how$header) && !is.null(how$skip)) first <- 1
    names <- NULL
  } else {
    first <- header + 1
    names <- header_names(top[[header]], records$fields[-seq_len(header)], how)
    width <- length(names)
  }
  list(
    separator = separator, header = names, width = width,
    margin = length(unlist(top[header])),
    first_line = c(records$line, max(records$line) + 1L)[first],
    titles = setdiff(seq_len(first - 1), c(header, which(comment)))
  )
}

# With no header, a line above the data is a title only if it cannot be a row.
first_row <- function(records, top, width, separator, is_new) {
  scored <- any(vapply(top, is_data_row, NA))
  is_title <- function(record) {
    fields <- top[[record]][nzchar(top[[record]])]
    row_like <- length(fields) == width && (!scored || is_data_row(fields))
    if (startsWith(records$text[record], "#")) {
      return(!row_like || grepl("^#+\\s", records$text[record]))
    }
    apart <- isTRUE(records$line[record + 1] > records$line[record] + 1)
    prose <- all(
      separator == " ", length(fields) >= width, !is_score_like(fields[width])
    )
    !row_like && any(length(fields) == 1, apart, prose) && is_new(record)
  }
  c(Position(Negate(is_title), seq_along(top), nomatch = length(top) + 1))
}

# The file with the lines to `skip`, where the pairs are one section of a longer
# text. BioGRID's TAB 1 starts with prose. GeneMANIA's reports have tables of
# genes, networks and functions too, and its site runs some rows together.
table_section <- function(file, skip, scratch) {
  records <- first_records(file$path, "\t", skip, bytes = 1e6)
  biogrid <- grep("^\\W*INTERACTOR_A\\W+INTERACTOR_B\\W+OFFI", records$text)
  file$skip <- c(records$line[biogrid] - 1L, skip)[1]
  header <- "^\\W*(Gene|Entity)\\W1\\W+\\1\\W2\\W+Weight\\W+(Type|Network)"
  if (!any(grepl(paste0(header, "|^Gene\tScore"), records$text, perl = TRUE))) {
    return(file)
  }
  check_limit(file.size(file$path), "document", file$label)
  lines <- readLines(file$path, warn = FALSE, encoding = "UTF-8")
  start <- Find(function(line) line > skip, grep(header, lines, perl = TRUE))
  if (!is.null(start)) {
    blank <- !grepl("[^,;[:space:]]", lines)
    follows_gap <- c(FALSE, utils::head(blank, -1)) & !blank
    title <- (follows_gap | grepl("^Gene\\W+GO ", lines)) & !grepl("\\d", lines)
    lines <- lines[cumsum(title & seq_along(lines) > start) == 0]
    rows <- lengths(strsplit(lines, "\tAttributes\t", fixed = TRUE)) - 1
    note_attribute_rows(sum(rows[rows > 1]))
    file[c("path", "skip")] <- list(tempfile(tmpdir = scratch), start - 1L)
    writeLines(replace(lines, rows > 1, ""), file$path, useBytes = TRUE)
  }
  file
}
