# Usage: Rscript batches.R FILE...
# Sorts C++ files into batches that can each be compiled as one file, so that
# their headers are parsed once. Prints a line for each batch, with its files
# between semicolons. Run it from the top of the checkout.
most_files <- 16

# clang-format starts each definition of a namespace in the first column.
defined_names <- function(lines) {
  heads <- grep("^([A-Za-z]|\\[\\[)", lines, value = TRUE)
  heads <- heads[!grepl("^(namespace|TEST|INSTANTIATE)", heads)]
  heads <- sub("^using (\\w+::)+", "using ", heads)
  decoration <- "<([^<>]|(?R))*>|//.*|\\[\\[.*?\\]\\]| final\\b"
  heads <- gsub(decoration, "", heads, perl = TRUE)
  heads <- sub(" ?([(={;[]|: ).*", "", heads)
  setdiff(sub(".*[ *&]", "", heads[!grepl("::\\S*$", heads)]), "")
}

# A name is kept as "NAME FILE", with the file that defines it.
without_file <- function(names) sub(" .*", "", names, perl = TRUE)

scanned <- new.env()
scan_file <- function(file) {
  if (is.null(scanned[[file]])) {
    lines <- readLines(file)
    included <- grep("^#include \"", lines, value = TRUE)
    paths <- outer(
      c(dirname(file), "src", "tests/cpp", "inst/include"),
      sub(".*\"(.*)\".*", "\\1", included), file.path
    )
    scanned[[file]] <- list(
      lines = lines, names = sprintf("%s %s", defined_names(lines), file),
      headers = normalizePath(paths[file.exists(paths)])
    )
  }
  scanned[[file]]
}

all_headers <- function(file, seen = character()) {
  for (path in scan_file(file)$headers) {
    if (!path %in% seen) seen <- all_headers(path, c(seen, path))
  }
  seen
}

describe <- function(file) {
  lines <- scan_file(file)$lines
  headers <- lapply(all_headers(file), scan_file)
  shared <- unlist(lapply(headers, `[[`, "names"))
  own <- scan_file(file)$names
  own <- own[!without_file(own) %in% without_file(shared)]
  words <- unique(unlist(strsplit(lines, "\\W+", perl = TRUE)))
  constants <- grep("^k[A-Z]", words, value = TRUE)
  text <- c(lines, unlist(lapply(headers, `[[`, "lines")))
  # These would change the meaning of the files that follow.
  lasting <- "^(#define|#pragma (?!GCC unroll)|using namespace)"
  list(
    files = file, names = c(own, shared),
    # A constant inside a function would shadow another file's.
    inner = setdiff(constants, without_file(c(own, shared))),
    alone = any(grepl(lasting, lines, perl = TRUE)),
    eigen = any(startsWith(text, "#include <Eigen"))
  )
}

# Whether one would bring a name that means something else in the other.
intrudes <- function(one, other) {
  brought <- without_file(setdiff(one$names, other$names))
  held <- without_file(setdiff(other$names, one$names))
  any(brought %in% c(held, other$inner))
}

can_join <- function(batch, unit) {
  all(
    !batch$alone, !unit$alone, batch$eigen == unit$eigen,
    length(batch$files) < most_files
  ) && !intrudes(unit, batch) && !intrudes(batch, unit)
}

batches <- list()
for (unit in lapply(commandArgs(trailingOnly = TRUE), describe)) {
  home <- Position(function(batch) can_join(batch, unit), batches)
  if (is.na(home)) {
    batches <- c(batches, list(unit))
  } else {
    batches[[home]] <- Map(union, batches[[home]], unit)
  }
}
for (batch in batches) writeLines(paste(batch$files, collapse = ";"))
