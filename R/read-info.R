# Adds the columns of STRING's protein.info, or of any table of genes, as vertex
# attributes. Its other genes become vertices.
with_info <- function(edges, info, scratch) {
  table <- info_table(info, scratch)
  columns <- table$read(text = seq_along(table$names))
  names(columns) <- table$names
  numbering <- row_number_column(table)
  link <- info_link(edges$vertex, columns, table$row_names, numbering)
  columns <- columns[setdiff(which(nzchar(table$names)), c(link$at, numbering))]
  if (table$from_file) {
    text <- info_names(names(columns)) %in% c("preferred_name", "annotation")
    columns[!text] <- lapply(columns[!text], typed_column)
    columns[text] <- lapply(columns[text], trim)
  }
  known <- edges$vertex[[link$key]]
  absent <- setdiff(known, link$ids)
  # A network often reaches beyond the genes that were mapped or measured.
  tell_if <- if (link$name %in% c("STRING_id", "")) note_if else warn_if
  tell_if(length(absent) > 0,
    "`info` lacks ", counted(length(absent), "vertex", "vertices"), ", such ",
    "as ", describe(absent[1]), ". Check its release, if it should have all."
  )
  note_repeats(link$ids, columns, table)

  ids <- replace(link$ids, is_placeholder(link$ids), NA)
  added <- if (link$key != "preferred_name") setdiff(ids, c(known, NA))
  vertex <- lapply(edges$vertex, `[`, seq_along(c(known, added)))
  for (name in c(link$key, "name")) {
    vertex[[name]][length(known) + seq_along(added)] <- as.character(added)
  }
  rows <- match(c(known, added), ids, incomparables = NA)
  vertex[info_names(names(columns))] <- lapply(columns, `[`, rows)
  if (is.null(vertex[["preferred_name"]])) {
    vertex$preferred_name <- info_symbols(columns, link)[rows]
  }
  edges$vertex <- vertex
  edges$vertex_count <- length(rows)
  edges
}

info_table <- function(info, scratch) {
  if (is_file_source(info)) {
    info <- file_content(info, scratch, list(pairs = FALSE))
  }
  if (is.matrix(info) || (isS4(info) && inherits(info, "TopTags"))) {
    info <- as.data.frame(info)
  }
  table <- as_input_table(info)
  fail_if(!isTRUE(table$headed) || length(c(table$names, table$row_names)) < 2,
    "`info` must be STRING's protein.info file, or a table with a header and ",
    "identifiers, in a column or as row names."
  )
  table
}

# The `ids` of `info` that name the most vertices, the column that they are `at`
# and its `name`, and the vertex attribute `key` that holds them.
info_link <- function(vertex, columns, row_names, numbering) {
  columns <- c(columns, list(row_names))
  usable <- !vapply(columns, function(x) has_fractions(utils::head(x, 99)), NA)
  late <- seq_along(columns) %in% numbering
  order <- intersect(order(names(columns) != "STRING_id", late), which(usable))
  ids <- lapply(columns[order], function(x) clean_names(id_text(x)))
  for (keys in list(c("name", "string_id"), "preferred_name")) {
    found <- vapply(ids, function(ids) {
      vapply(keys, function(key) sum(vertex[[key]] %in% ids), 0)
    }, double(length(keys)))
    if (any(found > 0)) {
      best <- arrayInd(which.max(found), c(length(keys), length(ids)))
      at <- order[best[2]]
      return(list(
        ids = ids[[best[2]]], at = at, name = names(columns)[at],
        key = keys[best[1]]
      ))
    }
  }
  fail(
    "`info` describes none of the vertices: it starts with ",
    describe(unlist(ids)[[1]]), " and the network with ",
    describe(vertex[["name"]][1]),
    ". Use the same kind of identifier, organism and release in both."
  )
}

# Annotation tools give a gene one row for each of its other identifiers, and
# STRINGdb's map() keeps the genes that it could not place.
note_repeats <- function(ids, columns, table) {
  blank <- is_placeholder(ids)
  extra <- which(blank | duplicated(ids))
  repeats <- extra[!blank[extra]]
  differing <- names(Filter(function(x) {
    !identical(id_text(x[repeats]), id_text(x[match(ids[repeats], ids)]))
  }, columns))
  two_symbols <- length(symbol_columns(columns[differing])) > 0 &&
    !"STRING_id" %in% table$names
  tell_if <- if (two_symbols) warn_if else note_if
  tell_if(length(extra) > 0,
    "Leaving out ", counted(length(extra), "row"), " of `info` whose ",
    "identifier is missing or a repeat, first ", table$place(extra[1]), ".",
    if (length(differing) > 0) {
      c(" The first row's ", backticked(differing), " counts.")
    }
  )
}

info_names <- function(names) {
  standard <- c("preferred_name", "protein_size", "annotation")
  at <- match(plain_name(names), plain_name(standard))
  at[names == "name"] <- 1
  ifelse(is.na(at), names, standard[at])
}

# The columns of text that are named for gene symbols, the likeliest first.
symbol_columns <- function(columns, first = NULL, last = NULL) {
  keys <- plain_name(names(columns))
  keys[grepl("symbols?$", keys) & !grepl("alias|prev|syn", keys)] <- "symbol"
  keys <- sub("^(external|stringdb)?(\\w+name)s?(primary)?$", "\\2", keys)
  rank <- match(keys, c("preferredname", first, "symbol", "genename", last))
  found <- order(rank, nchar(names(columns)), na.last = NA)
  Filter(function(at) !is_numeric_column(columns[[at]]), found)
}

# STRINGdb's map() puts the column that it mapped first, in capitals.
info_symbols <- function(columns, link) {
  mapped <- link$name == "STRING_id" && link$at > 1
  found <- symbol_columns(columns, last = c("displayname", "gene"))
  if (mapped && !is_numeric_column(columns[[1]])) found <- c(found, 1)
  if (length(found) == 0) {
    return(NULL)
  }
  texts <- lapply(columns, function(x) trim(id_text(x)))
  capitals <- texts[[found[1]]]
  at <- Position(nomatch = found[1], x = texts, function(x) {
    identical(toupper(x), capitals) && !identical(x, capitals)
  })
  message("Taking gene symbols from `", names(columns)[at], "` of `info`.")
  # Mouse, rat, frog, fish, fly, worm, fission yeast and E. coli use small ones.
  taxa <- "^(10090|10116|8364|7955|7227|6239|4896|284812|511145)[.]"
  changed <- mapped && at == 1 && identical(toupper(capitals), capitals)
  warn_if(changed && any(grepl(taxa, link$ids)),
    "STRINGdb's map() put the symbols in capitals, which enrichment tools may ",
    "not know. Copy them to a column `preferred_name` before you map."
  )
  replace(texts[[at]], texts[[at]] == "NA", NA)
}
