# Writes docs/measurements.md, and copies its first table to README.md:
#
#   Rscript bench/measurements.R [SECTION...]
#
# bench/measurements.Rmd has the sections' words. Those that are not named keep
# their text from the present page; with no name, all are measured again.
page <- "docs/measurements.md"

# The lines of each section, by the name in the comment that starts it.
sections_of <- function(file) {
  lines <- if (file.exists(file)) readLines(file, encoding = "UTF-8")
  starts <- grepl("^<!-- section: .* -->$", lines)
  names <- sub("^<!-- section: (.*) -->$", "\\1", lines[starts])
  stats::setNames(split(as.character(lines), cumsum(starts)), names)
}

# The functions of one of the scripts beside this one.
script <- function(name) {
  functions <- new.env()
  sys.source(sprintf("bench/%s.R", name), functions)
  functions
}

# Shares get three decimals, counts all their digits, and the rest two or more.
format_column <- function(x) {
  text <- if (!is.numeric(x)) {
    as.character(x)
  } else if (all(abs(x) <= 1, na.rm = TRUE)) {
    sprintf("%.3f", x)
  } else {
    rounded <- ifelse(abs(x) < 10, signif(x, 2), round(x))
    trimws(formatC(rounded, digits = 15, format = "fg", big.mark = ","))
  }
  replace(text, is.na(x), "")
}

show_table <- function(table) {
  rows <- c(
    paste(names(table), collapse = " | "),
    do.call(paste, c(unname(lapply(table, format_column)), sep = " | "))
  )
  rule <- paste0(strrep("|---", ncol(table)), "|")
  lines <- append(paste("|", rows, "|"), rule, after = 1)
  knitr::asis_output(paste(lines, collapse = "\n"))
}

percent <- function(share) sprintf("%.0f%%", 100 * share)

processor <- function() {
  lines <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  model <- sub(".*: ", "", grep("^model name", lines, value = TRUE))
  vectors <- c("AVX-512" = "avx512f", AVX2 = "avx2")
  has <- vapply(vectors, function(flag) any(grepl(flag, lines)), NA)
  sprintf(
    "%s (%s)", c(model, R.version$arch)[1],
    c(names(which(has)), "portable kernel")[1]
  )
}

measure_section <- function(lines) {
  text <- knitr::knit(text = lines, quiet = TRUE, envir = new.env())
  strsplit(gsub("\n{3,}", "\n\n", paste0(text, "\n")), "\n")[[1]]
}

# The positions of the lines of the first table.
first_table <- function(lines) {
  rows <- which(startsWith(lines, "|"))
  rows[rows - seq_along(rows) == rows[1] - 1]
}

copy_headline <- function(lines) {
  readme <- readLines("README.md", encoding = "UTF-8")
  old <- first_table(readme)
  stopifnot(grepl("real networks", readme[old[1]]))
  new <- append(readme[-old], lines[first_table(lines)], after = old[1] - 1)
  writeLines(new, "README.md", useBytes = TRUE)
}

knitr::opts_chunk$set(echo = FALSE, error = FALSE, warning = FALSE)
templates <- sections_of("bench/measurements.Rmd")
wanted <- commandArgs(trailingOnly = TRUE)
if (length(wanted) == 0) wanted <- names(templates)
if (!all(wanted %in% names(templates))) {
  stop("The sections are: ", toString(names(templates)), call. = FALSE)
}

# The page is saved after each section, so that a failure loses only that one.
for (name in union("about", wanted)) {
  time <- system.time(lines <- measure_section(templates[[name]]))
  sections <- sections_of(page)
  sections[[name]] <- lines
  writeLines(unlist(sections[names(templates)]), page, useBytes = TRUE)
  if (name == "real") copy_headline(lines)
  message(sprintf("%s: %.0f seconds", name, time[["elapsed"]]))
}
