# A reference as databases give it: CORUM's and Complex Portal's tables, a list
# of members with their complexes, or a file with one complex on each line.

# The reference in one of the forms that reference_labels() tells apart.
plain_reference <- function(reference, graph) {
  if (is_string(reference) && !is.null(edge_values(graph, reference))) {
    return(edge_values(graph, reference))
  }
  known <- c(id_text(vertex_labels(graph)), vertex_symbols(graph))
  if (is_file_source(reference)) reference <- reference_file(reference, known)
  if (isS4(reference) && inherits(reference, "List")) {
    reference <- if (inherits(reference, "DataFrame")) {
      S4Vectors::as.data.frame(reference, optional = TRUE)
    } else {
      S4Vectors::as.list(reference)
    }
  }
  complexes <- if (is.data.frame(reference)) table_complexes(reference, known)
  if (is.null(complexes)) reference else complexes
}

# A data frame if the file has a header or labelled pairs, and else its lines.
reference_file <- function(file, known) {
  fail_if(is.character(file) && !any(is_url(file), file.exists(file)),
    reference_forms, ", but ", describe(file), " is neither an edge attribute ",
    "nor a file."
  )
  scratch <- scratch_folder()
  on.exit(unlink(scratch, recursive = TRUE))
  text <- file_text(file, scratch)
  tabbed <- any(grepl("\t", first_records(text$path, " ", 0)$text))
  separator <- if (tabbed) "\t" else guess_separator(text$path, 0)
  rows <- first_records(text$path, separator, 0, Inf, Inf)$fields
  if (length(rows) == 0) fail(text$label, " is empty. Download it again.")
  # GMT's descriptions, and comments, may mention genes too.
  prose <- " (and|of|the|in|with|to|is|by|complex)( |$)"
  sets <- cell_members(lapply(rows, function(x) x[!grepl(prose, x)]), known)
  header <- reference_header(rows, sets, known)
  names <- if (is.null(header)) seq_along(rows[[1]]) else rows[[header]]
  rows <- rows[seq_along(rows) > max(header, 0)]
  table <- lapply(seq_along(names), function(at) vapply(rows, `[`, "", at))
  names(table) <- names
  is_pairs <- all(lengths(rows) == length(names), length(names) <= 3) &&
    is_labels(unlist(table[-(1:2)]))
  if (is.null(header) && !is_pairs) sets else list2DF(table)
}

# The row that names the columns of a table, above any that names a vertex.
reference_header <- function(rows, sets, known) {
  width <- usual_width(lengths(rows))
  above <- cumsum(vapply(sets, function(set) any(set %in% known), NA)) == 0
  wide <- utils::head(which(above & lengths(rows) >= width), 100)
  merit <- vapply(rows[wide], function(row) {
    grouping <- grepl("^complex", row, ignore.case = TRUE)
    sum(names_members(row[-1]), has_end_names(row), grouping)
  }, 0)
  is_table <- mean(lengths(rows) == width) > 0.5
  if (is_table && any(merit > 0 | width <= 3)) wide[which.max(merit)]
}

names_members <- function(names) {
  words <- "subunit|member|participant|molecules|gene|prot|symbol|orf|^name"
  grepl(words, plain_name(names)) &
    !grepl("comment|descri|synonym|alias|note|://", tolower(names))
}

# The complexes of a table, or NULL if it lists pairs. Their members are in the
# column that holds the most vertices and the least of anything else.
table_complexes <- function(table, known) {
  columns <- table_columns(table)
  groups <- grep("complex|cluster", plain_name(names(columns)))
  candidates <- which(names_members(names(columns)))
  is_pairs <- any(vapply(columns[-(1:2)], is_labels, NA)) &&
    all(vapply(columns[1:2], function(x) any(id_text(x) %in% known), NA))
  if (is_pairs || has_end_names(names(columns)) || length(candidates) == 0) {
    return(NULL)
  }
  members <- lapply(columns[candidates], cell_members, known)
  merit <- vapply(members, function(sets) {
    found <- unique(unlist(sets)) %in% known
    sum(found)^2 / max(length(found), 1)
  }, 0)
  best <- which.max(merit)
  sets <- members[[best]]
  if (all(lengths(sets) < 2)) {
    group <- setdiff(groups, candidates[best])[1]
    if (is.na(group) || anyDuplicated(columns[[group]]) == 0) {
      return(NULL)
    }
    sets <- lapply(split(sets, columns[[group]]), unlist)
  }
  message(
    "Taking ", counted(length(sets), "complex", "complexes"), " from `",
    names(columns)[candidates[best]], "` of `reference`."
  )
  sets
}

# The names in each of some cells. Complex Portal writes P12345-2(4)|[A,B](0)
# for an isoform, alternatives and their copies. A vertex's name is never cut.
cell_members <- function(cells, known) {
  names <- id_text(unlist(cells))
  cell <- factor(rep(seq_along(cells), lengths(cells)), seq_along(cells))
  isoform <- "^[A-Z]\\d\\w{3}\\d(\\w{4})?\\K-.*"
  for (marks in c(" *[;|] *", "[, ]+", "^\\[|\\]?\\(\\d+\\)$", isoform)) {
    other <- !names %in% known
    names[other] <- gsub(marks, "\n", names[other], perl = TRUE)
    parts <- strsplit(names, "\n", fixed = TRUE)
    cell <- rep(cell, lengths(parts))
    names <- as.character(unlist(parts))
  }
  unname(split(names[!is_placeholder(names)], cell[!is_placeholder(names)]))
}
