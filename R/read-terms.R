# Annotations in each of their forms, as a row for each `gene` of each `term`,
# with the term's `description` and `category` where there are any.
term_rows <- function(terms, aliases) {
  if (is_file_source(terms)) terms <- terms_file(terms, aliases)
  if (isS4(terms) && inherits(terms, "List")) terms <- S4Vectors::as.list(terms)
  if (is.matrix(terms)) terms <- as.data.frame(terms)
  if (is.data.frame(terms)) {
    return(table_terms(as.list(terms), aliases))
  }
  named <- !is.null(names(terms)) && !any(names(terms) %in% c("", NA))
  fail_if(!is.list(terms) || !named || !all(vapply(terms, is.atomic, NA)),
    "`terms` must be a file, a table of terms and genes, or a list of gene ",
    "vectors that each have a name, not ", describe(terms), "."
  )
  list(
    gene = unlist(lapply(terms, id_text), use.names = FALSE),
    term = rep(id_text(names(terms)), lengths(terms))
  )
}

known_genes <- function(column, aliases) {
  values <- trim(id_text(distinct_cells(column)$values))
  sum(!is.na(gene_vertices(values, aliases)))
}

# A data frame, or the list of a GMT file.
terms_file <- function(file, aliases) {
  scratch <- scratch_folder()
  on.exit(unlink(scratch, recursive = TRUE))
  text <- file_text(file, scratch)
  rows <- first_records(text$path, "\t", 0)$fields
  fail_if(length(rows) == 0, text$label, " is empty. Download it again.")
  if (is_gmt(text$name, rows, aliases)) {
    return(gmt_sets(text))
  }
  how <- replace(reading_settings(), "pairs", FALSE)
  how$sep <- if (all(lengths(rows) > 1)) "\t" else guess_separator(text$path, 0)
  # Both columns are text, so only a gene shows that a first row is no header.
  first <- first_records(text$path, how$sep, 0)$fields[[1]]
  how$header <- known_genes(first, aliases) == 0
  table <- text_table(text, scratch, how)
  columns <- table$read(text = seq_along(table$names))
  list2DF(stats::setNames(columns, table$names))
}

# A table's row has one gene, by up to two names. GMT has any number of genes,
# from the third field on.
is_gmt <- function(name, rows, aliases) {
  genes <- vapply(rows, function(row) known_genes(row[-(1:2)], aliases), 0)
  ragged <- lengths(rows) != lengths(rows)[1]
  any(
    grepl("[.]gmt([.]|$)", name, ignore.case = TRUE), genes > 2,
    genes == 2 & ragged
  )
}

gmt_sets <- function(text) {
  lines <- readLines(text$path, encoding = "UTF-8", warn = FALSE)
  rows <- strsplit(lines[nzchar(trimws(lines))], "\t", fixed = TRUE)
  fail_if(all(lengths(rows) < 3),
    text$label, " is no GMT file, whose lines each have a name, a ",
    "description and genes, with tabs between them. Save it so."
  )
  stats::setNames(lapply(rows, `[`, -(1:2)), vapply(rows, `[`, "", 1))
}

table_terms <- function(columns, aliases) {
  columns <- Filter(is.atomic, columns)
  fail_if(length(columns) < 2,
    "A table of `terms` needs a column of terms and one of genes, but has ",
    counted(length(columns), "column"), "."
  )
  keys <- sub("^x(?=string)", "", plain_name(names(columns)), perl = TRUE)
  known <- vapply(columns, known_genes, 0, aliases)
  gene <- if (any(known > 0)) which.max(known) else 2L - (length(columns) == 4)
  find <- function(pattern) setdiff(grep(pattern, keys), gene)
  description <- find("^(description|termname|name|name1006)$")
  term <- c(
    find("^(term|termid|gsname|goid|go|pathway|pathwayid|geneset|id)$"),
    setdiff(seq_along(columns), c(gene, description)), description
  )[1]
  rows <- list(gene = columns[[gene]], term = columns[[term]])
  for (at in utils::head(description, 1)) rows$description <- columns[[at]]
  for (at in utils::head(find("^(category|ontology)$"), 1)) {
    rows$category <- columns[[at]]
  }
  rows
}

# The `terms` as a table, and the sparse `incidence` of `vertices` by terms.
annotation_of <- function(terms, aliases, vertices) {
  rows <- term_rows(terms, aliases)
  vertex <- per_value(rows$gene, function(genes) {
    gene_vertices(trim(id_text(genes)), aliases)
  })
  cells <- distinct_cells(rows$term)
  ids <- id_text(cells$values)
  term <- as.integer(cells$index)
  # STRING's own clusters would be circular, and its papers are no names.
  usable <- !is_placeholder(ids) & !grepl("^(CL|PMID):[0-9]+$", ids)
  if (!any(vertex > 0, na.rm = TRUE)) reject_foreign_terms(rows$gene, aliases)
  kept <- which(usable[term] & vertex %in% vertices)
  first <- match(seq_along(ids), term)
  text <- function(column) id_text(column[first])[seq_along(ids)]
  name <- text(rows[["description"]])
  list(
    terms = data.frame(
      term = ifelse(is_placeholder(name), ids, name), term_id = ids,
      category = text(rows[["category"]]), rows = tabulate(term, length(ids))
    ),
    # A row that is there twice must count once.
    incidence = 1 * Matrix::sparseMatrix(
      vertex[kept], term[kept],
      dims = c(length(aliases[[1]]), length(ids))
    )
  )
}

reject_foreign_terms <- function(genes, aliases) {
  genes <- id_text(utils::head(unique(genes), 200))
  fail_if(length(genes) == 0, "`terms` holds no gene. Check its source.")
  cause <- names(which.max(table(unknown_causes(genes, aliases))))
  fail(
    "No gene of `terms` is a vertex of the fit. It has ", describe(genes[1]),
    ", and the fit has ", describe(aliases[[1]][1]), "; most likely ", cause,
    ". Use the same organism and kind of identifier. For symbols, read the ",
    "network with `info`."
  )
}
