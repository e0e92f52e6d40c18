is_file_source <- function(x) {
  inherits(x, "connection") || (is_string(x) && is.null(dim(x)))
}

is_url <- function(x) {
  grepl("^(https?|ftps?|file)://", x, ignore.case = TRUE, useBytes = TRUE)
}

# The path of a file, or of a copy of what a URL or connection gives.
local_path <- function(file, label, scratch) {
  if (inherits(file, "connection")) {
    return(connection_copy(file, label, scratch))
  }
  if (is_url(file)) {
    return(downloaded(file, label, scratch))
  }
  path <- describe(file)
  fail_if(dir.exists(file), path, " is a folder. Give a file in it.")
  fail_if(!file.exists(file),
    "The file ", path, " does not exist. Check its path; the working ",
    "directory is ", describe(getwd()), "."
  )
  fail_if(file.access(file, 4) < 0, "You lack permission to read ", path, ".")
  check_limit(file.size(file), "unpacked", label, size_limit())
  normalizePath(file)
}

# R reports the cause of a failed transfer as a warning.
downloaded <- function(address, label, scratch) {
  connection <- url(address)
  on.exit(close(connection))
  causes <- NULL
  note <- function(condition) {
    if (is.null(conditionCall(condition))) stop(condition)
    causes <<- c(causes, conditionMessage(condition))
    tryInvokeRestart("muffleWarning")
  }
  path <- tryCatch(error = note, withCallingHandlers(
    {
      open(connection, "rb")
      connection_copy(connection, label, scratch)
    },
    warning = note
  ))
  fail_if(length(causes) > 0,
    "Cannot download ", label, ": ", causes[1], ". Check the address or, on a ",
    "slow line, raise options(timeout)."
  )
  path
}

connection_copy <- function(connection, label, scratch) {
  if (!isOpen(connection)) {
    open(connection, "rb")
    on.exit(close(connection))
  }
  path <- tempfile(tmpdir = scratch)
  if (summary(connection)$text == "text") {
    writeLines(readLines(connection, warn = FALSE), path, useBytes = TRUE)
  } else {
    copy_bytes(connection, file(path, "wb"), limit_checker(label, size_limit()))
  }
  path
}

# The name of the first of some `marks`, in hex, that `bytes` start with.
leading_mark <- function(bytes, marks) {
  names(marks)[startsWith(paste(utils::head(bytes, 8), collapse = ""), marks)]
}

last_bytes <- function(path, count) {
  connection <- file(path, "rb")
  on.exit(close(connection))
  seek(connection, max(0, file.size(path) - count))
  readBin(connection, "raw", count)
}

# Writes all but the last `hold_back` bytes, closes `output`, and returns those.
# `check` sees each block first.
copy_bytes <- function(connection, output, check = identity, hold_back = 0,
                       block = 2^20) {
  force(output)
  on.exit(close(output))
  write <- function(bytes) {
    tryCatch(writeBin(bytes, output), warning = function(w) reject_full_disk())
  }
  held <- raw()
  repeat {
    bytes <- readBin(connection, "raw", block)
    check(bytes)
    if (length(bytes) < block) break
    write(held)
    held <- bytes
  }
  held <- c(held, bytes)
  write(utils::head(held, max(0, length(held) - hold_back)))
  utils::tail(held, hold_back)
}

# A `check` for copy_bytes() that stops a copy as soon as it breaks a limit.
limit_checker <- function(label, limit) {
  size <- 0
  unbroken <- 0
  longest <- NULL
  function(bytes) {
    if (size == 0) longest <<- line_limit(bytes)
    size <<- size + length(bytes)
    check_limit(size, "unpacked", label, limit)
    has <- function(mark) length(grepRaw(mark, bytes, fixed = TRUE)) > 0
    unbroken <<- if (has("\n") || has("\r")) 0 else unbroken + length(bytes)
    check_limit(unbroken, "line", label, longest)
  }
}

reject_full_disk <- function() {
  fail(
    "Cannot write a working copy in ", describe(tempdir()),
    ". Free some space there, or set TMPDIR before starting R."
  )
}

# For the formats that are parsed in memory. The file is UTF-8 by now.
whole_bytes <- function(file, kind = "document") {
  check_limit(file.size(file$path), kind, file$label)
  readBin(file$path, "raw", file.size(file$path))
}

whole_text <- function(file) {
  text <- replace_bytes(rawToChar(whole_bytes(file)), "\r\n?", "\n")
  `Encoding<-`(replace_bytes(text, "^(\\xef\\xbb\\xbf|\\s)+"), "UTF-8")
}

# Counting characters would make a long text slow.
replace_bytes <- function(text, pattern, replacement = "") {
  gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)
}
