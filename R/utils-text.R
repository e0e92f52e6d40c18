# Identifiers as UTF-8 text: 100000 reads the same from an integer or a double.
id_text <- function(x) {
  if (is.list(x)) {
    return(unname(vapply(x, function(one) id_text(unlist(one))[1], "")))
  }
  text <- as.character(x)
  if (is.double(x) && is.numeric(x) && !inherits(x, "integer64")) {
    whole <- which(x == trunc(x) & abs(x) < 1e21)
    text[whole] <- sprintf("%.0f", x[whole] + 0)
  }
  invalid <- which(!validUTF8(text) & Encoding(text) != "latin1")
  text[invalid] <- iconv(text[invalid], "CP1252", "UTF-8", sub = "byte")
  enc2utf8(text)
}

# Also strips no-break and zero-width spaces, which come from pasted web pages.
trim <- function(text) {
  text <- as.character(text)
  edged <- which(grepl("^[^!-~]|[^!-~]$", text, perl = TRUE, useBytes = TRUE))
  space <- "[\\s\u00a0\u2007\u202f\u200b\u3000\ufeff]+"
  edges <- paste0("^", space, "|", space, "$")
  text[edged] <- gsub(edges, "", id_text(text[edged]), perl = TRUE)
  text
}

# What stands where a name is missing. "NA" is not among them: it names a gene.
is_placeholder <- function(names) {
  marks <- "^([-.?_*/\u2010-\u2015\u2212 ]*|#?[Nn]/[Aa]|<NA>|\\\\N|\\(null\\))$"
  is.na(names) | grepl(marks, names, perl = TRUE)
}

# Case and punctuation change as a table passes through other programs.
plain_name <- function(names) {
  tolower(gsub("[^A-Za-z0-9]", "", names, useBytes = TRUE))
}

# The distinct `values` of a column, and the `index` of each row among them.
distinct_cells <- function(x) {
  if (is.factor(x)) {
    return(list(values = levels(x), index = x))
  }
  values <- unique(x)
  list(values = values, index = match(x, values))
}

per_value <- function(x, convert) {
  cells <- distinct_cells(x)
  convert(cells$values)[cells$index]
}
