# Files and data frames are both seen as this:
# * `names`: column names; V1, V2 and so on unless `headed`.
# * `sample`: the first rows of each column, from which columns are chosen.
# * `read(text, other, score)`: a list with those columns whole. A file gives
#   factors, or numbers for some `other` ones. A row that stops before column
#   `score` is a row with no score.
# * `place(rows)`: where some rows are, for an error message.
# * `label`: what to call the table in a message.
# * `open_end`: the number that ends a file which has no last line break.
new_input_table <- function(names, sample, read, place, label, headed = TRUE,
                            from_file = FALSE, open_end = NULL,
                            row_names = NULL) {
  structure(mget(names(formals())), class = "uncertainsbm_table")
}

sample_rows <- 1000L

# NULL for anything that is not a table.
as_input_table <- function(x, kind = "undirected") {
  if (isS4(x) && inherits(x, "DataFrame")) {
    x <- S4Vectors::as.data.frame(x, optional = TRUE)
  }
  if (is.matrix(x) && is_edge_matrix(x, kind)) x <- as.data.frame(unclass(x))
  if (is.data.frame(x)) x <- frame_table(x)
  if (inherits(x, "uncertainsbm_table")) x
}

frame_table <- function(frame, label = "the table") {
  columns <- lapply(without_factors(unname(as.list(frame))), function(column) {
    if (is.null(dim(column))) column else asplit(as.matrix(column), 1)
  })
  # read.delim() turns STRING's "#node1" into "X.node1".
  names <- sub("^X\\.([[:alpha:]])", "\\1", trim(id_text(names(frame))))
  if (length(names) == 0) names <- sprintf("V%d", seq_along(columns))
  new_input_table(
    names, lapply(columns, utils::head, sample_rows),
    read = function(...) columns,
    place = function(rows) paste("row", rows, "of", label),
    label = label,
    headed = !all(grepl("^(V|X|\\.\\.\\.)[0-9]+$", names)),
    row_names = if (.row_names_info(frame) > 0) rownames(frame)
  )
}

# The scored edges of an input table.
table_edges <- function(table, how) {
  if (length(table$names) < 2) reject_narrow(table)
  mitab <- mitab_columns(table)
  if (!is.null(mitab)) {
    fail_if(how$kind != "undirected",
      "PSI-MITAB gives its pairs neither a direction nor two sides. Leave out ",
      "`", how$kind, " = TRUE`."
    )
    return(mitab_edges(table, mitab, how))
  }
  guessed <- lengths(how[c("from", "to", "score")]) == 0
  matrix <- if (all(guessed[1:2])) table_as_matrix(table, how)
  if (!is.null(matrix)) {
    message(
      "Reading ", table$label, " as an adjacency matrix of ", nrow(matrix),
      " by ", ncol(matrix), "."
    )
    return(matrix_edges(matrix, how))
  }
  plan <- column_plan(table, how)
  if (table$from_file || any(guessed)) {
    note_columns(table, plan, column_label(table, plan$score))
  }
  if (isTRUE(plan$directed) && !how$directed) note_regulatory()
  planned_edges(table, plan, how$na)
}

planned_edges <- function(table, plan, na) {
  text <- c(plan$ends, unlist(plan$vertex), plan$stand_in)
  rest <- setdiff(seq_along(table$names), c(text, plan$score, plan$unused))
  rest <- rest[nzchar(table$names[rest])]
  last_needed <- max(plan$ends, plan$score)
  columns <- table$read(text, c(plan$score, rest), score = last_needed)
  ends <- columns[plan$ends]
  values <- rep(NA_real_, length(ends[[1]]))
  if (!is.null(plan$score)) {
    scores <- columns[[plan$score]]
    ends_file <- !is.null(table$open_end) && plan$score == length(table$names)
    if (ends_file && length(scores) > 1) check_last_score(table, plan, scores)
    values <- column_numbers(scores, table, plan$score, na)
  }
  if (length(ends) == 1) ends <- cytoscape_ends(ends[[1]], table)
  vertices <- number_vertices(
    ends, lapply(plan$vertex, function(pair) columns[pair]), table$place,
    plan$ids_decide, columns[plan$stand_in], table$from_file
  )
  edge <- stats::setNames(columns[rest], table$names[rest])
  edges <- new_scored_edges(
    vertices$ends, values, length(vertices$attributes$name),
    # Names such as `experiments` mean thousandths only in STRING's tables.
    if (plan$thousandths) "combined_score",
    vertex = vertices$attributes,
    edge = if (table$from_file) lapply(edge, typed_column) else edge,
    place = table$place, doubt = plan$doubt, keeps_vertices = FALSE,
    duplicates = if (isTRUE(plan$directed)) "max" else plan$duplicates,
    both_ways = isTRUE(plan$both_ways), undirected = undirected_rows(edge)
  )
  if (is.null(plan$finish)) edges else plan$finish(edges)
}

note_columns <- function(table, plan, score) {
  message(
    "Reading ", table$label, " as ", plan$format, ": vertices from ",
    paste(column_label(table, plan$ends), collapse = " and "),
    if (length(score) > 0) paste(", scores from", score), "."
  )
}

column_label <- function(table, index) {
  names <- table$names[index]
  named <- table$headed & nzchar(names)
  ifelse(named, paste0("`", names, "`"), paste("column", index))
}

reject_narrow <- function(table) {
  fail(
    "An edge list needs two columns of vertices and one of scores, but ",
    table$label, " has ", counted(length(table$names), "column"), ".",
    if (table$from_file) " If it has more, set `sep` to what parts them."
  )
}

# A cut inside the last number leaves a valid, shorter number.
check_last_score <- function(table, plan, scores) {
  last <- nchar(table$open_end)
  others <- nchar(utils::head(table$sample[[plan$score]], length(scores) - 1))
  sure <- length(others) >= 20 || isTRUE(plan$both_ways)
  fail_if(grepl("[.,]$", table$open_end) || (sure && last < min(others)),
    "The file seems truncated: ", table$place(length(scores)), " stops at ",
    describe(table$open_end), ", with no line break. Get the file again or, ",
    "if it is whole, read textConnection(readLines(path))."
  )
}
