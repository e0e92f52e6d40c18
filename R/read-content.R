# What a file holds, told from its bytes: an input table, or a network. `how` is
# from reading_settings().
file_content <- function(file, scratch, how) {
  text <- file_text(file, scratch, how)
  if (isTRUE(text$is_sheet)) how$sep <- "\t"
  start <- first_bytes(text$path, 2^16)
  start <- trim(chartr("\r", "\n", rawToChar(start[start < 128])))
  format <- Find(function(format) {
    grepl(paste0("(?is)^(", format$start, ")"), start, perl = TRUE)
  }, text_formats())
  if (is.null(format) || !is.null(c(how$sep, how$header, how$skip))) {
    return(text_table(text, scratch, how))
  }
  if (is.null(format$read)) fail(text$label, " is ", format$is, ".")
  format$read(text)
}

# Any file or sheet as plain text: what utf8_file() gives, and the `name` that
# it has inside any archive.
file_text <- function(file, scratch, how = list()) {
  name <- if (is.character(file)) {
    basename(if (is_url(file)) sub("[?#].*", "", file) else file)
  }
  label <- if (is.null(name)) "the connection" else describe(name)
  path <- unpacked(local_path(file, label, scratch), label, scratch)
  kind <- container_kind(path)
  if (kind %in% c("xlsx", "xls")) {
    return(sheet_text(path, kind, label, scratch, how))
  }
  if (!is.null(how$sheet)) {
    fail("`sheet` is for workbooks, but ", label, " is not one. Leave it out.")
  }
  text <- utf8_file(path, label, scratch, how$encoding)
  c(text, list(name = c(name, basename(path))))
}

# The kinds of text that are not tables: how each starts, and either what reads
# it, or what it is and what to do.
text_formats <- function() {
  after <- function(lines, start) paste0("(\\s|", lines, ")*+", start)
  xml <- function(root) {
    prolog <- "<\\?.*?>|<!--.*?-->|<!DOCTYPE([^[>]|\\[.*?\\])*>"
    after(prolog, paste0("<(\\w+:)?", root, "[\\s/>]"))
  }
  list(
    list(
      start = xml("html"),
      is = "a web page, not a network. Download the file itself again"
    ),
    list(start = xml("graphml"), read = graphml_network),
    list(start = xml("graph"), read = xgmml_network),
    list(
      start = "<[?!]|<(entrySet|gexf|sbml|rdf:RDF)\\b",
      is = "XML, but not GraphML or XGMML. Export it as one, or as a table"
    ),
    list(
      start = "\\[\\s*\\{\\s*\"(CXVersion|hasFragments|numberVerif|metaData)",
      is = "in Cytoscape's CX format. Export it as Cytoscape.js JSON or XGMML"
    ),
    list(
      start = "[[\\s]*\\{\\s*(u?'[^']*'\\s*:|\\w+\\s*:\\s*[[{'\"])",
      is = paste(
        "an object as Python or JavaScript prints it, and not JSON. Save it",
        "with json.dump() or JSON.stringify()"
      )
    ),
    list(start = "\\[\\s*[]{]|\\{\\s*\"", read = json_content),
    list(
      start = after("#\\N*|\\w+\\s+(\"[^\"]*\"|[\\d.]+)", "graph\\s*\\["),
      read = gml_network
    ),
    list(
      start = after("%\\N*", "\\*(vertices|network)\\s"),
      read = pajek_network
    ),
    list(
      start = "%%MatrixMarket",
      is = "a Matrix Market file. Pass on Matrix::readMM() of it"
    ),
    list(
      start = "version \\S*git-lfs",
      is = "a Git LFS pointer, not the data. Download the file itself"
    ),
    list(
      start = "Error\tErrorMessage",
      is = "an error report from STRING. Read it, and correct the query"
    )
  )
}
