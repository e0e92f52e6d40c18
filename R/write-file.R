# Writing a file so that a failure costs nothing.

check_output_file <- function(file) {
  if (!is_string(file) || !nzchar(file) || dir.exists(file)) {
    fail("`file` must be the path of a file, not ", describe(file), ".")
  }
  if (!dir.exists(dirname(file))) {
    fail(
      "There is no folder ", describe(dirname(file)), " to write `file` in. ",
      "Create it with dir.create(), or choose another."
    )
  }
  if (file.exists(file) && file.access(file, 2) != 0) {
    fail(describe(file), " is read-only. Choose another name.")
  }
}

# A reader sees the old file or the new one, never a part.
write_atomically <- function(path, write) {
  dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
  name <- paste0(substr(basename(path), 1, 100), ".")
  partial <- tempfile(name, dirname(path), ".partial")
  on.exit(unlink(partial))
  withCallingHandlers(
    {
      write(partial)
      if (file.exists(path)) Sys.chmod(partial, file.mode(path), FALSE)
      file.rename(partial, path)
    },
    warning = function(warning) fail(conditionMessage(warning))
  )
}

# Writes UTF-8 text, gzipped if the name says so.
write_lines <- function(lines, file) {
  force(lines)
  gzipped <- grepl("[.]gz$", file, ignore.case = TRUE)
  write <- function(path) {
    output <- if (gzipped) gzfile(path, "wb") else file(path, "wb", raw = TRUE)
    tryCatch(writeLines(lines, output, "\n", TRUE), finally = close(output))
    # R ignores a failure to close a gzip stream, which should end in its size.
    size <- sum(nchar(lines, "bytes") + 1) %% 2^32
    if (gzipped && sum(as.integer(last_bytes(path, 4)) * 256^(0:3)) != size) {
      fail("the disk is full")
    }
  }
  reject <- function(condition) {
    fail(
      "Cannot write ", describe(file), ": ", conditionMessage(condition),
      ". Free some space, or choose another folder."
    )
  }
  # A link stays a link. A device or a pipe has no size, and is not replaced.
  path <- normalizePath(file, mustWork = FALSE)
  tryCatch(
    if (file.size(path) %in% 0) write(path) else write_atomically(path, write),
    error = reject, warning = reject
  )
}

# A vector of logicals, numbers or text, with no class.
plain_column <- function(x) {
  if (is.list(x) && !inherits(x, "POSIXlt")) {
    join <- function(items) paste(id_text(unlist(items)), collapse = "|")
    return(replace(vapply(x, join, ""), lengths(x) == 0, NA))
  }
  if (inherits(x, "AsIs")) class(x) <- setdiff(class(x), "AsIs")
  plain <- !is.object(x) && (is.numeric(x) || is.logical(x))
  if (plain) x else as.character(x)
}

# 15 digits, or 17 where those would not give the number back.
exact_text <- function(x) {
  per_value(x, function(values) {
    text <- sprintf("%.15g", values)
    rounded <- which(suppressWarnings(as.numeric(text)) != values)
    replace(text, rounded, sprintf("%.17g", values[rounded]))
  })
}
