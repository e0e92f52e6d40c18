# Usage: Rscript lint.R FILE...
# Runs lintr on the files, and R's code analysis on the functions in those of
# R/. Both look names up in the installed package.
files <- commandArgs(trailingOnly = TRUE)
package <- asNamespace("uncertainsbm")

problems <- character()
for (name in ls(package, all.names = TRUE)) {
  object <- package[[name]]
  if (!is.function(object)) next
  file <- utils::getSrcFilename(object)
  if (!any(file.path("R", file) %in% files)) next
  codetools::checkUsage(
    object, name,
    report = function(text) problems <<- c(problems, text),
    suppressPartialMatchArgs = FALSE, suppressLocalUnused = FALSE
  )
}
# R lets a later file replace a function of an earlier one without a word.
defined <- unlist(lapply(Sys.glob("R/*.R"), function(file) {
  assigned <- Filter(function(code) inherits(code, "<-"), parse(file))
  vapply(assigned, function(code) deparse(code[[2]])[1], "")
}))
twice <- unique(defined[duplicated(defined)])
problems <- c(problems, sprintf("%s is defined twice in R/\n", twice))
cat(problems, sep = "")

# Tests see testthat and their helpers.
library(testthat)
helpers <- attach(NULL, name = "helpers")
for (file in Sys.glob("tests/testthat/helper*.R")) {
  for (code in parse(file)) {
    if (identical(code[[1]], as.name("<-"))) {
      assign(as.character(code[[2]])[1], function(...) NULL, helpers)
    }
  }
}
lints <- unlist(lapply(files, lintr::lint), recursive = FALSE)
for (lint in lints) print(lint)
quit(status = as.integer(length(problems) + length(lints) > 0))
