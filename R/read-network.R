# The igraph graph of a file that lists nodes by `ids`, and edges by the two ids
# in `ends`. `vertex` and `edge` are lists of attributes. Vertices go by the
# first attribute of `named_by` that there is, or else by their ids.
listed_graph <- function(ids, vertex, ends, edge, label, format,
                         named_by = c("name", "label"), graph = list()) {
  message("Reading ", label, " as ", format, ".")
  ids <- id_text(ids)
  bad <- which(is.na(ids) | duplicated(ids))[1]
  if (!is.na(bad)) {
    fail(
      "Node ", bad, " of ", label, " has the id ", describe(ids[bad]),
      ", which is missing or a repeat. Export the network again."
    )
  }
  ends <- cbind(id_text(ends[[1]]), id_text(ends[[2]]))
  bad <- which(is.na(ends) | (is_placeholder(ends) & !ends %in% ids))
  if (length(bad) > 0) {
    fail(
      "Edge ", row(ends)[bad[1]], " of ", label, " lacks a source or a ",
      "target. Export the network again."
    )
  }
  unlisted <- setdiff(t(ends), ids)
  if (length(unlisted) > 0) {
    message(
      "Adding ", counted(length(unlisted), "vertex", "vertices"), " that only ",
      "the edges of ", label, " name, such as ", describe(unlisted[1]), "."
    )
  }
  ids <- c(ids, unlisted)
  vertex <- lapply(vertex, `[`, seq_along(ids))
  names <- vertex[intersect(named_by, names(vertex))]
  vertex$name <- if (length(names) == 0) ids else node_names(names[[1]], ids)
  pairs <- matrix(match(ends, ids), ncol = 2)
  # The reader drops the direction from source to target, unless asked for it.
  with_attributes(
    graph_from_pairs(pairs, length(ids), directed = TRUE), graph, vertex,
    lapply(edge, typed_column)
  )
}

node_names <- function(names, ids) {
  names <- clean_names(id_text(names))
  unusable <- is_placeholder(names) | names %in% names[duplicated(names)]
  if (any(unusable)) {
    message(
      "Naming ", counted(sum(unusable), "vertex", "vertices"), " by id, such ",
      "as ", describe(ids[unusable][1]), ": their names are blank or shared."
    )
  }
  make.unique(replace(names, unusable, ids[unusable]))
}

# Identifiers stay text, and other attributes get the type of their values.
typed_attributes <- function(values) {
  typed <- !names(values) %in% c("id", "name", "label", "shared name")
  replace(values, typed, lapply(values[typed], typed_column))
}

reject_part <- function(label, part) {
  fail(
    label, " has ", part, ", which cannot be read as one network of pairs. ",
    "Export that network alone."
  )
}

reject_two_values <- function(label, name) {
  reject_part(label, paste0("two values of `", name, "` on one element"))
}

reject_invalid <- function(label, format, error, text) {
  fail(
    label, " is not valid ", format, "; it may be truncated, and ends on line ",
    sum(charToRaw(trim(text)) == 10) + 1, ". Export or download it again. ",
    trim(id_text(conditionMessage(error)))
  )
}
