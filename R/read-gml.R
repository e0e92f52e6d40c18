# GML is a nested list of keys and values. igraph's parser refuses Gephi's ids,
# reads a missing score as 0, and ignores an edge's own direction.

gml_network <- function(file) {
  label <- file$label
  gml <- gml_entries(file)
  lists <- function(key) which(gml$key %in% key & gml$is_list)
  graph <- lists("graph")
  if (length(graph) != 1) reject_part(label, counted(length(graph), "graph"))
  if (any(gml$parent[lists(c("node", "edge"))] != graph)) {
    reject_part(label, "nodes or edges outside its graph")
  }
  vertex <- gml_values(gml, lists("node"), label)
  edge <- gml_values(gml, lists("edge"), label)
  own <- c("source", "target", "directed")
  ends <- lapply(edge[own], padded, length(lists("edge")))
  whole <- gml$value[gml$key == "directed" & gml$parent == graph][1]
  network <- listed_network(
    padded(vertex[["id"]], length(lists("node"))),
    typed_attributes(vertex[names(vertex) != "id"]), ends,
    edge[!names(edge) %in% own], label, "GML",
    !is_yes(ifelse(is.na(ends[[3]]), whole, ends[[3]]))
  )
  # Gephi's name for the weight.
  if ("value" %in% names(edge)) network$usual_score <- "value"
  network
}

gml_entries <- function(file) {
  text <- whole_text(file)
  check_brackets(text, "\"[^\"]*+\"|#\\N*", file$label)
  token <- "\"[^\"]*+\"|#\\N*|[][\"]|[^][\\s\"]++"
  found <- gregexpr(token, text, perl = TRUE, useBytes = TRUE)
  tokens <- `Encoding<-`(regmatches(text, found)[[1]], "UTF-8")
  tokens <- tokens[!startsWith(tokens, "#")]
  closes <- tokens == "]"
  depth <- cumsum((tokens == "[") - closes)
  is_key <- cumsum(!closes) %% 2 == 1
  bad <- tokens == "\"" | depth < 0 | (is_key & !grepl("^[A-Za-z_]", tokens))
  bad[length(bad)] <- bad[length(bad)] || depth[length(depth)] > 0
  if (any(bad) || is_key[length(is_key)]) {
    last <- c(which(bad), length(bad))[1]
    near <- paste(tokens[max(1, last - 5):last], collapse = " ")
    reject_invalid(file, "GML", paste("It breaks at", describe(near)))
  }
  values <- tokens[!is_key & !closes]
  list(
    key = tokens[is_key], is_list = values == "[",
    value = gsub("\"", "", values, fixed = TRUE),
    parent = parents_of(depth[is_key])
  )
}

# Lists within an element say how to draw it. NetworkX writes a list of values
# by repeating their key.
gml_values <- function(gml, elements, label) {
  rows <- which(gml$parent %in% elements & !gml$is_list)
  keys <- gml$key[rows]
  vital <- per_value(keys, names_a_score) |
    keys %in% c("id", "source", "target", "value")
  early <- duplicated(paste(gml$parent[rows], keys), fromLast = TRUE) & !vital
  if (any(early)) {
    listed <- backticked(unique(keys[early]))
    message("Keeping the last value of each ", listed, " list.")
  }
  rows <- rows[!early]
  values <- without_entities(gml$value[rows])
  element_columns(elements, gml$parent[rows], gml$key[rows], values, label)
}

# The parent of each element of a document, from their depths; 0 at the top.
parents_of <- function(depth) {
  place <- as.double(depth) * length(depth) + seq_along(depth)
  order <- order(depth)
  c(0L, order)[findInterval(place - length(depth), place[order]) + 1L]
}

# GML has HTML's entities, such as &amp; and &eacute;.
without_entities <- function(text) {
  coded <- grep("&", text, fixed = TRUE)
  if (length(coded) > 0) {
    page <- paste0("<p>", gsub("<", "&lt;", text[coded]), "</p>", collapse = "")
    page <- xml2::read_html(charToRaw(page), "UTF-8")
    text[coded] <- xml2::xml_text(xml2::xml_find_all(page, "//p"))
  }
  text
}
