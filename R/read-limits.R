# Far above real networks: STRING's full human links are about 1 GB, in 16
# columns. XML and JSON are often written on one line.
file_limits <- list(
  line = 16e6, markup_line = 256e6, columns = 100000L, nesting = 256,
  unpacked = 16e9, lines = 2e9, recoded = 2e9, document = 5e8,
  declared_vertices = 1e7
)

reject_over_limit <- function(label, problem, limit, unit = "bytes",
                              remedy = "Check that it is the right file.") {
  fail(
    label, " ", problem, ": the limit is ", counted(limit, unit, unit), ". ",
    remedy
  )
}

# `start` is the first bytes of a file.
line_limit <- function(start) {
  start <- utils::head(start, 100)
  first <- start[start > 32 & start < 128][1]
  file_limits[[if (first %in% charToRaw("<[{")) "markup_line" else "line"]]
}

# No network packs a hundredfold, so a small archive gets a lower limit.
size_limit <- function(packed = Inf) {
  usual <- min(file_limits$unpacked, max(1e9, 100 * packed))
  limit <- getOption("uncertainsbm.max_bytes", usual)
  if (!is_number(limit)) {
    fail("The option `uncertainsbm.max_bytes` must be a number of bytes.")
  }
  limit
}

check_size <- function(size, limit, label) {
  if (size > limit) {
    reject_over_limit(
      label, "is too large when unpacked", limit,
      remedy = "If it is the right file, raise options(uncertainsbm.max_bytes)."
    )
  }
}

# `kind` is "recoded" or "document", which takes some 30 times its size.
check_fits_memory <- function(size, label, kind = "document") {
  if (size > file_limits[[kind]]) {
    reject_over_limit(
      label, "is too large to convert in memory", file_limits[[kind]],
      remedy = "Export it as a text table in UTF-8."
    )
  }
}

check_column_count <- function(count, label) {
  if (count > file_limits$columns) {
    reject_over_limit(
      label, "is too wide", file_limits$columns, "columns",
      "Check `sep`, or give the network as a list of pairs."
    )
  }
}

# Parsers of JSON and GML recurse, and could overflow the stack.
check_brackets <- function(text, quoted, label) {
  others <- paste0(quoted, "|[^][{}\"]++")
  marks <- charToRaw(replace_bytes(text, others))
  opens <- marks == charToRaw("[") | marks == charToRaw("{")
  if (max(0, cumsum(2L * opens - 1L)) > file_limits$nesting) reject_deep(label)
}

reject_deep <- function(label) {
  limit <- file_limits$nesting
  reject_over_limit(label, "is nested too deeply", limit, "levels")
}
