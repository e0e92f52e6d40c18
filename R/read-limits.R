# Far above real networks: STRING's full human links are about 1 GB, in 16
# columns. XML and JSON are often written on one line, and a document takes some
# 30 times its size in memory.
file_limits <- list(
  line = 16e6, markup_line = 256e6, columns = 100000L, levels = 256,
  unpacked = 16e9, lines = 2e9, recoded = 2e9, document = 5e8, vertices = 1e7
)

check_limit <- function(size, kind, label, limit = file_limits[[kind]]) {
  unit <- if (endsWith(kind, "s")) kind else "bytes"
  problem <- switch(kind,
    line = "has a line that is too long",
    unpacked = "is too large when unpacked",
    recoded = ,
    document = "is too large to convert in memory",
    paste("has too many", kind)
  )
  fail_if(isTRUE(size > limit),
    label, " ", problem, ": the limit is ", counted(limit, unit, unit), ". ",
    switch(kind,
      unpacked = "If that is right, raise options(uncertainsbm.max_bytes).",
      recoded = ,
      document = "Export it as a text table in UTF-8.",
      columns = "Check `sep`, or give the network as a list of pairs.",
      "Check that it is the right file."
    )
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
  fail_if(!is_number(limit), "Set `uncertainsbm.max_bytes` to a number.")
  limit
}

# The parser of JSON recurses, and could overflow the stack.
check_brackets <- function(text, quoted, label) {
  marks <- charToRaw(replace_bytes(text, paste0(quoted, "|[^][{}\"]++")))
  opens <- marks == charToRaw("[") | marks == charToRaw("{")
  check_limit(max(0, cumsum(2L * opens - 1L)), "levels", label)
}
