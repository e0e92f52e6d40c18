# What the formats of graphs share.

# The network of a file that lists nodes by `ids`, and edges by the two ids in
# `ends`. `vertex` and `edge` are lists of attributes, and `undirected` marks
# the edges that the file says have no direction.
listed_network <- function(ids, vertex, ends, edge, label, format,
                           undirected = FALSE, graph = list(),
                           named_by = c("name", "label")) {
  message("Reading ", label, " as ", format, ".")
  ids <- id_text(ids)
  bad <- which(is.na(ids) | duplicated(ids))[1]
  fail_if(!is.na(bad),
    "Node ", bad, " of ", label, " has the id ", describe(ids[bad]), ", which ",
    "is missing or a repeat. Export the network again."
  )
  ends <- rbind(id_text(ends[[1]]), id_text(ends[[2]]))
  unlisted <- setdiff(ends, ids)
  bad <- match(unlisted[is_placeholder(unlisted)], ends)
  fail_if(length(bad) > 0,
    "Edge ", col(ends)[bad[1]], " of ", label, " lacks a source or a target. ",
    "Export the network again."
  )
  note_if(length(unlisted) > 0,
    "Adding ", counted(length(unlisted), "vertex", "vertices"), " that only ",
    "the edges of ", label, " name, such as ", describe(unlisted[1]), "."
  )
  ids <- c(ids, unlisted)
  vertex <- lapply(vertex, `[`, seq_along(ids))
  vertex$name <- node_names(vertex[intersect(named_by, names(vertex))], ids)
  # A node's "symbol" may also be its shape, which many share.
  is_own <- function(x) mean(duplicated(x, c(NA, ""))) < 0.5
  symbols <- Find(is_own, vertex[symbol_columns(vertex, first = "displayname")])
  if (!is.null(symbols)) vertex$preferred_name <- id_text(symbols)
  new_network(
    t(matrix(match(ends, ids), 2)), length(ids),
    graph = graph, vertex = vertex, edge = lapply(edge, typed_column),
    undirected = rep_len(undirected, ncol(ends))
  )
}

# Each node takes the first of the `candidates` that is its alone, or its id.
node_names <- function(candidates, ids) {
  names <- rep(NA_character_, length(ids))
  for (text in rev(candidates)) {
    text <- clean_names(id_text(text))
    own <- !is_placeholder(text) & !text %in% text[duplicated(text)]
    names[own] <- text[own]
  }
  note_if(anyNA(names) && length(candidates) > 0,
    "Naming ", counted(sum(is.na(names)), "vertex", "vertices"), " by id, ",
    "such as ", describe(ids[is.na(names)][1]), ": their names are blank or ",
    "shared."
  )
  make.unique(replace(names, is.na(names), ids[is.na(names)]))
}

# Identifiers stay text, and other attributes get the type of their values.
typed_attributes <- function(values) {
  typed <- !names(values) %in% c("id", "name", "label", "shared name")
  replace(values, typed, lapply(values[typed], typed_column))
}

# The attributes of some `elements`, from the `name`, `value` and `owner` of
# each entry. Those that are `declared` come first, even if no element has one.
element_columns <- function(elements, owner, name, value, label,
                            declared = NULL) {
  names <- setdiff(c(declared, name), c(NA, ""))
  check_limit(length(names), "columns", label)
  owner <- match(owner, elements)
  lapply(split(seq_along(name), factor(name, names)), function(rows) {
    column <- rep(NA_character_, length(elements))
    column[owner[rows]] <- value[rows]
    if (any(column[owner[rows]] != value[rows], na.rm = TRUE)) {
      part <- paste0("two values of `", name[rows[1]], "` on one element")
      reject_part(label, part)
    }
    column
  })
}

reject_part <- function(label, part) {
  fail(
    label, " has ", part, ", which cannot be read as one network of pairs. ",
    "Export that network alone."
  )
}

reject_invalid <- function(file, format, cause) {
  fail(
    file$label, " is not valid ", format, ". If it is truncated (it ends on ",
    "line ", id_text(file$lines), "), export or download it again. ",
    trim(id_text(cause))
  )
}

# A column that may be absent, as `count` values.
padded <- function(column, count) {
  c(column, NA)[seq_len(count)]
}
