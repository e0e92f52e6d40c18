# PSI-MITAB 2.5 to 2.8. A cell holds "-", or entries of the form
# database:value(comment), parted by bars. Any part may be in quotes.

# Score types that are meant as confidences in [0, 1], most trusted first.
mitab_scores <- c(
  "intact-miscore", "miscore", "mint-score", "mentha-score", "score"
)

# The numbers of the columns that matter, or NULL if the table is not MITAB.
mitab_columns <- function(table) {
  named <- function(pattern) grep(pattern, plain_name(table$names))
  at <- list(
    ids = named("^x?(ids?interactor|uid)[ab]$"),
    other_ids = named("^alt(ids?interactor)?[ab]$"),
    aliases = named("^alias(es)?(interactor)?[ab]$"),
    confidence = named("^confidence(values?|scores?)?$"),
    negative = named("^negative$")
  )
  if (length(at$ids) == 2 && length(at$confidence) == 1) {
    paired <- c("other_ids", "aliases")
    at[paired[lengths(at[paired]) != 2]] <- list(at$ids)
    return(at)
  }
  offset <- length(row_number_column(table))
  columns <- table$sample[seq_along(table$names) > offset]
  if (is_mitab_row(vapply(columns, function(x) id_text(x[1]), ""))) {
    at[] <- list(1:2, 3:4, 5:6, 15L, intersect(36L, seq_along(columns)))
    lapply(at, `+`, offset)
  }
}

# Any text may hold colons, but here columns 10 and 11 are the organisms.
is_mitab_row <- function(fields) {
  length(fields) >= 15 &&
    all(grepl("^(-|[^:]+:.+)$", fields[1:2])) &&
    all(grepl("^-$|^[^:]*(tax|ncbi)[^:]*:.", fields[10:11], TRUE)) &&
    any(grepl(":", fields[1:4], fixed = TRUE))
}

mitab_edges <- function(table, at, how) {
  ends <- at$ids
  if (!is.null(how$from)) ends[1] <- find_column(table, how$from, "from")
  if (!is.null(how$to)) ends[2] <- find_column(table, how$to, "to")
  if (is_number(how$score) || isTRUE(how$score %in% table$names)) {
    at$confidence <- find_column(table, how$score, "score")
    how$score <- NULL
  }
  columns <- table$read(unique(c(ends, unlist(at))), score = at$confidence)
  scores <- mitab_confidences(columns[[at$confidence]], how, table)
  note_columns(table, list(format = "PSI-MITAB", ends = ends), scores$label)
  vertices <- mitab_vertices(
    columns[ends], columns[at$other_ids], columns[at$aliases], table$place
  )
  negative <- which(as.logical(unlist(lapply(columns[at$negative], is_yes))))
  note_if(length(negative) > 0,
    "Leaving out ", counted(length(negative), "negative result"), " (evidence ",
    "against an interaction), first on ", table$place(negative[1]), "."
  )
  without_rows(new_scored_edges(
    vertices$ends, scores$values, length(vertices$attributes$name),
    vertex = vertices$attributes, duplicates = "max", na = "warn",
    place = table$place, doubt = scores$doubt
  ), negative)
}

# The `text` of each entry, without its comment and quotes, and its `cell`.
mitab_entries <- function(cells) {
  quoted <- "\"(?:\\\\.|[^\"\\\\])*+\""
  unquoted <- function(text, pattern, replacement) {
    pattern <- paste0(quoted, "(*SKIP)(*FAIL)|", pattern)
    gsub(pattern, replacement, text, perl = TRUE)
  }
  cells <- unquoted(trim(id_text(cells)), "\\|", "\037")
  entries <- strsplit(cells, "\037", fixed = TRUE)
  comment <- paste0("(?<=.)(\\((?:", quoted, "|[^()\"]++|(?1))*+\\))\\s*$")
  text <- unquoted(as.character(unlist(entries)), comment, "")
  list(
    text = trim(gsub("\\\\(\")|\"", "\\1", text, perl = TRUE)),
    cell = rep(seq_along(cells), lengths(entries))
  )
}

# The UniProtKB entry of each cell, or else its first, or NA.
mitab_id <- function(cells) {
  entries <- mitab_entries(cells)
  usable <- !is_placeholder(sub("^[^:]*:", "", entries$text))
  order <- order(!startsWith(entries$text, "uniprotkb:"))
  order <- order[usable[order]]
  entries$text[order][match(seq_along(cells), entries$cell[order])]
}

mitab_vertices <- function(ids, other_ids, aliases, place) {
  ids <- Map(function(id, other) {
    id <- per_value(id, mitab_id)
    replace(id, is.na(id), per_value(id_text(other[is.na(id)]), mitab_id))
  }, ids, other_ids)
  # A molecule that acts on itself has "-" for its partner.
  for (side in 1:2) {
    alone <- is.na(ids[[side]])
    ids[[side]][alone] <- ids[[3 - side]][alone]
  }
  # ChEBI's accessions hold a colon of their own, and keep it.
  names <- lapply(ids, per_value, function(id) {
    sub("^(?!CHEBI:)[^:]*:", "", id, perl = TRUE)
  })
  gene <- "^.*?:\"?([^|:\"]+)\"?\\(gene name\\).*$|.*"
  genes <- Map(function(id, alias, other) {
    name <- per_value(alias, function(x) sub(gene, "\\1", x, perl = TRUE))
    bare <- which(startsWith(id, "string:"))
    bare <- bare[!grepl(":", other[bare], fixed = TRUE)]
    replace(name, bare, id_text(other[bare]))
  }, ids, aliases, other_ids)
  details <- list(database_id = ids, preferred_name = genes)
  number_vertices(names, details, place, ids_decide = TRUE)
}

# One score for each row, NA where it has none of the chosen type.
mitab_confidences <- function(column, how, table) {
  cells <- distinct_cells(column)
  entries <- mitab_entries(cells$values)
  typed <- grepl(":", entries$text, fixed = TRUE)
  type <- ifelse(typed, trim(sub(":[^:]*$", "", entries$text)), "confidence")
  text <- sub("^.*:", "", entries$text)
  value <- parse_numbers(text)
  chosen <- mitab_score_type(unique(type[!is.na(value)]), how, table)

  damaged <- which(type == chosen & typed & is.na(value) & grepl("^\\d", text))
  fail_if(length(damaged) > 0,
    "Scores must be numbers, but ",
    table$place(match(entries$cell[damaged[1]], as.integer(cells$index))),
    " has ", describe(entries$text[damaged[1]]), ". Get the file again, or ",
    "set `score` to another type."
  )
  found <- which(type == chosen & !is.na(value))
  found <- found[order(value[found])]
  values <- rep(NA_real_, length(cells$values))
  values[entries$cell[found]] <- value[found]
  list(
    values = values[cells$index], label = backticked(chosen),
    doubt = mitab_doubt(chosen, is.null(how$score), table)
  )
}

mitab_doubt <- function(type, guessed, table) {
  sources <- vapply(table$sample[-(1:7)], function(x) id_text(x[1]), "")
  if (type == "score" && any(startsWith(sources, "biogrid:"), na.rm = TRUE)) {
    score_doubt(type, guessed, reason = biogrid_scale)
  } else if (!plain_name(type) %in% plain_name(mitab_scores)) {
    score_doubt(type, guessed)
  }
}

mitab_score_type <- function(types, how, table) {
  fail_if(length(types) == 0 && !is.numeric(how$na),
    "No row of ", table$label, " has a numeric confidence. ", unscored_remedy
  )
  wanted <- how$score
  preferred <- if (is.null(wanted)) mitab_scores else wanted
  found <- types[match(plain_name(preferred), plain_name(types), 0)]
  if (is.null(wanted) && length(types) < 2) found <- c(types, "confidence")
  fail_if(length(found) == 0 || length(wanted) > 1,
    "The score type of ", table$label, " is ",
    if (is.null(wanted)) "ambiguous" else c("not ", describe(wanted)),
    ". Set `score` to one of ", backticked(types), "."
  )
  found[1]
}
