# The elements of an XML file, in its order: the `name` and `parent` of each,
# and functions that give the `children`, or an `attribute`, of some. The
# attribute "#text" is their content.
xml_elements <- function(file, format) {
  bytes <- whole_bytes(file)
  xml <- in_core(function(report) plain_xml_cpp(bytes))
  if (is.null(xml)) {
    bytes <- rewritten_xml(bytes, file, format)
    xml <- in_core(function(report) plain_xml_cpp(bytes))
  }
  if (is.null(xml)) reject_invalid(file, format, "")
  xml$name <- as.character(xml$name)
  xml$children <- function(parents, called) {
    rows <- which(xml$name == called)
    rows <- rows[xml$parent[rows] %in% parents]
    rows[order(xml$parent[rows])]
  }
  xml$attribute <- function(rows, key) {
    text <- rep(NA_character_, length(rows))
    prefixed <- endsWith(as.character(names(xml$values)), paste0(":", key))
    for (found in c(xml$values[prefixed], xml$values[key])) {
      at <- match(rows, found$rows)
      text[!is.na(at)] <- as.character(found$text[at[!is.na(at)]])
    }
    text
  }
  xml
}

# The root as libxml2 spells it. The text is UTF-8 by now, whatever it declares.
rewritten_xml <- function(bytes, file, format) {
  text <- replace_bytes(rawToChar(bytes), "^[^<]*<\\?xml [^>]*>")
  if (grepl("<!ENTITY", text, fixed = TRUE, useBytes = TRUE)) {
    reject_part(file$label, "XML entities of its own")
  }
  # Cytoscape does not escape the network's title.
  text <- replace_bytes(text, "<dc:title>\\N*?</dc:title>")
  bare <- "(?s)<!\\[CDATA\\[.*?]]>(*SKIP)(*FAIL)|&(?!#?\\w+;)"
  bytes <- charToRaw(replace_bytes(text, bare, "&amp;"))
  # Other warnings are about namespaces, but an unknown entity is lost text.
  problem <- NULL
  note <- function(condition) {
    lost <- grepl("Entity", condition$message, useBytes = TRUE)
    if (lost || inherits(condition, "error")) problem <<- condition$message
    tryInvokeRestart("muffleWarning")
  }
  document <- tryCatch(error = note, withCallingHandlers(
    xml2::read_xml(bytes, "UTF-8", options = c("NONET", "NOCDATA")),
    warning = note
  ))
  too_deep <- any(grepl("depth", problem, useBytes = TRUE))
  if (too_deep) check_limit(Inf, "levels", file$label)
  if (!is.null(problem)) reject_invalid(file, format, problem)
  root <- xml2::xml_find_first(document, "/*", character())
  charToRaw(as.character(root, options = "as_xml"))
}
