# The lines of the page that `code` draws.
page_of <- function(code) {
  path <- tempfile(fileext = ".pdf")
  on.exit(unlink(path))
  grDevices::pdf(path, compress = FALSE, useKerning = FALSE)
  tryCatch(code, finally = grDevices::dev.off())
  grep("Date", readLines(path), value = TRUE, invert = TRUE, useBytes = TRUE)
}

# The texts that `code` draws, if they are plain.
texts_of <- function(code) {
  lines <- grep(" Tj$", page_of(code), value = TRUE, useBytes = TRUE)
  sub("^[^(]*\\((.*)\\) Tj$", "\\1", lines, useBytes = TRUE)
}

# The example network's fit, with its communities' names.
example_fit <- function() {
  file <- function(name) {
    name <- sprintf("simulated.protein.%s.txt.gz", name)
    system.file("extdata", name, package = "uncertainsbm")
  }
  graph <- suppressMessages(
    read_uncertain_graph(file("links"), info = file("info"))
  )
  set.seed(1)
  sbm_annotate(uncertain_sbm(graph), file("enrichment.terms"))
}
