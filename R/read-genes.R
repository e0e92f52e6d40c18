# A user's genes as vertices, and why some are none.

# The ways to name each vertex, most trusted first.
vertex_aliases <- function(graph) {
  names <- id_text(vertex_labels(graph))
  vertex <- attribute_list(graph, "vertex")
  others <- c("string_id", "entrez_id", "uniprot_id", "systematic_name")
  aliases <- c(
    list(names, vertex_symbols(graph)),
    lapply(vertex[intersect(others, names(vertex))], id_text)
  )
  # STRING puts an organism's number before an identifier that others use bare.
  for (ids in aliases[c(TRUE, names(aliases)[-1] %in% "string_id")]) {
    prefixed <- grepl("^[0-9]+[.][^0-9]", ids)
    if (any(prefixed)) aliases <- c(aliases, list(sub("^[0-9]+[.]", "", ids)))
  }
  unname(Filter(length, aliases))
}

# The vertex of each gene: NA if there is none, and 0 if there are several.
gene_vertices <- function(genes, aliases) {
  found <- rep(NA_integer_, length(genes))
  for (ids in aliases) {
    open <- which(is.na(found))
    at <- match(genes[open], ids, incomparables = c(NA, "", "-"))
    at[!is.na(at) & genes[open] %in% ids[duplicated(ids)]] <- 0L
    found[open] <- at
  }
  found
}

# The `gene` and any `effect` of each entry of a list.
gene_entries <- function(genes, argument) {
  fail_if(!is.atomic(genes) || !is.null(dim(genes)) || length(genes) == 0,
    "`", argument, "` must be a vector of identifiers or symbols, or of ",
    "effects that are named by them, not ", describe(genes), ".",
    if (is.data.frame(genes)) " Give one column, as in table$gene."
  )
  has_effects <- is.numeric(genes) && !is.null(names(genes))
  fail_if(is.logical(genes),
    "`", argument, "` must name genes, but is TRUE or FALSE. For those that ",
    "are TRUE, give names(which(", argument, "))."
  )
  fractions <- is.numeric(genes) && any(genes %% 1 != 0, na.rm = TRUE)
  fail_if(fractions && !has_effects,
    "`", argument, "` holds effects but no names. Name them by their genes, ",
    "as with setNames(effects, genes)."
  )
  list(
    gene = trim(id_text(if (has_effects) names(genes) else genes)),
    effect = if (has_effects) as.double(genes)
  )
}

# A row for each `gene` that is left out, with its `problem` and likely `cause`.
unmatched_genes <- function(genes, vertices, aliases) {
  problem <- rep(NA_character_, length(genes))
  problem[duplicated(vertices)] <- "repeated"
  problem[vertices %in% 0] <- "ambiguous"
  problem[is.na(vertices)] <- "unknown"
  cause <- c(
    repeated = "the list has this gene already",
    ambiguous = "several vertices have this symbol; give an identifier"
  )[problem]
  unknown <- is.na(vertices)
  if (any(unknown)) cause[unknown] <- unknown_causes(genes[unknown], aliases)
  table <- data.frame(gene = genes, problem = problem, cause = unname(cause))
  `rownames<-`(table[!is.na(problem), ], NULL)
}

unknown_causes <- function(genes, aliases) {
  known <- unlist(aliases)
  # STRING's number for the organism, or Ensembl's letters for it.
  organism <- function(ids) {
    pattern <- "^(?:([0-9]+)[.][A-Za-z]|(ENS[A-Z]*)[GTP][0-9]{6}).*|.*"
    sub(pattern, "\\1\\2", ids, perl = TRUE)
  }
  month <- "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
  date <- paste0(
    "^([0-9]{1,2}[-./ ]+", month, "[a-z]*([-./ ][0-9]+)?|", month,
    "[-./ ][0-9]+|[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}( .*)?)$"
  )
  is_serial <- grepl("^[34][0-9]{4}$", genes) & !any(grepl("^[0-9]+$", known))
  own <- organism(genes)
  causes <- list(
    "it is blank" = is_placeholder(genes),
    "the letter case differs, as between mouse and human symbols" =
      tolower(genes) %in% tolower(known),
    "a spreadsheet such as Excel made a date of a symbol like SEPT2 or MARCH1" =
      grepl(date, genes, ignore.case = TRUE) | is_serial,
    "it is an identifier of another organism, or of another kind" =
      nzchar(own) & !own %in% organism(known),
    "it is not in the network, or is an old symbol or another organism's" = TRUE
  )
  names(causes)[max.col(do.call(cbind, causes), "first")]
}

# Counts and names the genes, for each cause.
unmatched_text <- function(unmatched) {
  groups <- split(unmatched, factor(unmatched$cause, unique(unmatched$cause)))
  paste(vapply(groups, function(rows) {
    paste0(
      "* ", nrow(rows), " ", rows$problem[1], " (", first_few(rows$gene),
      "): ", rows$cause[1], "."
    )
  }, ""), collapse = "\n")
}

# The `vertex` and any `effect` of each distinct gene, and the `unmatched` rest.
matched_genes <- function(genes, aliases, argument) {
  entries <- gene_entries(genes, argument)
  vertices <- gene_vertices(entries$gene, aliases)
  found <- which(vertices > 0)
  unmatched <- unmatched_genes(entries$gene, vertices, aliases)
  fail_if(length(found) == 0,
    "None of `", argument, "` is a vertex of the fit, whose vertices have ",
    "names such as ", describe(aliases[[1]][1]), ". For symbols, read the ",
    "network with `info`.\n", unmatched_text(unmatched)
  )
  vertex <- unique(vertices[found])
  effect <- if (!is.null(entries$effect)) {
    by_gene <- split(entries$effect[found], factor(vertices[found], vertex))
    vapply(by_gene, mean, 0, na.rm = TRUE, USE.NAMES = FALSE)
  }
  list(vertex = vertex, effect = effect, unmatched = unmatched)
}
