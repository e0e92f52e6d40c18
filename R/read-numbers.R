missing_marks <- c("", "NA", "N/A", "#N/A", "NAN", "NULL", "NONE", "-", ".")

is_missing_text <- function(text) {
  is.na(text) | toupper(trim(text)) %in% missing_marks
}

# Numbers as people write them: 0.5, 0,5, 5e-1 or 50%. Anything else is NA.
parse_numbers <- function(x) {
  if (is.numeric(x)) {
    return(as.double(x))
  }
  per_value(x, function(values) {
    text <- sub("\u2212", "-", trim(id_text(values)), fixed = TRUE)
    digits <- "([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?"
    form <- paste0("^[-+]?(", digits, "( ?%)?|Inf)$")
    text[!grepl(form, text, perl = TRUE)] <- NA
    text <- sub("^([^eE]*?) ?%$", "\\1e-2", chartr(",", ".", text), perl = TRUE)
    suppressWarnings(as.numeric(text))
  })
}

# A few bad cells do not disqualify a column: they are errors to report.
is_numeric_column <- function(x) {
  if (is.numeric(x) || length(x) == 0) {
    return(TRUE)
  }
  numbers <- !is.na(parse_numbers(x))
  any(numbers) && mean(numbers[!is_missing_text(id_text(x))]) >= 0.5
}

has_fractions <- function(x) {
  is_numeric_column(x) && any(parse_numbers(x) %% 1 != 0, na.rm = TRUE)
}

is_in_range <- function(values) {
  all(abs(parse_numbers(values) - 0.5) <= 0.5, na.rm = TRUE)
}

holds_probabilities <- function(x) {
  has_fractions(x) && is_in_range(x)
}

# The scores in column `index` of a table. Once `na` says what to do about
# missing ones, any word is one.
column_numbers <- function(x, table, index, na = NULL) {
  values <- if (is.integer(x)) as.vector(x) else parse_numbers(x)
  has <- c("Scores must be numbers, but ", column_label(table, index), " has ")
  cell <- function(row) c(describe(id_text(x[row])), " on ", table$place(row))
  rows <- if (anyNA(values)) which(is.na(values))
  text <- id_text(x[rows])
  is_word <- !grepl("[0-9]", text)
  bad <- which(!is_missing_text(text) & !(is_word & allows_gaps(na)))[1]
  fail_if(!is.na(bad),
    has, cell(rows[bad]), ". ",
    if (is_word[bad]) "To leave out such rows, set `na = \"drop\"`. ",
    "If this is the wrong column, set `score`; if the file is damaged, get it ",
    "again."
  )
  commas <- if (!is.numeric(x) && max(values, 0, na.rm = TRUE) > 1) {
    grep(",", distinct_cells(x)$values, fixed = TRUE, value = TRUE)
  }
  grouped <- grepl("^[1-9][0-9]{0,2},[0-9]{3}$", trim(commas))
  fail_if(length(commas) > 0 && all(grouped),
    has, "the ambiguous ", cell(match(commas[1], x)), ". Pass on a data frame ",
    "in which you have made that column numbers."
  )
  values
}

is_yes <- function(x) {
  per_value(x, function(text) tolower(trim(text)) %in% c("true", "yes", "1"))
}

allows_gaps <- function(na) !is.null(na) && na != "error"

# Whether text can become numbers with nothing lost, as 007 would lose zeros.
is_plain_numbers <- function(text) {
  text <- trim(unique(text))
  text <- text[!is_missing_text(text)]
  length(text) > 0 && !anyNA(parse_numbers(text)) &&
    !any(grepl("^0[0-9]|^[0-9]{16}", text))
}

# A column of a file, as an attribute.
typed_column <- function(x) {
  if (!is.character(x) && !is.factor(x)) {
    return(x)
  }
  per_value(x, function(text) {
    text <- trim(text)
    if (is_plain_numbers(text)) {
      whole <- all(grepl("^[-+]?[0-9]{0,9}$", text) | is.na(text))
      if (whole) as.integer(parse_numbers(text)) else parse_numbers(text)
    } else if (all(toupper(text) %in% c("TRUE", "FALSE"))) {
      toupper(text) == "TRUE"
    } else {
      unquoted_names(text)
    }
  })
}
