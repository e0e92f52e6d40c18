# What a file holds, told from its bytes: an input table, or an igraph graph.
# `how` is from reading_settings().
file_content <- function(file, scratch, how) {
  label <- if (is.character(file)) {
    describe(basename(if (is_url(file)) sub("[?#].*", "", file) else file))
  } else {
    "the connection"
  }
  path <- unpacked(local_path(file, label, scratch), label, scratch)
  kind <- container_kind(path)
  if (kind %in% c("xlsx", "xls")) {
    return(workbook_table(path, kind, label, scratch, how))
  }
  if (!is.null(how$sheet)) {
    fail("`sheet` is for workbooks, but ", label, " is not one. Leave it out.")
  }
  text <- utf8_file(path, label, scratch, how$encoding)
  start <- first_bytes(text$path, 2^16)
  start <- trim(chartr("\r", "\n", rawToChar(start[start < 128])))
  format <- Find(function(format) {
    grepl(paste0("(?is)^(", format$start, ")"), start, perl = TRUE)
  }, text_formats())
  if (is.null(format) || !is.null(c(how$sep, how$header, how$skip))) {
    return(text_table(text, how))
  }
  if (is.null(format$read)) fail(label, " is ", format$is, ".")
  format$read(whole_text(text$path, label), label, scratch)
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
    list(start = xml("graphml"), read = graphml_graph),
    list(start = xml("graph"), read = xgmml_graph),
    list(
      start = "<[?!]|<(entrySet|gexf|sbml|rdf:RDF)\\b",
      is = "XML, but not GraphML or XGMML. Export it as one, or as a table"
    ),
    list(
      start = "\\[\\s*\\{\\s*\"(CXVersion|hasFragments|numberVerif|metaData)",
      is = "in Cytoscape's CX format. Export it as Cytoscape.js JSON or XGMML"
    ),
    list(start = "\\[\\s*[]{]|\\{\\s*\"", read = json_content),
    list(
      start = after("#\\N*|\\w+\\s+(\"[^\"]*\"|[\\d.]+)", "graph\\s*\\["),
      read = gml_graph
    ),
    list(
      start = after("%\\N*", "\\*(vertices|network)\\s"), read = pajek_graph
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
