# Usage: Rscript store-calls.R SOURCE FILE
# Writes the code of a release's help pages, vignettes and README, for
# test-promise-calls.R. That release must be the installed one: a call that
# fails in it, such as one that shows an error, is left out.
arguments <- commandArgs(trailingOnly = TRUE)
pages <- file.path(arguments[1], c("man/*.Rd", "vignettes/*.Rmd", "README.md"))
pages <- normalizePath(Sys.glob(pages))
output <- file(arguments[2], "w")
library(uncertainsbm)
setwd(tempdir())
pdf(NULL)

page_code <- function(page) {
  script <- tempfile()
  file.create(script)
  if (endsWith(page, ".Rd")) {
    tools::Rd2ex(page, script)
  } else if (endsWith(page, ".Rmd")) {
    knitr::purl(page, script, quiet = TRUE, documentation = 0)
  } else {
    lines <- readLines(page)
    fences <- cummax(startsWith(lines, "```") * seq_along(lines))
    inside <- c("", lines)[fences + 1] == "```r" & lines != "```r"
    writeLines(lines[inside & !grepl("install|http", lines)], script)
  }
  parse(script, keep.source = TRUE)
}

for (page in pages) {
  code <- page_code(page)
  session <- new.env()
  works <- vapply(code, function(call) {
    !inherits(try(eval(call, session), silent = TRUE), "try-error")
  }, NA)
  works <- works & !grepl("^(knitr::|options)", as.character(code))
  lines <- unlist(lapply(attr(code, "srcref")[works], as.character))
  if (any(works)) writeLines(c(paste("##", basename(page)), lines), output)
}
close(output)
