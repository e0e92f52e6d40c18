# The `shape`, `adjust` and `finish` functions of table_formats().

# STRING's identifiers start with the organism's number.
are_string_ids <- function(values) {
  all(grepl("^\\s*[0-9]+\\.", values))
}

is_bare_string_table <- function(table, ids, channels) {
  is_channel <- function(x) is_numeric_column(x) && is_in_range(x)
  !table$headed && length(table$names) == max(channels) &&
    all(vapply(table$sample[channels], is_channel, NA)) &&
    all(vapply(table$sample[ids], are_string_ids, NA)) &&
    !any(vapply(table$sample[ids], is_channel, NA))
}

# Its header starts with #, so many programs drop it as a comment.
string_export_shape <- function(table) {
  last <- length(table$names)
  ids <- last - 10:9
  if (last %in% c(13, 15) && is_bare_string_table(table, ids, last - 8:0)) {
    keys <- c("node1", "node2", "node1stringid", "node2stringid")
    replace(character(), c(1, 2, ids, last), c(keys, "combinedscore"))
  }
}

string_api_shape <- function(table) {
  if (is_bare_string_table(table, ids = 1:2, channels = 6:13)) {
    c("stringida", "stringidb", "preferrednamea", "preferrednameb", NA, "score")
  }
}

# The regulatory network has the header of the others, but lists a direction
# only where it has evidence.
with_string_direction <- function(plan, table) {
  plan$directed <- grepl("[._]regulatory[._]", table$label) ||
    !is.null(find_keys("positive negative", plan$keys))
  plan$both_ways <- !plan$directed && table$from_file &&
    are_string_ids(table$sample[[plan$ends[1]]])
  plan
}

# A bait is also a prey of other baits, so take the column that spells it so.
with_saint_preys <- function(plan, table) {
  preys <- unique(c(plan$ends[2], find_keys("preygene", plan$keys)))
  columns <- table$read(c(plan$ends[1], preys), score = plan$score)
  names <- function(x) trim(id_text(unique(x)))
  baits <- unique(names(columns[[plan$ends[1]]]))
  shared <- vapply(columns[preys], function(x) sum(baits %in% names(x)), 0)
  note_if(all(shared == 0) && length(baits) > 1,
    "No bait has the name of a prey, so baits are separate vertices from ",
    "their own proteins. Rename them as in the prey column to join them."
  )
  if (which.max(shared) == 2) {
    plan$stand_in <- plan$ends
    plan$ends[2] <- preys[2]
  }
  plan
}

# BioGRID's web service leaves out the header of TAB 2 and TAB 3.
biogrid_shape <- function(table) {
  if (!table$headed && length(table$names) >= 19 &&
    all(tolower(table$sample[[13]]) %in% c("physical", "genetic"))) {
    pairs <- c("entrezgene", "biogridid", "systematicname", "officialsymbol")
    pairs <- paste0(rep(pairs, each = 2), "interactor", c("a", "b"))
    c("biogridinteractionid", pairs, rep(NA, 9), "score")
  }
}

# `Score` is on each paper's own scale, so it must be asked for.
with_biogrid_score <- function(plan, table) {
  plan$on_request <- which(plan$keys == "score")
  plan$score <- find_keys(setdiff(plain_name(known_scores), "score"), plan$keys)
  plan
}

# To drop the rows that have no score is to ask for `Score`.
with_biogrid_request <- function(plan, table, na) {
  fail_if(length(plan$on_request) == 0,
    "There are no scores in ", table$label, ". ", unscored_remedy
  )
  plan$score <- plan$on_request[1]
  plan$doubt <- column_doubt(table, plan$score, reason = biogrid_scale)
  fail_if(!identical(na, "drop"),
    "BioGRID's score in ", table$label, " is not used unless you ask: each ",
    "paper has its own scale, and many give none. If these rows hold ",
    "probabilities, set `", plan$doubt$choice, ", na = \"drop\"`. ",
    unscored_remedy
  )
  plan
}

biogrid_scale <- "BioGRID gives each paper's scores on that paper's own scale"

# Name, Entrez id, name, Entrez id, score and evidence, with no header.
hippie_shape <- function(table) {
  at <- 1:6 + length(row_number_column(table))
  columns <- table$sample[at]
  named <- vapply(columns[c(1, 3)], function(x) {
    mean(grepl("_HUMAN", id_text(x), fixed = TRUE)) > 0.5
  }, NA)
  evidence <- any(grepl("^(experiments|pmids|sources):", columns[[6]]))
  numeric <- vapply(columns[c(2, 4, 5)], is_numeric_column, NA)
  if (length(table$names) >= at[5] && all(numeric) &&
    (evidence || isTRUE(all(named)))) {
    keys <- c("hippiea", "entreza", "hippieb", "entrezb", "score")
    replace(character(), at[1:5], keys)
  }
}

# Such a row joins a gene to a domain or a pathway.
without_attribute_rows <- function(edges) {
  group <- find_keys(c("networkgroup", "type"), plain_name(names(edges$edge)))
  rows <- which(edges$edge[[group]] == "Attributes")
  note_attribute_rows(length(rows))
  without_rows(edges, rows)
}

# The symbols that write_uncertain_graph() puts beside the two names.
with_written_symbols <- function(edges) {
  symbols <- edges$edge[intersect(c("from_name", "to_name"), names(edges$edge))]
  if (length(symbols) == 2 && !is.null(edges$edge[["posterior"]])) {
    first <- match(seq_len(edges$vertex_count), edges$ends)
    edges$vertex$preferred_name <- both_ends_text(symbols)[first]
  }
  edges
}

cytoscape_edge_name <- "^(.+?) \\(([^()]*)\\) (.+)$"

with_cytoscape_ends <- function(plan, table) {
  plan$ends <- known_ends(table$names)
  if (is.null(plan$ends)) {
    plan$ends <- Find(function(index) {
      names <- id_text(table$sample[[index]])
      any(grepl(cytoscape_edge_name, names, perl = TRUE))
    }, stats::na.omit(match(c("sharedname", "name"), plan$keys)))
  }
  plan$score <- find_keys("stringdbscore", plan$keys)
  plan$unused <- find_keys("suid", plan$keys)
  if (length(plan$ends) == 1 || length(c(plan$ends, plan$score)) == 3) plan
}

# Splits "A (pp) B". Names may hold brackets too, so the type's column decides.
cytoscape_ends <- function(names, table) {
  names <- id_text(names)
  bad <- which(!grepl(cytoscape_edge_name, names, perl = TRUE))[1]
  fail_if(!is.na(bad),
    "Cytoscape's edge names must read \"A (type) B\", but ", table$place(bad),
    " has ", describe(names[bad]), ". Set `from` and `to` to columns of names."
  )
  marks <- sub(cytoscape_edge_name, " (\\2) ", names, perl = TRUE)
  for (index in grep("^(shared)?interaction$", plain_name(table$names))) {
    types <- table$read(index, score = Inf)[[index]]
    mark <- paste0(" (", trim(id_text(types)), ") ")
    for (one in unique(mark)) {
      marks[mark == one & grepl(one, names, fixed = TRUE)] <- one
    }
  }
  at <- integer(length(names))
  for (rows in split(seq_along(names), marks)) {
    at[rows] <- regexpr(marks[rows[1]], names[rows], fixed = TRUE)
  }
  list(substr(names, 1, at - 1), substring(names, at + nchar(marks)))
}

note_attribute_rows <- function(count) {
  note_if(count > 0, "Leaving out ", counted(count, "row"), " of attributes.")
}
