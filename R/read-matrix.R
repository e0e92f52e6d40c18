# The scored edges of a matrix. Its rows and columns are the same vertices or,
# with `bipartite`, the two sides.
matrix_edges <- function(x, how) {
  vertices <- if (how$bipartite) two_sides(x) else shared_vertices(x, how)
  cells <- pair_cells(x, vertices, how$kind)
  note_loops(cells$loops)
  possible <- prod(dim(x)) - sum(vertices$rows %in% vertices$columns)
  zeros <- possible / (1 + (how$kind == "undirected")) - length(cells$value)
  if (zeros > 0 && keeps_zeros(zeros, cells$value, how$scale, is.matrix(x))) {
    cells <- pair_cells(as.matrix(x), vertices, how$kind, zeros = TRUE)
    zeros <- 0
  }
  new_scored_edges(
    cells$ends, cells$value, max(vertices$rows, vertices$columns, 0),
    vertex = vertices$attributes, zeros = zeros,
    place = function(rows) paste("cell", cell_name(x, cells$at[rows, ]))
  )
}

# A zero is no pair, unless it would outrank another score, as a distance of 0
# does. Where most cells are zero, they can only be filling.
keeps_zeros <- function(zeros, values, scale, dense = TRUE) {
  scores <- c(0, values[!is.na(values)])
  if (is.function(scale)) scores <- suppressWarnings(scale(scores))
  beaten <- if (is.numeric(scores)) which(scores[-1] < scores[1])
  kept <- length(beaten) > 0 && zeros < length(values) && scores[1] < Inf
  note_if(kept,
    "Keeping ", counted(zeros, "zero"), " of the matrix as pairs, since 0 ",
    "outranks other scores. If they mean \"not measured\", make them NA and ",
    "set `na = \"drop\"`."
  )
  strongest <- length(beaten) > 0 && isTRUE(all(scores <= scores[1]))
  if (dense && strongest && !kept) warn_of_zeros(zeros)
  kept
}

warn_of_zeros <- function(zeros) {
  warn_if(zeros > 0,
    "Taking ", counted(zeros, "zero"), " of the matrix for no pair, though 0 ",
    "would be the strongest score. To keep them, or to confirm it, give the ",
    "pairs as a table: as.data.frame(as.table(x))."
  )
}

# The vertex of each of the `rows` and `columns`, and the vertex `attributes`.
shared_vertices <- function(x, how) {
  rows <- checked_dimnames(rownames(x), "row")
  columns <- checked_dimnames(colnames(x), "column")
  names <- union(rows, columns)
  named <- !is.null(rows) && !is.null(columns)
  square <- all(dim(x) == max(dim(x), length(names)))
  odd <- c(setdiff(rows, columns)[1], setdiff(columns, rows)[1])
  fail_if(!square && !(how$directed && named),
    "An adjacency matrix must be square, with the same names on its rows and ",
    "columns, but this one is ", nrow(x), " by ", ncol(x),
    if (named) c(", and only one side has ", backticked(odd[!is.na(odd)])),
    ". ", cross_table_remedy, " Give other data as a table of pairs."
  )
  list(
    rows = seq_len(nrow(x)),
    columns = if (named) match(columns, names) else seq_len(nrow(x)),
    attributes = if (is.null(names)) list() else list(name = names)
  )
}

cross_table_remedy <- paste(
  "If the rows and columns are two sides, set `bipartite = TRUE`. If rows",
  "point to columns, as baits to preys, `directed = TRUE` needs names on both."
)

two_sides <- function(x) {
  attributes <- list(type = rep(c(FALSE, TRUE), dim(x)))
  if (!is.null(unlist(dimnames(x)))) {
    rows <- checked_dimnames(rownames(x, FALSE, "row_"), "row")
    columns <- checked_dimnames(colnames(x, FALSE, "column_"), "column")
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
  fail_if(length(bad) > 0,
    "A matrix's names must be distinct and not missing, but ", what, " ",
    bad[1], " is ", describe(names[bad[1]]), ". Correct it."
  )
  names
}

# The `ends` and `value` of each pair, in order, and the cell that it is `at`.
pair_cells <- function(x, vertices, kind, zeros = FALSE) {
  cells <- filled_cells(x, zeros)
  from <- vertices$rows[cells$i]
  to <- vertices$columns[cells$j]
  scored <- !cells$x %in% c(0, NA, NaN)
  kept <- which(from != to)
  if (kind == "undirected") {
    # One triangle is often blanked out, with 0 or NA.
    upper <- unique((from < to)[kept][scored[kept]])
    if (length(upper) == 2) check_symmetric(x, cells$x, from, to)
    if (length(upper) > 0) kept <- kept[(from < to)[kept] == any(upper)]
    kept <- kept[order(pmin(from, to)[kept], pmax(from, to)[kept])]
  } else {
    kept <- kept[order(from[kept], to[kept])]
  }
  list(
    ends = cbind(from[kept], to[kept]), value = cells$x[kept],
    at = cbind(cells$i[kept], cells$j[kept]), loops = sum(from == to & scored)
  )
}

# The row `i`, column `j` and value `x` of each cell. Sparse stays sparse.
filled_cells <- function(x, zeros) {
  if (is.matrix(x)) {
    fail_if(!is.numeric(x) && !is.logical(x),
      "An adjacency matrix must hold numbers, not ", typeof(x), " values."
    )
    at <- which(zeros | x != 0 | is.na(x), arr.ind = TRUE, useNames = FALSE)
    return(list(i = at[, 1], j = at[, 2], x = as.double(x[at])))
  }
  loadNamespace("Matrix")
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, class)
  }
  Matrix::mat2triplet(Matrix::drop0(x))
}

check_symmetric <- function(x, value, from, to) {
  size <- as.double(nrow(x))
  mirror <- match(to * size + from, from * size + to)
  other <- ifelse(is.na(mirror), 0, value[mirror])
  agree <- value == other | (is.na(value) & is.na(other)) |
    (is.finite(value - other) & abs(value - other) <= 1e-12 * abs(value))
  bad <- which(!agree | is.na(agree))[1]
  if (!is.na(bad)) {
    colnames(x) <- rownames(x)
    at <- c(from[bad], to[bad])
    fail(
      "A matrix must be symmetric or fill only one triangle, but ",
      cell_name(x, at), " is ", describe(value[bad]), " and ",
      cell_name(x, rev(at)), " is ", describe(other[bad]), ". Make it ",
      "symmetric first, as pmax(x, t(x)) does, or set `directed = TRUE`."
    )
  }
}

# `at` has a row and a column for each cell.
cell_name <- function(x, at) {
  at <- matrix(at, ncol = 2)
  label <- function(index, names) {
    if (is.null(names)) index else encodeString(names[index], quote = "\"")
  }
  sprintf("[%s, %s]", label(at[, 1], rownames(x)), label(at[, 2], colnames(x)))
}
