# GML and Pajek are parsed by igraph, which skips or invents what it does not
# expect, differently in each release. So it gets text that all read alike.

gml_graph <- function(text, label, scratch) {
  quoted <- "\"[^\"]*+\""
  unquoted <- function(text, pattern, replacement = "") {
    replace_bytes(text, paste0(quoted, "(*SKIP)(*FAIL)|", pattern), replacement)
  }
  text <- unquoted(text, "#\\N*")
  check_brackets(text, quoted, label)
  text <- unquoted(text, "\\bgraph\\s*\\[", "\002")
  graphs <- sum(charToRaw(text) == 2)
  if (graphs != 1) reject_part(label, counted(graphs, "graph"))
  text <- replace_bytes(text, "^[^\002]*\002", "graph [")
  # Drawings go, and numbers become text, so that a missing one is not 0.
  text <- unquoted(text, paste0(
    "\\b(?!(?:graph|node|edge)\\b)\\w++\\s*",
    "(\\[(?:", quoted, "|[^][\"]++|(?1))*+\\])"
  ))
  text <- unquoted(text, paste0(
    "\\b(?:id|source|target|directed)\\s+[^]\\s\"]+(*SKIP)(*FAIL)|",
    "\\b(\\w+)\\s+([^][\\s\"]+)"
  ), "\\1 \"\\2\"")
  check_gml_keys(text, quoted, label)
  # Only some releases decode entities, so they are hidden from all.
  text <- gsub("&", "\001", text, fixed = TRUE, useBytes = TRUE)
  graph <- igraph_file(text, "GML", label, scratch)
  marked <- unquoted(text, "\\b(node|edge)\\s*\\[", "\002")
  listed <- sum(charToRaw(marked) == 2)
  if (listed != igraph::vcount(graph) + igraph::ecount(graph)) {
    reject_part(label, "nodes or edges outside its graph")
  }
  values <- function(kind) lapply(attribute_list(graph, kind), gml_decoded)
  vertex <- values("vertex")
  ends <- igraph::as_edgelist(graph, names = FALSE)
  ids <- vertex[["id"]]
  listed_graph(
    ids, typed_attributes(vertex[names(vertex) != "id"]),
    list(ids[ends[, 1]], ids[ends[, 2]]), values("edge"), label, "GML"
  )
}

# igraph keeps the last value of a key, which NetworkX repeats to write a list.
check_gml_keys <- function(text, quoted, label) {
  text <- replace_bytes(text, quoted, " 0 ")
  twice <- "\\b(?!(?:node|edge)\\b)([A-Za-z_]\\w*+)(?=[^][]*?\\b\\1\\s)"
  found <- gregexpr(twice, text, perl = TRUE, useBytes = TRUE)
  keys <- unique(regmatches(text, found)[[1]])
  vital <- names_a_score(keys) | keys %in% c("id", "source", "target")
  if (any(vital)) reject_two_values(label, keys[vital][1])
  if (length(keys) > 0) {
    message("Keeping the last value of each ", backticked(keys), " list.")
  }
}

gml_decoded <- function(x) {
  x <- as_utf8(x)
  coded <- grep("\001", x, fixed = TRUE)
  if (length(coded) > 0) {
    page <- gsub("<", "&lt;", chartr("\001", "&", x[coded]), fixed = TRUE)
    page <- paste0("<p>", page, "</p>", collapse = "")
    page <- xml2::read_html(charToRaw(page), "UTF-8")
    x[coded] <- xml2::xml_text(xml2::xml_find_all(page, "//p"))
  }
  x
}

pajek_graph <- function(text, label, scratch) {
  lines <- trim(strsplit(text, "\n", fixed = TRUE)[[1]])
  lines <- lines[nzchar(lines) & !grepl("^%|^\\*network\\b", lines, TRUE)]
  is_head <- startsWith(lines, "*")
  kind <- tolower(sub("^.(\\w*).*", "\\1", lines[is_head]))[cumsum(is_head)]
  kind <- sub("^arcs", "edges", kind)
  counts <- parse_numbers(strsplit(lines[1], "\\s+")[[1]][2:3])
  check_pajek(lines, is_head, kind, counts, label)
  is_row <- !is_head & kind != "vertices"
  form <- c(kind[is_row], "edges")[1]
  rows <- gsub("(^|\\s)[.]", "\\10.", lines[is_row], perl = TRUE)
  # What follows a label or a weight says how to draw it.
  labelled <- "^(\\S+\\s+(\"[^\"]*\"|\\S+)).*"
  vertices <- sub(labelled, "\\1", lines[!is_head & !is_row], perl = TRUE)
  if (form == "edges") {
    weights <- sub("^(\\S+\\s+){2}([-+0-9]\\S*).*|.*", "\\2", rows, perl = TRUE)
    rows <- sub("^(\\S+\\s+\\S+).*", "\\1", rows, perl = TRUE)
  }
  head <- paste0("*", sub("^edges", "arcs", form))
  text <- c(lines[1], vertices, head, rows)
  graph <- igraph_file(paste(text, collapse = "\n"), "Pajek", label, scratch)
  vertex <- lapply(attribute_list(graph, "vertex"), as_utf8)
  edge <- attribute_list(graph, "edge")
  if (form == "edges" && any(nzchar(weights))) edge$weight <- weights
  ends <- igraph::as_edgelist(graph, names = FALSE)
  listed_graph(
    seq_len(counts[1]), vertex[names(vertex) != "id"],
    list(ends[, 1], ends[, 2]), edge, label, "Pajek"
  )
}

check_pajek <- function(lines, is_head, kind, counts, label) {
  networks <- sum(is_head & kind == "vertices")
  other <- setdiff(kind, c("vertices", "edges", "edgeslist", "matrix"))
  listed <- kind[!is_head & kind != "vertices"]
  if (length(other) > 0) reject_part(label, paste0("a section *", other[1]))
  if (networks != 1) reject_part(label, counted(networks, "network"))
  if (length(unique(listed)) > 1) reject_part(label, "edges in several forms")
  limit <- file_limits$declared_vertices
  if (isTRUE(counts[1] > limit)) {
    reject_over_limit(label, "declares too many vertices", limit, "vertices")
  }
  vertices <- lines[!is_head & kind == "vertices"]
  numbers <- parse_numbers(sub("\\s.*", "", vertices))
  # A second count makes the matrix one between two sets of vertices.
  sides <- c(counts[2], counts[1] - counts[2])
  if (is.na(counts[2])) sides <- counts[c(1, 1)]
  cells <- lengths(strsplit(lines[!is_head & kind == "matrix"], "\\s+"))
  whole <- length(cells) %in% c(0, sides[1]) && all(cells == sides[2])
  in_range <- c(numbers >= 1, numbers <= counts[1], counts[1] >= 0)
  if (!isTRUE(whole && all(in_range) && !anyDuplicated(numbers))) {
    fail(
      "The vertices or the matrix of ", label, " do not fit its line ",
      describe(lines[1]), ". It may be truncated: export it again."
    )
  }
}

# A warning from igraph means that it left something out.
igraph_file <- function(text, format, label, scratch) {
  path <- tempfile(tmpdir = scratch)
  writeLines(text, path, useBytes = TRUE)
  reject <- function(error) reject_invalid(label, format, error, text)
  warned <- NULL
  graph <- withCallingHandlers(
    tryCatch(
      igraph::read_graph(path, format = tolower(format)),
      error = reject
    ),
    warning = function(warning) {
      warned <<- warning
      invokeRestart("muffleWarning")
    }
  )
  if (is.null(warned)) graph else reject(warned)
}
