# The vertex columns of a table that is in no known format.

guess_ends <- function(table, taken) {
  free <- setdiff(seq_along(table$names), taken)
  scores <- vapply(table$sample[free], has_fractions, NA) |
    is_known_score(table$names[free])
  ends <- if (table$headed) paired_ends(table$names)
  usable <- if (is.null(known_ends(table$names))) free[!scores] else free
  if (!is.null(ends) && all(ends %in% usable)) {
    return(ends)
  }
  blank <- vapply(table$sample[free], function(x) {
    all(!table$headed, length(x) > 0, id_text(x) %in% "")
  }, NA)
  ends <- if (sum(!scores & !blank) >= 2) free[!scores & !blank] else free
  if (length(ends) < 2) reject_narrow(table)
  # Names go before numbers, as in "A 12 B 0.5".
  text <- !vapply(table$sample[ends], is_numeric_column, NA)
  if (sum(text) >= 2 && any(text[1:2])) ends <- with_partner(table, ends[text])
  second <- table$sample[[ends[2]]]
  fail_if(holds_probabilities(second) && is_plain_numbers(id_text(second)),
    "An edge list needs two columns of vertices and one of scores, but in ",
    table$label, " ", column_label(table, ends[2]), " looks like scores. Set ",
    "`from` and `to`. ", cross_table_remedy
  )
  ends[1:2]
}

# Passes over the middle of "A binds B": the two ends share names.
with_partner <- function(table, columns) {
  names <- lapply(table$sample[columns], id_text)
  shares <- vapply(names[-1], function(x) any(x %in% names[[1]]), NA)
  header <- "^(interaction|edge)?(type|relation)$|^interaction$"
  is_type <- grepl(header, plain_name(table$names[columns[-1]])) |
    vapply(names[-1], function(x) all(x %in% interaction_types), NA)
  c(columns[1], columns[-1][order(!shares, is_type)])
}

# What column names say about the two ends of a pair.

end_words <- rbind(
  c("from", "to"), c("source", "target"), c("bait", "prey"), c("src", "dst"),
  c("a", "b"), c("1", "2"), c("i", "j"), c("u", "v"), c("x", "y")
)

vertex_words <- paste0(
  "node|protein|prot|gene|vertex|interactor|symbol|name|id|orf|uniprot|",
  "partner|region|item"
)

# Pairs of columns whose names differ only as "gene_a" and "gene_b" do, leftmost
# first: a matrix with the rest of the name as row names.
name_pairs <- function(names) {
  keys <- plain_name(names)
  found <- lapply(seq_len(nrow(end_words)), function(row) {
    words <- end_words[row, ]
    lapply(c("^(.*)%s$", "^%s(.+)$", "^(node|protein)%s(.+)$"), function(form) {
      stems <- lapply(sprintf(form, words), function(pattern) {
        ifelse(grepl(pattern, keys), sub(pattern, "\\1\\2", keys), NA)
      })
      other <- match(stems[[1]], stems[[2]], incomparables = NA)
      one <- which(!is.na(other))
      matrix(c(one, other[one]), ncol = 2, dimnames = list(stems[[1]][one]))
    })
  })
  pairs <- do.call(rbind, unlist(found, recursive = FALSE))
  pairs[order(pmin(pairs[, 1], pairs[, 2])), , drop = FALSE]
}

# The two columns whose names say that they hold vertices, or NULL.
known_ends <- function(names) {
  pairs <- name_pairs(names)
  stems <- as.character(rownames(pairs))
  bare <- stems == "" & nchar(plain_name(names[pairs[, 1]])) > 2
  known <- grepl(vertex_words, stems) &
    !grepl("tax|score|count|size|length|type|degree|parent", stems)
  rows <- c(which(bare), which(known))
  if (length(rows) > 0) unname(pairs[rows[1], ])
}

paired_ends <- function(names) {
  ends <- known_ends(names)
  if (is.null(ends) && !any(grepl("^[VX][0-9]+$", names))) {
    pairs <- name_pairs(names)
    leading <- which(pairs[, 1] <= 2 & pairs[, 2] <= 3)
    if (length(leading) > 0) ends <- unname(pairs[leading[1], ])
  }
  ends
}
