# What a file holds, told from its bytes: an input table, or a network. `how` is
# from reading_settings().
file_content <- function(file, scratch, how) {
  text <- file_text(file, scratch, how)
  if (isTRUE(text$is_sheet)) how$sep <- "\t"
  start <- readBin(text$path, "raw", 2^16)
  start <- trim(chartr("\r", "\n", rawToChar(start[start < 128])))
  formats <- text_formats()
  format <- Position(function(pattern) {
    grepl(paste0("(?is)^(", pattern, ")"), start, perl = TRUE)
  }, formats[c(TRUE, FALSE)])
  if (is.na(format) || !is.null(c(how$sep, how$header, how$skip))) {
    return(text_table(text, scratch, how))
  }
  read <- formats[[2 * format]]
  if (is.function(read)) read(text) else fail(text$label, " is ", read, ".")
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
  fail_if(!is.null(how$sheet),
    "`sheet` is for workbooks, but ", label, " is not one. Leave it out."
  )
  text <- utf8_file(path, label, scratch, how$encoding)
  c(text, list(name = c(name, basename(path))))
}

# The kinds of text that are not tables: how each starts, followed by what reads
# it, or by what it is and what to do.
text_formats <- function() {
  after <- function(lines, start) paste0("(\\s|", lines, ")*+", start)
  xml <- function(root) {
    prolog <- "<\\?.*?>|<!--.*?-->|<!DOCTYPE([^[>]|\\[.*?\\])*>"
    after(prolog, paste0("<(\\w+:)?", root, "[\\s/>]"))
  }
  list(
    xml("html"), "a web page, not a network. Download the file itself again",
    xml("graphml"), graphml_network,
    xml("graph"), xgmml_network,
    "<[?!]|<(entrySet|gexf|sbml|rdf:RDF)\\b",
    "XML, but not GraphML or XGMML. Export it as one, or as a table",
    "\\[\\s*\\{\\s*\"(CXVersion|hasFragments|numberVerif|metaData)",
    "in Cytoscape's CX format. Export it as Cytoscape.js JSON or XGMML",
    "[[\\s]*\\{\\s*(u?'[^']*'\\s*:|\\w+\\s*:\\s*[[{'\"])",
    "printed Python or JavaScript, not JSON. Save it with json.dump()",
    "\\[\\s*[]{]|\\{\\s*\"", json_content,
    after("#\\N*|\\w+\\s+(\"[^\"]*\"|[\\d.]+)", "graph\\s*\\["), gml_network,
    after("%\\N*", "\\*(vertices|network)\\s"), pajek_network,
    "%%MatrixMarket", "a Matrix Market file. Pass on Matrix::readMM() of it",
    "version \\S*git-lfs", "a Git LFS pointer. Download the file itself",
    "Error\tErrorMessage", "an error report from STRING. Correct the query"
  )
}
