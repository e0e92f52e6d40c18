# Replicates in each of their forms, as the rows that tally_trials() takes.

listed_trials <- function(x, how) {
  if (!is.list(x) || is.object(x) || length(x) == 0) {
    fail(
      "`x` must be a list of replicate networks or a long table, not ",
      describe(x), "."
    )
  }
  parts <- Map(one_replicate, x, paste("replicate", seq_along(x)), list(how))
  field <- function(name) unname(lapply(parts, `[[`, name))
  sizes <- unlist(field("vertex_count"))
  names <- unique(unlist(field("names")))
  unnamed <- which(lengths(field("names")) < sizes)
  if (length(unnamed) > 0 && (length(names) > 0 || any(sizes != sizes[1]))) {
    fail(
      "The vertices of replicate ", unnamed[1], " have no names, so they ",
      "cannot be matched with the others'. Name the vertices of all, or give ",
      "all the same vertices in the same order."
    )
  }
  ends <- lapply(parts, function(part) {
    if (length(names) > 0) part$ends[] <- match(part$names, names)[part$ends]
    part$ends
  })
  list(
    ends = do.call(rbind, unname(ends)), hit = unlist(field("hit")),
    replicate = rep(seq_along(parts), lengths(field("hit"))),
    count = length(parts), names = if (length(names) > 0) names,
    vertex_count = max(sizes, length(names)),
    ordered = all(vapply(field("ordered"), isTRUE, TRUE)),
    bait_column = unique(unlist(field("bait_column")))
  )
}

one_replicate <- function(x, label, how) {
  if (is.matrix(x) && is_edge_matrix(x)) x <- as.data.frame(unclass(x))
  if (is.data.frame(x)) {
    table_trials(x, how, label)
  } else if (igraph::is_igraph(x)) {
    graph_trials(x, how, label)
  } else if (is.matrix(x) || inherits(x, "Matrix")) {
    edges <- matrix_edges(x, reading_settings())
    list(
      ends = edges$ends, hit = as_hits(edges$score, edges$place, label),
      vertex_count = edges$vertex_count, names = edges$vertex[["name"]]
    )
  } else {
    fail(
      "A replicate must be an igraph graph, a table of pairs or a matrix, but ",
      label, " is ", describe(x), ". Read a file first, as with read.delim()."
    )
  }
}

graph_trials <- function(graph, how, label) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  hit <- rep(TRUE, nrow(ends))
  if (!is.null(how$detected) && nrow(ends) > 0) {
    edge <- attribute_list(graph, "edge")
    if (!is_string(how$detected) || !how$detected %in% names(edge)) {
      fail(
        "`detected` must name an edge attribute of ", label, ", not ",
        describe(how$detected), ". ", present_attributes(names(edge))
      )
    }
    hit <- as_hits(edge[[how$detected]], edge_place, label)
  }
  names <- if (igraph::is_named(graph)) id_text(vertex_values(graph, "name"))
  bad <- which(is.na(names) | duplicated(names))[1]
  if (!is.na(bad)) {
    fail(
      "Vertex names must be distinct and not missing, but vertex ", bad, " of ",
      label, " is ", describe(names[bad]), ". Correct it."
    )
  }
  list(
    ends = ends, hit = hit, vertex_count = igraph::vcount(graph), names = names,
    ordered = igraph::is_directed(graph)
  )
}

table_trials <- function(frame, how, label, replicate = NULL) {
  table <- frame_table(frame, label)
  columns <- table$read()
  run <- find_column(table, replicate, "replicate")
  detected <- find_column(table, how$detected, "detected")
  ends <- replicate_ends(table, how, c(run, detected))
  vertices <- number_vertices(columns[ends], list(), table$place)
  runs <- if (is.null(run)) rep(1L, nrow(frame)) else columns[[run]]
  gap <- which(!stats::complete.cases(vertices$ends, runs))[1]
  if (!is.na(gap)) {
    fail(
      "Each row needs two vertex names", if (!is.null(run)) " and a replicate",
      ", but one is missing on ", table$place(gap), ". Correct or remove it."
    )
  }
  hit <- if (is.null(detected)) {
    rep(TRUE, nrow(frame))
  } else {
    as_hits(columns[[detected]], function(row) paste("row", row), label)
  }
  names <- vertices$attributes$name
  list(
    ends = vertices$ends, hit = hit, replicate = match(runs, unique(runs)),
    count = length(unique(runs)), vertex_count = length(names), names = names,
    ordered = TRUE,
    bait_column = grep("bait", table$names[ends], ignore.case = TRUE)
  )
}

replicate_ends <- function(table, how, taken) {
  ends <- c(
    find_column(table, how$from, "from"), find_column(table, how$to, "to")
  )
  if (length(ends) == 1) fail("Set both `from` and `to`.")
  if (length(ends) == 0) ends <- known_ends(table$names)
  if (length(ends) == 0) {
    ends <- setdiff(seq_along(table$names), c(taken, row_number_column(table)))
    if (length(ends) > 2) {
      message(
        "Reading the vertices of ", table$label, " from ",
        paste(column_label(table, ends[1:2]), collapse = " and "), "."
      )
    }
    ends <- utils::head(ends, 2)
  }
  if (length(ends) < 2 || anyDuplicated(c(ends, taken))) {
    fail(
      "`from`, `to`, `replicate` and `detected` must be different columns. ",
      "Those of ", table$label, " are ",
      column_list(table, seq_along(table$names)), "."
    )
  }
  ends
}

as_hits <- function(values, place, label) {
  is_count <- is.numeric(values) || is.logical(values)
  bad <- if (is_count) which(values < 0)[1] else which(!is.na(values))[1]
  if (!is.na(bad)) {
    fail(
      "A detection must be TRUE, FALSE, NA or a number of at least 0, but ",
      place(bad), " of ", label, " has ", describe(values[[bad]]),
      ". Convert it."
    )
  }
  values > 0
}
