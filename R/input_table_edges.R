# The scored edges of an input table (see input_table.R).
table_edges <- function(table, how) {
  if (length(table$names) < 2) reject_narrow(table)
  mitab <- mitab_columns(table)
  if (!is.null(mitab)) {
    if (how$kind != "undirected") {
      fail(
        "PSI-MITAB gives its pairs neither a direction nor two sides. Leave ",
        "out `", how$kind, " = TRUE`."
      )
    }
    return(mitab_edges(table, mitab, how))
  }
  guessed <- lengths(how[c("from", "to", "score")]) == 0
  matrix <- if (all(guessed)) {
    if (how$bipartite) table_as_two_sides(table) else table_as_matrix(table)
  }
  if (!is.null(matrix)) {
    message("Reading ", table$label, " as an adjacency matrix.")
    return(matrix_edges(matrix, how$kind))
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
    check_last_score(table, plan, columns[[plan$score]])
    values <- column_numbers(columns[[plan$score]], table, plan$score, na)
  }
  if (length(ends) == 1) ends <- cytoscape_ends(ends[[1]], table)
  vertices <- number_vertices(
    ends, lapply(plan$vertex, function(pair) columns[pair]), table$place,
    plan$ids_decide, columns[plan$stand_in]
  )
  edge <- stats::setNames(columns[rest], table$names[rest])
  new_scored_edges(
    vertices$ends, values, length(vertices$attributes$name),
    # Names such as `experiments` mean thousandths only in STRING's tables.
    if (plan$thousandths) "combined_score",
    vertex = vertices$attributes,
    edge = if (table$from_file) lapply(edge, typed_column) else edge,
    place = table$place, doubt = plan$doubt, keeps_vertices = FALSE,
    duplicates = if (isTRUE(plan$directed)) "max" else plan$duplicates,
    both_ways = isTRUE(plan$both_ways)
  )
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
  ends_file <- !is.null(table$open_end) && plan$score == length(table$names)
  if (!ends_file || length(scores) < 2) {
    return(invisible())
  }
  last <- nchar(table$open_end)
  others <- nchar(utils::head(table$sample[[plan$score]], length(scores) - 1))
  sure <- length(others) >= 20 || isTRUE(plan$both_ways)
  if (grepl("[.,]$", table$open_end) || (sure && last < min(others))) {
    fail(
      "The file seems truncated: ", table$place(length(scores)), " stops at ",
      describe(table$open_end), ", with no line break. Get the file ",
      "again or, if it is whole, read textConnection(readLines(path))."
    )
  }
}
