# Which of the `top` records of a file is its header, or NULL. Records are lists
# of fields; see table_layout() for the other arguments.
find_header <- function(top, comment, width, is_new, how) {
  filled <- vapply(top, function(fields) sum(nzchar(fields)), 0)
  data <- vapply(top, is_data_row, NA)
  fits <- lengths(top) == width
  if (!how$pairs) {
    # write.table() gives the column of row names no name.
    words <- "(^|[^a-z])(id|gene|symbol|name)$"
    headed <- !data & vapply(top, function(x) any(grepl(words, x, TRUE)), NA)
    short <- lengths(top) == width - 1 & c(!headed[-1], FALSE) & !comment
    return(Find(function(i) !data[i], which((fits & filled >= 2) | short)))
  }
  rows <- c(which(data & fits & !comment & filled >= 3), length(top) + 1)
  start <- rows[1 + is_title_with_number(top, rows[1], is_new)]
  records <- seq_along(top)
  above <- records <= start & filled >= 2

  near <- abs(lengths(top) - width) <= 1 | !any(data) |
    (records == 1 & !comment)
  named <- Filter(function(i) {
    is_known_header(header_names(top[[i]]), data[i], i < start)
  }, which(above & near))
  crossed <- width > 3 || how$kind != "undirected"
  matrix <- Filter(function(i) {
    heads_matrix(top, i) || (crossed && heads_cross_table(top, i))
  }, which(above))
  # A header of unknown names is the last line of words before the data.
  wordy <- !data & filled >= min(width, 3) & (!comment | records == start - 1) &
    (fits | (lengths(top) == width - 1 & width > 3))
  last <- rev(which(above & wordy & (any(data) | sum(!comment) == 1)))
  plain <- Filter(function(i) is_plain_header(top[[i]], is_new(i)), last)
  numbered <- if (start %in% records && is_numbered_header(top, start)) start
  found <- Find(length, list(named, matrix, plain, numbered))
  found[which.max(fits[found])]
}

is_plain_header <- function(fields, has_new_names) {
  !any(is_score_like(fields[-(1:2)])) && !grepl("^#+( |$)", fields[1]) &&
    (has_new_names || tolower(fields[3]) %in% c("p", "q", "w"))
}

# "Supplementary Table 1" looks like a row, until a header follows it.
is_title_with_number <- function(top, record, is_new) {
  record < length(top) && !any(grepl("^0?[.,][0-9]", top[[record]])) &&
    !is_data_row(top[[record + 1]]) && is_new(record) &&
    is_known_header(header_names(top[[record + 1]]), FALSE, TRUE)
}

# A damaged or missing score, which no column would be named.
is_score_like <- function(fields) {
  toupper(fields) %in% missing_marks[-1] | grepl("^[-0-9]*[.,][0-9]", fields) |
    !is.na(parse_numbers(fields))
}

# A row of data may name "gene1" and "gene2" too, but then it has a score.
is_known_header <- function(fields, has_number, before_data) {
  scored <- any(is_known_score(fields))
  ends <- known_ends(fields)
  if (is.null(ends)) {
    return(all(scored, !has_number, before_data, length(fields) >= 3))
  }
  bare <- plain_name(fields[ends[1]]) %in% c("from", "source", "bait")
  scored || (before_data && !any(is_score_like(fields))) ||
    all(bare, has_number, parse_numbers(fields) > 1, na.rm = TRUE)
}

# Whether a record lists the names that start the rows below it.
heads_matrix <- function(top, record) {
  below <- top[-seq_len(record)]
  labels <- vapply(below, `[`, "", 1)
  size <- max(length(unlist(below[1])) - 1, 0)
  names <- utils::tail(top[[record]], size)
  seen <- seq_len(min(length(labels), size))
  # Rows may come in another order, or be misnamed, which is refused later.
  nearly <- length(labels) == size && is_labelled(unlist(below[1])) &&
    size > 2 && mean(tolower(names) %in% tolower(labels)) > 0.5
  length(seen) >= 2 && (identical(names[seen], labels[seen]) || nearly) &&
    (!is_data_row(names) || (size > 2 && !is_data_row(top[[record]][1])))
}

# Above labelled rows of numbers: names with no corner, or years.
heads_cross_table <- function(top, record) {
  fields <- top[[record]]
  row <- unlist(top[record + 1])
  years <- parse_numbers(fields[-1])
  is_labelled(row) && if (length(fields) == length(row)) {
    !nzchar(fields[1]) || all(years %in% 1800:2200, !anyDuplicated(years))
  } else {
    length(fields) == length(row) - 1 && !is_data_row(fields)
  }
}

is_labelled <- function(fields) {
  length(fields) > 2 && !is_data_row(fields[1]) &&
    !anyNA(parse_numbers(fields[-1]))
}

# pandas calls unnamed columns 0, 1, 2.
is_numbered_header <- function(top, record) {
  fields <- top[[record]]
  if (!nzchar(fields[1])) fields <- fields[-1]
  last <- vapply(top[-seq_len(record)], function(row) row[length(row)], "")
  identical(fields, as.character(seq_along(fields) - 1)) &&
    length(last) > 0 && isTRUE(all(parse_numbers(last) <= 1))
}

header_names <- function(fields, rows = list(), how = NULL) {
  fields[1] <- trim(sub("^#+ *(\"(.*)\"$)?", "\\2", fields[1]))
  # R saves STRING's "#node1" as "X.node1".
  fields <- sub("^X\\.(node1$|string_)", "\\1", fields)
  if (length(rows) == 0) {
    return(fields)
  }
  width <- usual_width(lengths(rows))
  # "# from to score", split at spaces.
  if (length(fields) == width + 1 && !nzchar(fields[1])) fields <- fields[-1]
  rows <- rows[lengths(rows) == width]
  short <- length(fields) == width - 1
  if (short && lacks_row_label(fields, rows, how)) fields <- c("", fields)
  fields[seq_len(max(which(nzchar(fields)), 1))]
}

# write.table() gives the column of row names no name.
lacks_row_label <- function(fields, rows, how) {
  labels <- vapply(rows, `[`, "", 1)
  last <- vapply(rows, `[`, "", length(fields) + 1)
  numbered <- length(fields) > 2 && all(grepl("^[0-9]+$", labels))
  named <- identical(utils::head(labels, 2), utils::head(fields, 2))
  crossed <- is_labelled(rows[[1]]) && !has_end_names(fields)
  expected <- any(numbered, named, crossed, !how$pairs)
  expected && !anyDuplicated(labels) && any(nzchar(last))
}
