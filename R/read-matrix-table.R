# Whether rows and columns of numbers are a matrix, or a list of pairs.

# Three pairs make a square too, but one that is no matrix of probabilities.
is_edge_matrix <- function(x, kind = "undirected") {
  square <- nrow(x) == ncol(x)
  numbered <- ncol(x) == 3 && is.numeric(x) && isTRUE(all(
    x[, 1:2] %% 1 == 0,
    !square | all(x[, 1:2] >= 1, any(x[, 1:2] > 1), has_fractions(x[, 3])),
    kind == "undirected" | (!is_in_range(c(x)) & is_numeric_column(rownames(x)))
  ))
  paired <- numbered || has_end_names(colnames(x))
  is.character(x) || (paired && (!square || is.null(rownames(x))))
}

# "gene1" and "gene2" are not two ends if "gene3" follows.
has_end_names <- function(names, ends = known_ends(names)) {
  keys <- plain_name(names)
  third <- sub("2$", "3", sub("b$", "c", keys[ends[2]]))
  !is.null(ends) && !third %in% keys[-ends]
}

# A table that is really a matrix, as a matrix; otherwise NULL.
table_as_matrix <- function(table, how) {
  labels <- row_labels(table, how$kind)
  cells <- setdiff(seq_along(table$names), labels$column)
  holds_numbers <- function(x) {
    is_numeric_column(x) || all(is_missing_text(id_text(x)))
  }
  numbers <- vapply(table$sample[cells], holds_numbers, NA)
  shape <- if (all(numbers)) matrix_shape(table, labels$text, cells, how)
  ambiguous <- all(how$bipartite, is.null(shape), sum(numbers) > 1)
  if (ambiguous) warn_of_either(table)
  if (is.null(shape) || !is.null(how$score)) {
    return(NULL)
  }
  columns <- table$read(text = labels$column, other = cells)
  values <- lapply(cells, function(i) column_numbers(columns[[i]], table, i))
  x <- matrix(unlist(values), ncol = length(cells))
  rownames(x) <- if (is.null(labels$column)) {
    if (!is.null(labels$text)) table$row_names
  } else {
    unquoted_names(clean_names(id_text(columns[[1]])), table$from_file)
  }
  if (all(shape == "square", nrow(x) == ncol(x))) {
    colnames(x) <- rownames(x)
  } else if (table$headed) {
    colnames(x) <- table$names[cells]
  }
  sums <- grepl("^(grand )?(total|sum)s?$", unlist(dimnames(x)), TRUE)
  warn_if(any(sums), "Taking the totals of the matrix for a vertex. Drop them.")
  x
}

# The `text` that labels the first rows, if any does, and its `column`.
row_labels <- function(table, kind) {
  first <- id_text(table$sample[[1]])
  rows <- utils::head(table$row_names, length(first))
  numbers <- parse_numbers(first)
  counts <- all(
    kind == "bipartite", table$headed, length(table$names) > 3,
    !is_in_range(first), diff(numbers) >= 1, numbers %% 1 == 0
  )
  labels <- any(
    !is_numeric_column(first), isTRUE(counts), !nzchar(table$names[1]),
    repeats_names(first, table$names[-1])
  )
  if (labels && !repeats_names(rows, table$names)) {
    return(list(text = first, column = 1L))
  }
  own <- any(kind == "bipartite", repeats_names(rows, table$names))
  if (own || !is_numeric_column(rows)) list(text = rows)
}

# read.csv() puts column names through make.names().
repeats_names <- function(labels, names) {
  names <- names[seq_along(labels)]
  length(labels) >= 2 &&
    (identical(labels, names) || identical(make.names(labels), names))
}

# "square" if the rows are named as the columns, "other" for any other matrix,
# and NULL for a list of pairs.
matrix_shape <- function(table, labels, cells, how) {
  names <- table$names[cells]
  columns <- table$sample[cells]
  if (repeats_names(labels, names) && !how$bipartite) {
    return("square")
  }
  in_range <- all(vapply(columns, is_in_range, NA))
  is_matrix <- if (has_end_names(table$names)) {
    FALSE
  } else if (how$bipartite && in_range) {
    TRUE
  } else if (is.null(labels)) {
    is_bare_matrix(table, in_range, how$bipartite)
  } else if (is_cross_table(table, labels, cells, how)) {
    how$kind != "undirected" || is_square_table(table, labels, names, how)
  }
  if (isTRUE(is_matrix)) "other"
}

# Either reading may be right of numbers whose first column never repeats.
warn_of_either <- function(table) {
  vouched <- any(names_a_role(table$names[-1]), 1 %in% paired_ends(table$names))
  counts <- is_numeric_column(table$sample[[2]]) && !vouched
  warn_if(counts && !anyDuplicated(table$sample[[1]]),
    "Taking the rows of ", table$label, " for pairs. To confirm it, set ",
    "`from` and `to`. If it is a matrix, pass one with row and column names."
  )
}

# Headers that a list of pairs may have, and a matrix would not.
names_a_role <- function(names) {
  roles <- paste0(
    "^(", vertex_words, "|to|target|prey|entrez|n|w|count|hits|value|rating|",
    "freq|frequency|strength|rank|trials)(s|id)?$"
  )
  names_a_score(names) | is_inverse_name(names) |
    grepl(roles, plain_name(names)) | grepl("[^A-Za-z]id$|I[dD]$", names)
}

# With no labels, three columns are pairs unless they have a matrix's form.
is_bare_matrix <- function(table, in_range, bipartite) {
  width <- length(table$sample)
  square <- length(table$sample[[1]]) == min(width, sample_rows)
  fractions <- any(vapply(table$sample[-width], has_fractions, NA))
  x <- if (square && width <= 3) sapply(table$sample, parse_numbers)
  shaped <- width > 3 & (square | bipartite)
  if (!is.null(x)) shaped <- isTRUE(all(diag(x) == 0) | all(x == t(x)))
  named <- any(names_a_role(table$names), !is.null(row_number_column(table)))
  all(square, in_range, fractions) || (shaped && !named)
}

# Each row has a label of its own, and the other columns are alike. A list of
# pairs repeats its first names, or has ids and then scores.
is_cross_table <- function(table, labels, cells, how) {
  names <- table$names[cells]
  fractions <- vapply(table$sample[cells], has_fractions, NA)
  few <- length(cells) <= 3 && !fractions[1]
  numbered <- is_numeric_column(labels)
  signs_of_pairs <- c(
    length(cells) < 2, length(labels) < 2, anyDuplicated(labels) > 0,
    names_a_role(utils::head(names, 2)), names_a_score(names),
    few && any(fractions), length(cells) == 2 && few && !table$headed,
    length(cells) == 3 && has_end_names(names, paired_ends(names)),
    numbered && (!how$bipartite || (few && !is.null(row_number_column(table))))
  )
  !any(signs_of_pairs)
}

# Taken for an edge list, a matrix would get advice that misreads it.
is_square_table <- function(table, labels, names, how) {
  shared <- mean(tolower(labels) %in% tolower(names))
  square <- shared > 0.5 && length(labels) == length(names)
  problem <- paste(
    "The rows of", table$label, "look like those of a matrix, not like pairs.",
    cross_table_remedy, "If they are pairs, set `from`, `to` and `score`."
  )
  fail_if(!square && length(names) > 2 && is.null(how$score), problem)
  warn_if(!square && !holds_probabilities(table$sample[[2]]), problem)
  square
}
