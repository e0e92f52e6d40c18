# The lines of a page that holds all its scripts and styles. htmlwidgets' own
# saveWidget() takes one widget only, and needs pandoc.
self_contained <- function(body, title, data) {
  rendered <- htmltools::renderTags(body)
  own <- htmltools::htmlDependency(
    "report", "1", report_file(""),
    script = dir(report_file(""), "[.]js$"),
    stylesheet = "report.css"
  )
  # The policy keeps the page from ever asking the network for anything.
  policy <- paste(
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval';",
    "style-src 'unsafe-inline'; img-src data:"
  )
  json <- jsonlite::toJSON(data, digits = 4, na = "null")
  enc2utf8(c(
    "<!DOCTYPE html>", "<html lang=\"en\">", "<head>",
    "<meta charset=\"utf-8\">",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
    "<meta http-equiv=\"Content-Security-Policy\"",
    paste0("content=\"", policy, "\">"),
    paste0("<title>", htmltools::htmlEscape(title), "</title>"),
    unlist(lapply(c(rendered$dependencies, list(own)), inlined)),
    "</head>", "<body>", rendered$html,
    "<script type=\"application/json\" id=\"data\">",
    gsub("<", "\\u003c", json, fixed = TRUE), "</script>", "</body>", "</html>"
  ))
}

inlined <- function(dependency) {
  folder <- dependency$src$file
  if (!is.null(dependency$package)) {
    folder <- system.file(folder, package = dependency$package)
  }
  element <- function(file, tag) {
    path <- file.path(folder, if (is.list(file)) file$src else file)
    lines <- readLines(path, encoding = "UTF-8", warn = FALSE)
    lines <- lines[!grepl("^(//|/[*])# sourceMappingURL=", lines)]
    # A style's image files cannot travel with the page.
    if (tag == "style") {
      lines <- gsub("url[(](?![\"']?data:)[^)]*[)]", "none", lines, perl = TRUE)
    }
    lines <- gsub(paste0("</", tag), paste0("<\\/", tag), lines, fixed = TRUE)
    c(paste0("<", tag, ">"), lines, paste0("</", tag, ">"))
  }
  c(
    lapply(dependency$stylesheet, element, "style"),
    lapply(dependency$script, element, "script")
  )
}

report_file <- function(name) {
  system.file("report", name, package = "uncertainsbm", mustWork = TRUE)
}
