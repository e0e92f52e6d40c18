fail <- function(...) {
  stop(..., call. = FALSE)
}

# The text is put together only if the condition holds.
fail_if <- function(condition, ...) {
  if (condition) fail(...)
}

warn_if <- function(condition, ...) {
  if (condition) warning(..., call. = FALSE)
}

note_if <- function(condition, ...) {
  if (condition) message(...)
}

# A short rendering of any offending value, for an error message.
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (!is.atomic(x) || is.object(x)) {
    paste("an object of class", class(x)[1])
  } else if (length(x) != 1) {
    paste(counted(length(x), "value"), "of type", typeof(x))
  } else if (is.character(x)) {
    encodeString(x, quote = "\"")
  } else {
    format(x, digits = 15)
  }
}

counted <- function(count, one, many = paste0(one, "s")) {
  paste(
    format(count, big.mark = ",", scientific = FALSE, trim = TRUE),
    ifelse(count == 1, one, many)
  )
}

backticked <- function(names) {
  paste0("`", names, "`", collapse = ", ")
}

# Each check returns the value in the type that the C++ side takes.
check_whole <- function(x, name, min = 1, max = .Machine$integer.max,
                        several = FALSE) {
  rule <- paste0(
    "`", name, "` must be a whole number of at least ", min, ", not "
  )
  if (!is.numeric(x) || length(x) == 0 || (length(x) > 1 && !several)) {
    fail(rule, describe(x), ".")
  }
  bad <- which(!is.finite(x) | x != round(x) | x < min)
  if (length(bad) > 0) fail(rule, describe(x[[bad[1]]]), ".")
  if (any(x > max)) {
    fail("`", name, "` must be at most ", max, ", not ", x[x > max][1], ".")
  }
  as.integer(x)
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && !is.na(x)
}

check_probability <- function(x, name) {
  if (!is_number(x) || x < 0 || x > 1) {
    fail("`", name, "` must be a number from 0 to 1, not ", describe(x), ".")
  }
  as.double(x)
}

check_unlisted <- function(unlisted) {
  if (!is_number(unlisted) || unlisted < 0 || unlisted >= 1) {
    fail(
      "`unlisted` must be a number of at least 0 and below 1, not ",
      describe(unlisted), "."
    )
  }
  as.double(unlisted)
}

check_flag <- function(x, name) {
  if (!isTRUE(x) && !isFALSE(x)) {
    fail("`", name, "` must be TRUE or FALSE, not ", describe(x), ".")
  }
  isTRUE(x)
}

check_choice <- function(x, name, choices) {
  if (!is.character(x) || length(x) != 1 || !x %in% choices) {
    fail(
      "`", name, "` must be one of ",
      paste0("\"", choices, "\"", collapse = ", "), ", not ", describe(x), "."
    )
  }
  x
}

check_duplicates <- function(duplicates) {
  check_choice(duplicates, "duplicates", c("error", "max", "min", "mean"))
}

check_threads <- function(threads) {
  check_whole(threads, "threads")
}

# For a function whose `...` only forces later arguments to be named.
check_dots_empty <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  known <- names(formals(sys.function(sys.parent())))
  by_name <- known[-seq_len(match("...", known))]
  given <- setdiff(names(substitute(list(...))), "")
  fail(
    if (length(given) > 0) {
      paste0("Unknown argument `", given[1], "`.")
    } else {
      "There are too many unnamed arguments."
    },
    if (length(by_name) > 0) {
      paste0(" These go by their full names: ", backticked(by_name), ".")
    }
  )
}

note_loops <- function(count) {
  if (count > 0) {
    message(
      "Ignoring ", counted(count, "loop"),
      ": the model has no edge from a vertex to itself."
    )
  }
}

is_string <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x)
}
