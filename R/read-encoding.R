# UTF-32LE comes before UTF-16LE, whose mark it starts with.
byte_order_marks <- c(
  "UTF-32LE" = "fffe0000", "UTF-32BE" = "0000feff", "UTF-16LE" = "fffe",
  "UTF-16BE" = "feff", "UTF-8" = "efbbbf"
)

# The `path` of the text in UTF-8, with its survey. A file that is already so is
# not copied.
utf8_file <- function(path, label, scratch, encoding) {
  start <- readBin(path, "raw", 4096)
  encoding <- c(
    leading_mark(start, byte_order_marks), encoding, wide_encoding(start),
    declared_encoding(start), NA
  )[1]
  if (!encoding %in% c(NA, "UTF-8")) {
    path <- recoded(path, encoding, label, scratch)
  }
  survey <- survey_text_cpp(enc2native(path), line_limit(start))
  line <- id_text(survey$lines)
  fail_if(survey$has_zero && !survey$too_long,
    label, " is not a text file, or is damaged: line ", line, " has a zero ",
    "byte. Download it again, or export it as a table."
  )
  if (survey$too_long) {
    check_limit(Inf, "line", c(label, ", line ", line, ","), line_limit(start))
  }
  check_limit(survey$lines, "lines", label)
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
  zeros <- tapply(bytes == 0, seq_along(bytes) %% 2, mean)
  if (length(bytes) >= 4 && max(zeros) > 0.7 && min(zeros) < 0.1) {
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
  fail_if(!is.na(encoding) || survey$mostly_utf8,
    problem, ", unlike the rest. Set `encoding` to that of the file; ",
    "\"latin1\" reads any, but may garble accents."
  )
  message(
    problem, ", so the file is read as Windows-1252 (Latin-1). If names look ",
    "wrong, set `encoding`."
  )
  recoded(path, "CP1252", label, scratch)
}

recoded <- function(path, encoding, label, scratch) {
  bytes <- list(whole_bytes(list(path = path, label = label), "recoded"))
  convert <- function(sub) {
    iconv(bytes, encoding, "UTF-8", sub = sub, toRaw = TRUE)[[1]]
  }
  # Raw conversion does not report failure, but then the substitute shows.
  text <- convert("?")
  bad <- which(text != convert("!"))
  fail_if(length(bad) > 0,
    "Line ", 1 + sum(text[seq_len(bad[1])] == 10), " of ", label, " is not ",
    "valid ", encoding, " text. The file may be truncated or damaged; if not, ",
    "set `encoding`, or save it as UTF-8."
  )
  path <- tempfile(tmpdir = scratch)
  writeBin(text, path)
  path
}
