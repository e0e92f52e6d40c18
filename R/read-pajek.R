# Pajek's sections of vertices, edges and arcs. igraph's parser gives all edges
# the direction of one section, and reads a missing weight as 0.

pajek_network <- function(file) {
  label <- file$label
  lines <- trim(strsplit(whole_text(file), "\n", fixed = TRUE)[[1]])
  lines <- lines[nzchar(lines) & !grepl("^%|^\\*network\\b", lines, TRUE)]
  is_head <- startsWith(lines, "*")
  heads <- tolower(captured(lines[is_head], "^.(\\w*)"))
  other <- grep("^(vertices|matrix|(edges|arcs)(list)?)$", heads, invert = TRUE)
  if (length(other) > 0) reject_part(label, paste0("*", heads[other[1]]))
  networks <- sum(heads == "vertices")
  if (networks != 1) reject_part(label, counted(networks, "network"))
  # A second count parts the vertices into two sides.
  counts <- parse_numbers(strsplit(lines[1], "\\s+")[[1]][2:3])
  check_limit(counts[1], "vertices", label)
  kind <- heads[cumsum(is_head)][!is_head]
  rows <- split(lines[!is_head], factor(kind == "vertices", c(TRUE, FALSE)))
  numbers <- parse_numbers(captured(rows[[1]], "^(\\S+)"))
  edges <- pajek_edges(rows[[2]], kind[kind != "vertices"], counts)
  ids <- seq_len(max(counts[1], 0, na.rm = TRUE))
  known <- c(numbers, edges$from, edges$to) %in% ids
  fits <- all(edges$whole, counts[1] >= 0, !duplicated(numbers), known)
  fail_if(!isTRUE(fits),
    "The vertices, edges or matrix of ", label, " do not fit its line ",
    describe(lines[1]), ". It may be truncated: export it again."
  )
  # What follows a label says how to draw it.
  labels <- captured(rows[[1]], "^\\S+\\s+(?|\"([^\"]*)\"|(\\S+))")
  vertex <- list()
  if (!all(is.na(labels))) vertex$name <- labels[match(ids, numbers)]
  if (!is.na(counts[2])) vertex$type <- ids > counts[2]
  network <- listed_network(
    ids, vertex, edges[c("from", "to")],
    if (all(is.na(edges$weight))) list() else edges["weight"], label, "Pajek",
    edges$undirected
  )
  replace(network, "filling", edges["filling"])
}

pajek_edges <- function(lines, kind, counts) {
  rows <- strsplit(lines, "\\s+")
  fields <- as.character(unlist(rows))
  row <- rep(seq_along(rows), lengths(rows))
  column <- sequence(lengths(rows))
  numbers <- parse_numbers(fields)
  is_cell <- kind[row] == "matrix"
  is_list <- endsWith(kind, "list")
  offset <- max(counts[2], 0, na.rm = TRUE)
  shape <- c(if (offset > 0) offset else counts[1], counts[1] - offset)
  widths <- lengths(rows)[kind == "matrix"]
  line <- cumsum(kind == "matrix")[row]
  is_pair <- ifelse(is_cell, line != column + offset, column == 2)
  ends <- which(is_pair | (is_list[row] & column > 2))
  is_cell <- is_cell[ends]
  weight <- fields[ends + !is_cell]
  weighted <- row[ends + 1] == row[ends] & grepl("^[-+.0-9]", weight)
  list(
    from = ifelse(is_cell, line[ends], numbers[ends - column[ends] + 1]),
    filling = which(is_cell & numbers[ends] == 0),
    to = ifelse(is_cell, column[ends] + offset, numbers[ends]),
    weight = ifelse(is_cell | (weighted & !is_list[row[ends]]), weight, NA),
    undirected = startsWith(kind, "edges")[row[ends]],
    whole = isTRUE(all(
      length(widths) %in% c(0, shape[1]), widths == shape[2],
      lengths(rows) > 1 | is_list | kind == "matrix"
    ))
  )
}

# The first group of `pattern` in each text, or NA.
captured <- function(text, pattern) {
  found <- sub(paste0(pattern, ".*"), "\\1", text, perl = TRUE)
  replace(found, !grepl(pattern, text, perl = TRUE), NA)
}
