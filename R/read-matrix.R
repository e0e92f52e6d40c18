matrix_edges <- function(x, kind) {
  if (kind != "undirected") {
    return(kind_matrix_edges(x, kind))
  }
  if (nrow(x) != ncol(x)) {
    fail(
      "An adjacency matrix must be square, not ", nrow(x), " by ", ncol(x),
      ". Give other data as a table with one row for each pair, or set ",
      "`bipartite = TRUE` if the rows and columns are two sides."
    )
  }
  names <- matrix_names(x)
  cells <- filled_cells(x)
  if (!is.null(rownames(x)) && !is.null(colnames(x))) {
    cells$column <- match(colnames(x), rownames(x))[cells$column]
  }
  # The diagonal holds no pairs, and one triangle is often blanked out with NA.
  side <- sign(cells$column - cells$row)
  sides <- unique(side[side != 0 & !is.na(cells$value)])
  keep <- side != 0 & (length(sides) != 1 | side %in% sides)
  note_loops(sum(side == 0 & !is.na(cells$value)))
  cells <- lapply(cells, `[`, keep)
  if (length(sides) == 2) cells <- upper_of_symmetric(cells, nrow(x), names)

  order <- order(pmin(cells$row, cells$column), pmax(cells$row, cells$column))
  ends <- cbind(cells$row[order], cells$column[order])
  new_scored_edges(
    ends, cells$value[order], nrow(x),
    vertex = if (is.null(names)) list() else list(name = names),
    place = function(rows) {
      paste("cell", cell_name(ends[rows, 1], ends[rows, 2], names))
    }
  )
}

matrix_names <- function(x) {
  names <- if (is.null(rownames(x))) colnames(x) else rownames(x)
  bad <- which(is.na(names) | duplicated(names))
  if (length(bad) > 0) {
    fail(
      "A matrix's names must be distinct and not missing, but number ", bad[1],
      " is ", describe(names[bad[1]]), ". Correct it."
    )
  }
  if (!is.null(colnames(x)) && !setequal(names, colnames(x))) {
    fail(
      "An adjacency matrix must have the same names on its rows and columns, ",
      "but ", describe(setdiff(names, colnames(x))[1]), " names only a row. ",
      "Give a bait-by-prey matrix as a table: as.data.frame(as.table(x)), ",
      "or set `directed = TRUE`. For two sides, set `bipartite = TRUE`."
    )
  }
  names
}

# The cells that are not zero, without making a sparse matrix dense.
filled_cells <- function(x) {
  if (is.matrix(x)) {
    if (!is.numeric(x) && !is.logical(x)) {
      fail("An adjacency matrix must hold numbers, not ", typeof(x), " values.")
    }
    at <- which(x != 0 | is.na(x), arr.ind = TRUE, useNames = FALSE)
    return(list(row = at[, 1], column = at[, 2], value = as.double(x[at])))
  }
  loadNamespace("Matrix")
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, class)
  }
  cells <- Matrix::mat2triplet(Matrix::drop0(x))
  list(row = cells$i, column = cells$j, value = cells$x)
}

upper_of_symmetric <- function(cells, size, names) {
  size <- as.double(size)
  mirror <- match(
    cells$column * size + cells$row, cells$row * size + cells$column
  )
  value <- cells$value
  other <- ifelse(is.na(mirror), 0, value[mirror])
  agree <- value == other | (is.na(value) & is.na(other)) |
    (is.finite(value - other) & abs(value - other) <= 1e-12 * abs(value))
  bad <- which(!agree | is.na(agree))[1]
  if (!is.na(bad)) {
    fail(
      "A matrix must be symmetric or fill only one triangle, but ",
      cell_name(cells$row[bad], cells$column[bad], names), " is ",
      describe(value[bad]), " and ",
      cell_name(cells$column[bad], cells$row[bad], names), " is ",
      describe(other[bad]), ". Make it symmetric first, as pmax(x, t(x)) ",
      "does, or set `directed = TRUE`."
    )
  }
  lapply(cells, `[`, cells$row < cells$column)
}

cell_name <- function(row, column, names) {
  label <- function(index) {
    if (is.null(names)) index else encodeString(names[index], quote = "\"")
  }
  paste0("[", label(row), ", ", label(column), "]")
}

# A matrix whose rows send to its columns, or are the other side from them.
# Without `directed` or `bipartite`, matrix_edges() reads it instead.
kind_matrix_edges <- function(x, kind) {
  vertices <- if (kind == "directed") senders_and_receivers(x) else two_sides(x)
  cells <- filled_cells(x)
  ends <- cbind(vertices$rows[cells$row], vertices$columns[cells$column])
  loop <- ends[, 1] == ends[, 2]
  note_loops(sum(loop & !is.na(cells$value)))
  kept <- which(!loop)
  kept <- kept[order(ends[kept, 1], ends[kept, 2])]
  label <- function(index, names) {
    if (is.null(names)) index else encodeString(names[index], quote = "\"")
  }
  new_scored_edges(
    ends[kept, , drop = FALSE], cells$value[kept],
    max(vertices$rows, vertices$columns, 0),
    vertex = vertices$attributes,
    place = function(rows) {
      paste0(
        "cell [", label(cells$row[kept[rows]], rownames(x)), ", ",
        label(cells$column[kept[rows]], colnames(x)), "]"
      )
    }
  )
}

# Three columns of 0 and 1 would otherwise pass for numbered pairs and scores.
is_matrix_of_kind <- function(x, kind) {
  kind != "undirected" && is.matrix(x) && is.numeric(x) && is_in_range(c(x)) &&
    is.null(known_ends(colnames(x)))
}

# The vertex of each of the `rows` and `columns`, and the vertex `attributes`.
senders_and_receivers <- function(x) {
  rows <- checked_dimnames(rownames(x), "row")
  columns <- checked_dimnames(colnames(x), "column")
  names <- union(rows, columns)
  if (!is.null(rows) && !is.null(columns)) {
    return(list(
      rows = match(rows, names), columns = match(columns, names),
      attributes = list(name = names)
    ))
  }
  if (nrow(x) != ncol(x)) {
    fail(
      "With `directed = TRUE`, a matrix of ", nrow(x), " by ", ncol(x),
      " needs names on its rows and columns, to tell which are the same ",
      "vertex. If none are, use `bipartite = TRUE` instead."
    )
  }
  list(
    rows = seq_len(nrow(x)), columns = seq_len(nrow(x)),
    attributes = if (is.null(names)) list() else list(name = names)
  )
}

two_sides <- function(x) {
  attributes <- list(type = rep(c(FALSE, TRUE), dim(x)))
  if (!is.null(unlist(dimnames(x)))) {
    side <- function(names, what, count) {
      if (is.null(names)) names <- sprintf("%s_%d", what, seq_len(count))
      checked_dimnames(names, what)
    }
    rows <- side(rownames(x), "row", nrow(x))
    columns <- side(colnames(x), "column", ncol(x))
    reject_both_sides(intersect(rows, columns), "names a row and a column")
    attributes$name <- c(rows, columns)
  }
  list(
    rows = seq_len(nrow(x)), columns = nrow(x) + seq_len(ncol(x)),
    attributes = attributes
  )
}

checked_dimnames <- function(names, what) {
  bad <- which(is.na(names) | duplicated(names))
  if (length(bad) > 0) {
    fail(
      "A matrix's names must be distinct and not missing, but ", what, " ",
      bad[1], " is ", describe(names[bad[1]]), ". Correct it."
    )
  }
  names
}

reject_both_sides <- function(vertices, how) {
  if (length(vertices) > 0) {
    fail(
      "With `bipartite = TRUE` a vertex lies on one side, but ",
      describe(vertices[1]), " ", how, ". If these are two vertices, rename ",
      "one. If they are one, as a bait may be a prey, use `directed = TRUE`."
    )
  }
}

# A table of row labels and then nothing but probabilities, as a matrix;
# otherwise NULL.
table_as_two_sides <- function(table) {
  all <- seq_along(table$names)
  labelled <- !is_numeric_column(table$sample[[1]])
  cells <- if (labelled) all[-1] else all
  fits <- function(column) is_numeric_column(column) && is_in_range(column)
  if (!is.null(known_ends(table$names)) ||
    !all(vapply(table$sample[cells], fits, NA))) {
    return(NULL)
  }
  columns <- table$read(text = if (labelled) 1L, other = cells)
  values <- lapply(cells, function(i) column_numbers(columns[[i]], table, i))
  x <- matrix(unlist(values), ncol = length(cells))
  rownames(x) <- table$row_names
  if (labelled) rownames(x) <- clean_names(id_text(columns[[1]]))
  if (table$headed) colnames(x) <- table$names[cells]
  x
}

reject_sideless <- function(vertices) {
  if (length(vertices) > 0) {
    fail(
      "With `bipartite = TRUE` each vertex needs a side, but ",
      describe(vertices[1]), " is in no pair. Take it out of `info`, or give ",
      "`info` a logical column `type`."
    )
  }
}

# Gives each vertex its `type`. A table has one side in each column, and a graph
# must have the attribute already.
with_sides <- function(edges, from_table) {
  labels <- edges$vertex[["name"]]
  if (is.null(labels)) labels <- seq_len(edges$vertex_count)
  if (from_table && is.null(edges$vertex[["type"]])) {
    both <- intersect(edges$ends[, 1], edges$ends[, 2])
    reject_both_sides(labels[both], "is in both columns")
    reject_sideless(labels[!seq_along(labels) %in% edges$ends])
    edges$vertex$type <- seq_along(labels) %in% edges$ends[, 2]
  }
  edges$vertex$type <- checked_type(edges$vertex[["type"]], labels)
  edges$bipartite <- TRUE
  edges
}

# A table that is really an adjacency matrix, as a matrix; otherwise NULL.
table_as_matrix <- function(table) {
  layout <- matrix_layout(table)
  if (is.null(layout)) {
    return(reject_mislabelled_matrix(table))
  }
  columns <- table$read(text = layout$label_column, other = layout$cells)
  labels <- layout$labels
  if (!is.null(layout$label_column)) {
    labels <- clean_names(id_text(columns[[1]]))
  }
  values <- lapply(layout$cells, function(index) {
    column_numbers(columns[[index]], table, index)
  })
  x <- matrix(unlist(values), ncol = length(values))
  if (nrow(x) == ncol(x)) dimnames(x) <- list(labels, labels)
  x
}

# Its rows are named as its columns are, or it is a square of fractions.
matrix_layout <- function(table) {
  all <- seq_along(table$names)
  rows <- length(table$sample[[1]])
  fits <- function(labels, cells) {
    names <- table$names[cells][seq_along(labels)]
    length(labels) >= 2 && rows <= length(cells) &&
      (identical(labels, names) || identical(make.names(labels), names))
  }
  layout <- if (fits(utils::head(table$row_names, rows), all)) {
    list(cells = all, labels = table$row_names)
  } else if (fits(id_text(table$sample[[1]]), all[-1])) {
    list(cells = all[-1], label_column = 1L)
  } else if (is_square_of_probabilities(table)) {
    list(cells = all, labels = if (table$headed) table$names)
  }
  holds_numbers <- function(x) {
    is_numeric_column(x) || all(is_missing_text(id_text(x)))
  }
  if (all(vapply(table$sample[layout$cells], holds_numbers, NA))) layout
}

# Taken for an edge list, such a matrix would get advice that misreads it.
reject_mislabelled_matrix <- function(table) {
  labels <- id_text(table$sample[[1]])
  names <- table$names[-1]
  if (length(labels) == length(names) && length(names) > 2 &&
    mean(tolower(labels) %in% tolower(names)) > 0.5 &&
    all(vapply(table$sample[-1], is_numeric_column, NA))) {
    row <- which(is.na(labels) | labels != names)[1]
    fail(
      "A matrix must name its rows as its columns, in the same order, but ",
      table$place(row), " is ", describe(labels[row]), " and that column is ",
      describe(names[row]), ". Pass on a matrix whose names agree."
    )
  }
}

is_square_of_probabilities <- function(table) {
  columns <- table$sample
  length(columns[[1]]) == length(columns) && is.null(known_ends(table$names)) &&
    all(vapply(columns, is_in_range, NA)) &&
    any(vapply(utils::head(columns, -1), has_fractions, NA))
}
