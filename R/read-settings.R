# The reader's arguments, checked. With `pairs = FALSE` a table is not expected
# to be an edge list.
reading_settings <- function(..., from = NULL, to = NULL, score = NULL,
                             info = NULL, na = NULL, scale = NULL, sep = NULL,
                             header = NULL, skip = NULL, sheet = NULL,
                             encoding = NULL, directed = FALSE,
                             bipartite = FALSE) {
  check_dots_empty(...)
  check <- function(value, valid, ...) {
    fail_if(!is.null(value) && !valid,
      "`", substitute(value), "` must be ", ..., ", not ", describe(value), "."
    )
  }
  is_rule <- isTRUE(na %in% c("error", "drop"))
  check(na, is_rule || (is_number(na) && is_in_range(na)),
    "\"error\", \"drop\" or a probability"
  )
  divides <- is_number(scale) && scale > 0 && scale < Inf
  check(scale, divides || is.function(scale) || identical(scale, "ranks"),
    "a positive number to divide the scores by, a function, or \"ranks\""
  )
  is_mark <- is_string(sep) && grepl("^[\t !#-~]?$", sep, perl = TRUE)
  check(sep, is_mark, "one character, such as \"\\t\" or \",\"")
  check(encoding, is_encoding(encoding), "in iconvlist(), as \"latin1\" is")
  if (identical(sep, "")) sep <- " "
  if (!is.null(header)) check_flag(header, "header")
  if (!is.null(skip)) skip <- check_whole(skip, "skip", 0, 2e9)
  kind <- check_kind(directed, bipartite)
  c(mget(reader_settings), pairs = TRUE, kind = kind)
}

reader_settings <- names(formals(reading_settings))[-1]

rescaled <- function(edges, scale) {
  count <- length(edges$score)
  if (is.function(scale)) edges["doubt"] <- list(NULL)
  if (identical(scale, "ranks")) {
    edges$doubt$ranked <- TRUE
    scale <- function(x) rank(x, "keep", "max") / sum(!is.na(x))
  }
  values <- if (is.function(scale)) scale(edges$score) else edges$score / scale
  fail_if(!is.numeric(values) || length(values) != count,
    "`scale` must return a number for each of the ", counted(count, "score"),
    ", not ", describe(values), "."
  )
  edges$score <- as.double(values)
  edges["score_name"] <- list(NULL)
  edges
}
