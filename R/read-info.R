# Adds the columns of STRING's protein.info, or of any table with a column of
# identifiers, as vertex attributes. Its other proteins become vertices.
with_info <- function(edges, info, scratch) {
  table <- info_table(info, scratch)
  used <- setdiff(seq_along(table$names), row_number_column(table))
  columns <- table$read(text = used)
  link <- info_link(edges$vertex, columns, used, table$names)
  # STRINGdb's map() adds this column to the user's own table of genes.
  mapped <- table$names[link$column] == "STRING_id"
  ids <- info_ids(link$ids, table, mapped)
  key <- link$attribute
  note_absent(setdiff(edges$vertex[[key]], ids), mapped)

  added <- setdiff(ids[!is.na(ids)], edges$vertex[[key]])
  rows <- match(c(edges$vertex[[key]], added), ids, incomparables = NA)
  vertex <- lapply(edges$vertex, `[`, seq_along(rows))
  for (name in c(key, "name")) {
    vertex[[name]][edges$vertex_count + seq_along(added)] <- added
  }
  rest <- setdiff(used[nzchar(table$names[used])], link$column)
  for (index in rest) {
    vertex[[info_name(table$names[index])]] <-
      info_values(columns[[index]], table$names[index], table$from_file)[rows]
  }
  symbols <- symbol_column(table, rest, mapped && link$column != used[1])
  if (is.null(vertex[["preferred_name"]]) && !is.na(symbols)) {
    message("Taking gene symbols from `", table$names[symbols], "` of `info`.")
    vertex$preferred_name <- trim(id_text(columns[[symbols]]))[rows]
  }
  edges$vertex <- vertex
  edges$vertex_count <- length(rows)
  edges
}

info_table <- function(info, scratch) {
  if (is_file_source(info)) {
    info <- file_content(info, scratch, list(pairs = FALSE))
  }
  table <- as_input_table(info)
  if (is.null(table) || length(table$names) < 2 || !table$headed) {
    fail(
      "`info` must be STRING's protein.info file, or a table with a header ",
      "and a column of identifiers."
    )
  }
  table
}

# The `column` of `info` whose `ids` name vertices, and the vertex `attribute`
# that holds them. It is STRINGdb's column, the first, or one named like `id`.
info_link <- function(vertex, columns, used, names) {
  keys <- intersect(c("name", "string_id"), names(vertex))
  named <- used[grepl("id$", plain_name(names[used]))]
  for (column in unique(c(used[names[used] == "STRING_id"], used[1], named))) {
    ids <- clean_names(id_text(columns[[column]]))
    found <- vapply(vertex[keys], function(values) sum(values %in% ids), 0)
    if (any(found > 0)) {
      attribute <- keys[which.max(found)]
      return(list(column = column, ids = ids, attribute = attribute))
    }
  }
  fail(
    "`info` describes none of the vertices: it starts with ",
    describe(id_text(columns[[used[1]]])[1]), " and the network with ",
    describe(vertex[["name"]][1]),
    ". Use the file for the same organism and release."
  )
}

# NA for a row to pass over: map() keeps the genes that it could not place, and
# may give several genes one identifier.
info_ids <- function(ids, table, mapped) {
  bad <- which(is_placeholder(ids) | duplicated(ids))
  if (length(bad) > 0 && !mapped) {
    fail(
      "`info` must list each identifier once, but ", table$place(bad[1]),
      " has ", describe(ids[bad[1]]), ", which is blank or a repeat. Give it ",
      "as a data frame without that row."
    )
  }
  if (length(bad) > 0) {
    message(
      "Leaving out ", counted(length(bad), "row"), " of `info` whose ",
      "`STRING_id` is missing or a repeat, first ", table$place(bad[1]), "."
    )
  }
  replace(ids, bad, NA)
}

# A network often reaches beyond the genes that were mapped.
note_absent <- function(absent, mapped) {
  if (length(absent) > 0) {
    text <- paste0(
      "`info` lacks ", counted(length(absent), "vertex", "vertices"),
      ", such as ", describe(absent[1]), "."
    )
    if (mapped) {
      message(text)
    } else {
      warning(text, " Is it from another release?", call. = FALSE)
    }
  }
}

# The column that is named for symbols, or NA. map() puts first the column that
# it mapped, whatever its name.
symbol_column <- function(table, rest, from_map) {
  texts <- rest[!vapply(table$sample[rest], is_numeric_column, NA)]
  named <- match(
    c("symbol", "genesymbol", "genename", "gene"),
    plain_name(table$names[texts])
  )
  c(texts[named[!is.na(named)]], if (from_map) intersect(rest[1], texts), NA)[1]
}

info_name <- function(name) {
  standard <- c("preferred_name", "protein_size", "annotation")
  name <- c(standard[plain_name(standard) == plain_name(name)], name)[1]
  if (name == "name") "preferred_name" else name
}

info_values <- function(values, name, from_file) {
  if (info_name(name) %in% c("preferred_name", "annotation")) {
    trim(id_text(values))
  } else if (from_file) {
    typed_column(values)
  } else {
    values
  }
}
