# What a reference says of each edge: TRUE, FALSE or NA. The attribute `unused`
# counts labelled pairs that are not edges of the graph. With `directed`, a pair
# labels only the edge from its first vertex to its second.
reference_labels <- function(graph, reference, numbers_are_names,
                             directed = FALSE) {
  locate <- function(columns) vertex_numbers(graph, columns, numbers_are_names)
  reference <- plain_reference(reference, graph)
  if (length(dim(reference)) == 2) {
    labels_from_pairs(graph, labelled_table(reference), locate, directed)
  } else if (is.list(reference) && !igraph::is_igraph(reference)) {
    if (is_two_sided(reference)) {
      labels_from_pairs(graph, stacked_sides(reference), locate, directed)
    } else {
      labels_from_complexes(graph, reference, locate)
    }
  } else {
    labels_along_edges(graph, reference)
  }
}

note_unused_pairs <- function(labels) {
  unused <- sum(attr(labels, "unused"))
  if (unused > 0) {
    message(
      "Leaving out ", counted(unused, "pair"), " of `reference` with no edge ",
      "in the graph, and so no score."
    )
  }
}

reference_forms <- paste(
  "`reference` must be a table of two name columns and a TRUE/FALSE column, a",
  "list of `positives` and `negatives` tables, TRUE, FALSE or NA for each",
  "edge, or a list, table or file of complexes"
)

labels_along_edges <- function(graph, reference) {
  if (!is.atomic(reference) || length(reference) != igraph::ecount(graph)) {
    fail(
      reference_forms, ", not ", describe(reference), ". The graph has ",
      counted(igraph::ecount(graph), "edge"), "."
    )
  }
  as_labels(reference, "edge")
}

label_words <- c(
  "1" = TRUE, "true" = TRUE, "yes" = TRUE, "positive" = TRUE,
  "0" = FALSE, "false" = FALSE, "no" = FALSE, "negative" = FALSE
)

is_labels <- function(values) {
  all(tolower(trimws(unique(values))) %in% c(names(label_words), NA))
}

as_labels <- function(values, place) {
  if (is.logical(values)) {
    return(as.vector(values))
  }
  distinct <- unique(values[!is.na(values)])
  meaning <- unname(label_words[tolower(trimws(distinct))])
  if (anyNA(meaning)) {
    at <- match(distinct[is.na(meaning)][1], values)
    fail(
      "The labels in `reference` must be TRUE or FALSE, 1 or 0, or NA, but ",
      place, " ", at, " has ", describe(as.vector(values[at])), "."
    )
  }
  meaning[match(values, distinct)]
}

labelled_table <- function(table) {
  columns <- pair_columns(table, "reference")
  others <- columns$others
  if (length(others) == 0) {
    fail(
      "`reference` has two columns, so no pair is marked as false. Add a ",
      "TRUE/FALSE column, or give list(positives = , negatives = ). For a ",
      "table of complexes and their members, give split(member, complex)."
    )
  }
  if (length(others) > 1) {
    usable <- vapply(others, is_labels, NA)
    if (sum(usable) != 1) {
      fail(
        "`reference` must have one TRUE/FALSE or 1/0 column, but has ",
        sum(usable), " among ", backticked(names(others)),
        ". Keep the two name columns and the label."
      )
    }
    others <- others[usable]
  }
  list(ends = columns$ends, real = as_labels(others[[1]], "row"))
}

side_names <- function(reference) {
  sub("^(pos|neg)(itives?|atives?)?$", "\\1", tolower(names(reference)))
}

is_two_sided <- function(reference) {
  length(reference) <= 2 && any(side_names(reference) %in% c("pos", "neg"))
}

stacked_sides <- function(reference) {
  at <- match(c("pos", "neg"), side_names(reference))
  if (anyNA(at)) fail("`reference` must have both `positives` and `negatives`.")
  sides <- lapply(at, function(i) {
    side <- reference[[i]]
    if (igraph::is_igraph(side)) side <- igraph::as_edgelist(side)
    pair_columns(side, paste0("reference$", names(reference)[i]))$ends
  })
  ends <- Map(function(one, other) {
    if (is.numeric(one) && is.numeric(other)) {
      return(c(one, other))
    }
    c(id_text(one), id_text(other))
  }, sides[[1]], sides[[2]])
  sizes <- vapply(sides, function(side) length(side[[1]]), 0L)
  list(ends = ends, real = rep(c(TRUE, FALSE), sizes))
}

labels_from_pairs <- function(graph, pairs, locate, directed) {
  numbers <- locate(pairs$ends)
  check_some_found(graph, unlist(numbers), pairs$ends[[1]])
  keys <- pair_keys(numbers[[1]], numbers[[2]], directed)
  known <- which(!is.na(keys) & !is.na(pairs$real))
  real <- pairs$real[known]
  clash <- known[real != real[match(keys[known], keys[known])]]
  if (length(clash) > 0) {
    fail(
      "`reference` has the pair ", id_text(pairs$ends[[1]][clash[1]]),
      if (directed) " -> " else " -- ", id_text(pairs$ends[[2]][clash[1]]),
      " as both positive and negative. Keep one label."
    )
  }
  edges <- igraph::as_edgelist(graph, names = FALSE)
  row <- match(pair_keys(edges[, 1], edges[, 2], directed), keys[known])
  used <- sum(keys[known] %in% keys[known][unique(row)])
  structure(real[row], unused = sum(!is.na(pairs$real)) - used)
}

# An edge is positive within a complex, and negative between two proteins that
# are both in complexes, but share none.
labels_from_complexes <- function(graph, complexes, locate) {
  is_members <- function(x) is.null(x) || (is.atomic(x) && is.null(dim(x)))
  odd <- which(!vapply(complexes, is_members, NA))
  if (length(odd) > 0) {
    fail(
      reference_forms, ", each a vector of names, but element ", odd[1],
      " is of class ", class(complexes[[odd[1]]])[1], "."
    )
  }
  members <- lapply(complexes, as.vector)
  if (!all(vapply(members, is.numeric, NA) | lengths(members) == 0)) {
    members <- lapply(members, id_text)
  }
  members <- c(unlist(members, use.names = FALSE), integer())
  vertex <- locate(list(members))[[1]]
  check_some_found(graph, vertex, members)
  complex <- rep(seq_along(complexes), lengths(complexes))[!is.na(vertex)]
  vertex <- vertex[!is.na(vertex)]
  belongs <- Matrix::sparseMatrix(
    complex, vertex,
    x = 1, dims = c(length(complexes), igraph::vcount(graph))
  )
  edges <- igraph::as_edgelist(graph, names = FALSE)
  known <- which(edges[, 1] %in% vertex & edges[, 2] %in% vertex)
  at_end <- function(end) belongs[, edges[known, end], drop = FALSE]
  shared <- Matrix::colSums(at_end(1) * at_end(2))
  replace(rep(NA, nrow(edges)), known, shared > 0)
}

check_some_found <- function(graph, numbers, given) {
  if (length(numbers) > 0 && all(is.na(numbers))) {
    names <- vertex_values(graph, "name")
    fail(
      "None of the vertices in `reference` is in the graph: it has ",
      describe(given[[1]]), ", while the graph has ",
      if (length(names) == 0) "no vertex names" else describe(names[[1]]),
      ". Use the same kind of identifier in both."
    )
  }
}
