# UTF-32LE comes before UTF-16LE, whose mark it starts with.
byte_order_marks <- list(
  "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
  "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff),
  "UTF-8" = c(0xef, 0xbb, 0xbf)
)

# The `path` of the text in UTF-8, with its survey. A file that is already so is
# not copied.
utf8_file <- function(path, label, scratch, encoding) {
  start <- first_bytes(path, 4096)
  encoding <- c(
    leading_mark(start, byte_order_marks), encoding, wide_encoding(start),
    declared_encoding(start)
  )[1]
  if (!is.null(encoding) && encoding != "UTF-8") {
    path <- recoded(path, encoding, label, scratch)
  }
  survey <- survey_text_cpp(enc2native(path), line_limit(start))
  line <- id_text(survey$lines)
  if (survey$has_zero && !survey$too_long) {
    fail(
      label, " is not a text file, or is damaged: line ", line, " has a zero ",
      "byte. Download it again, or export it as a table."
    )
  }
  if (survey$too_long) {
    problem <- paste("has a line that is too long, line", line)
    reject_over_limit(label, problem, line_limit(start))
  }
  if (survey$lines > file_limits$lines) {
    reject_over_limit(label, "is too long", file_limits$lines, "lines")
  }
  if (survey$invalid_line > 0) {
    path <- from_legacy(path, survey, encoding, label, scratch)
  }
  c(list(path = path, label = label), survey)
}

is_encoding <- function(name) {
  is_string(name) &&
    !inherits(try(iconv("", name, "UTF-8"), silent = TRUE), "try-error")
}

# Without a mark, UTF-16 shows as a zero in every other byte.
wide_encoding <- function(bytes) {
  if (length(bytes) < 4) {
    return(NULL)
  }
  zeros <- tapply(bytes == 0, seq_along(bytes) %% 2, mean)
  if (max(zeros) > 0.7 && min(zeros) < 0.1) {
    c("UTF-16LE", "UTF-16BE")[which.max(zeros)]
  }
}

declared_encoding <- function(bytes) {
  pattern <- "^<\\?xml[^>]* encoding=[\"'][-A-Za-z0-9_]+"
  found <- grepRaw(pattern, bytes[bytes > 0 & bytes < 128], value = TRUE)
  name <- toupper(sub(".*[\"']", "", rawToChar(as.raw(found))))
  if (nzchar(name) && !startsWith(name, "UTF") && is_encoding(name)) name
}

from_legacy <- function(path, survey, encoding, label, scratch) {
  line <- id_text(survey$invalid_line)
  problem <- paste0("Line ", line, " of ", label, " is not UTF-8")
  # Either reading would garble some names, and split their vertices in two.
  if (!is.null(encoding) || survey$mostly_utf8) {
    fail(
      problem, ", unlike the rest. Set `encoding` to that of the file; ",
      "\"latin1\" reads any, but may garble accents."
    )
  }
  path <- recoded(path, "CP1252", label, scratch)
  message(
    problem, ", so the file is read as Windows-1252 (Latin-1). If names look ",
    "wrong, set `encoding`."
  )
  path
}

recoded <- function(path, encoding, label, scratch) {
  check_fits_memory(file.size(path), label, "recoded")
  bytes <- list(first_bytes(path, file.size(path)))
  convert <- function(sub) {
    iconv(bytes, encoding, "UTF-8", sub = sub, toRaw = TRUE)[[1]]
  }
  # Raw conversion does not report failure, but then the substitute shows.
  text <- convert("?")
  if (!identical(text, convert("!"))) {
    good <- which.max(text != convert("!"))
    fail(
      "Line ", 1 + sum(text[seq_len(good)] == 10), " of ", label, " is not ",
      "valid ", encoding, " text. The file may be truncated or damaged; if ",
      "not, set `encoding`, or save it as UTF-8."
    )
  }
  path <- tempfile(tmpdir = scratch)
  writeBin(text, path)
  path
}
