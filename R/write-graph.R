#' Save a network for Cytoscape, Gephi or a spreadsheet
#'
#' Writes a graph or a fit to a file that [read_uncertain_graph()] reads back.
#' The end of the file's name chooses the format: `.csv` and `.tsv` give a table
#' of pairs, and any other name gives GraphML. Add `.gz` to compress it. A file
#' of that name is replaced only once the new one is complete.
#'
#' Unlike [igraph::write_graph()], this takes any attribute. A missing value is
#' left out, dates and factors become text, and the items of a list are joined
#' by `|`. A pair that the graph repeats with the same values, as STRINGdb lists
#' both directions, is written once. No format holds what `summary()` or
#' `predict()` need; to return to a fit in R, use [saveRDS()].
#'
#' @section GraphML:
#' In Cytoscape choose *File, Import, Network from File*, and in Gephi *File,
#' Open*. Then colour the nodes by `community`, and filter the edges by
#' `posterior`. A node whose `in_community` is false is in no community, and one
#' without a link has no `community` at all.
#'
#' * A node's id is its vertex name, so a table of yours, such as fold changes,
#'   matches Cytoscape's `shared name`. Both programs show gene symbols where
#'   the graph has them.
#' * The network is named after the graph's attribute `name`, or else the file.
#' * `x` and `y` hold the places of [sbm_layout()], unless the graph has its
#'   own. Gephi uses them by itself. In Cytoscape, give the styles *X Location*
#'   and *Y Location* a passthrough mapping to these columns.
#' * For modules, `modules` lists all that a node belongs to, such as `3|7`.
#' * `marginal_1`, `marginal_2`, ... are written for up to 20 communities.
#' * A control character becomes a space, and a number below 1e-308 becomes 0.
#'
#' @section Tables:
#' A row has the names `from` and `to`, the edge's attributes, and the symbol
#' and community of each end. For the other attributes of the vertices, and for
#' vertices that are in no pair, use GraphML or save the table from
#' [augment()][tidy.uncertain_sbm].
#'
#' Text that starts with `=`, `+`, `-` or `@` gets an apostrophe in front, so
#' that a spreadsheet does not run it as a formula. [read_uncertain_graph()]
#' takes the apostrophe off again.
#'
#' @param graph An igraph graph, such as a fit or its [recovered_network()].
#' @param file The path to write.
#' @return `file`, invisibly.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' fit <- uncertain_sbm(graph, k = 2, weights = rep(0.9, 78))
#' file <- tempfile(fileext = ".graphml")
#' write_uncertain_graph(fit, file)
#' unlink(file)
#' @export
write_uncertain_graph <- function(graph, file) {
  if (!igraph::is_igraph(graph)) {
    fail("`graph` must be an igraph graph or a fit, not ", describe(graph), ".")
  }
  check_output_file(file)
  name <- sub("[.]gz$", "", basename(file), ignore.case = TRUE)
  separator <- c(csv = ",", tsv = "\t")[tolower(tools::file_ext(name))]
  pairs <- written_pairs(graph)
  lines <- if (is.na(separator)) {
    graphml_lines(graph, pairs, tools::file_path_sans_ext(name))
  } else {
    table_lines(pair_table(graph, pairs), unname(separator))
  }
  write_lines(lines, file)
  invisible(file)
}

# Each `edge` that is no mere copy of an earlier one, its `ends`, and whether
# they are `directed`. Copies agree in every attribute, so nothing is lost.
written_pairs <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  directed <- igraph::is_directed(graph)
  has_fit <- has_record(graph) || has_modules(graph)
  # Modules of pull-downs count each direction's hits.
  counts_ways <- is_directed_fit(graph) || !is.null(edge_values(graph, "hits"))
  keys <- pair_keys(ends[, 1], ends[, 2], directed && (counts_ways || !has_fit))
  keys[ends[, 1] == ends[, 2]] <- -ends[ends[, 1] == ends[, 2], 1] - 0.5
  first <- match(keys, keys)
  copies <- which(first != seq_along(first))
  for (values in attribute_list(graph, "edge")) {
    one <- plain_column(values[copies])
    other <- plain_column(values[first[copies]])
    copies <- copies[which(one == other | (is.na(one) & is.na(other)))]
  }
  edge <- setdiff(seq_along(first), copies)
  list(
    edge = edge, ends = ends[edge, , drop = FALSE],
    directed = directed && all(ends[copies, 1] == ends[first[copies], 1])
  )
}

# All the modules of each vertex as text, or NULL for any other graph.
module_lists <- function(graph) {
  if (has_modules(graph) && is_whole(graph, modules_record(graph, FALSE))) {
    record <- modules_record(graph)
    members <- list2DF(record$members[c("set", "vertex")])
    members <- members[record$kind[members$set] == "module", ]
    vertex <- factor(members$vertex, seq_len(record$vertex_count))
    unname(plain_column(lapply(split(members$set, vertex), sort)))
  }
}
