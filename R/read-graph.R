#' Read a network of edge probabilities from a file
#'
#' Reads an interaction file as it was downloaded or saved. The format,
#' compression, encoding, separator and header are recognised from the content,
#' and a message says which columns were used.
#'
#' It knows the files of STRING, IntAct and other PSI-MITAB sources, BioGRID,
#' BioPlex, HIPPIE, SAINT, GeneMANIA and Cytoscape; GraphML, XGMML, GML, Pajek
#' and SIF; and any table of pairs or matrix of scores, as text or as an Excel
#' workbook. `vignette("input-formats")` has the details of each, and the limits
#' on a file's size.
#'
#' @inheritParams as_uncertain_graph
#' @param file The path or URL of a file, or a connection.
#' @param ... Must be empty: later arguments go by name.
#' @param sheet The sheet of a workbook, by name or number. `NULL` takes the
#'   only one that holds a table.
#' @param encoding The encoding of a text file, as [iconv()] names it. `NULL`
#'   recognises UTF-8, UTF-16 and UTF-32, and reads anything else as
#'   Windows-1252 (Latin-1), with a message.
#' @param sep The character between the fields of a table; `" "` is any run of
#'   blanks. `NULL` guesses.
#' @param header Whether the table starts with column names. `NULL` guesses.
#' @param skip The number of lines above the table. `NULL` guesses.
#' @inherit as_uncertain_graph return
#' @seealso [as_uncertain_graph()] for objects that are already in R.
#' @examples
#' # A simulated network, in the form of STRING's downloads
#' folder <- system.file("extdata", package = "uncertainsbm")
#' graph <- read_uncertain_graph(
#'   file.path(folder, "simulated.protein.links.txt.gz"),
#'   info = file.path(folder, "simulated.protein.info.txt.gz")
#' )
#' head(igraph::as_data_frame(graph, "vertices"))
#'
#' # A spreadsheet with two columns of scores
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "bait;prey;run 1;run 2",
#'   "ftsZ;ftsA;0,98;0,91",
#'   "ftsZ;zipA;0,41;0,55"
#' ), file)
#' igraph::as_data_frame(read_uncertain_graph(file, score = "run 2"))
#' unlink(file)
#' @export
read_uncertain_graph <- function(file, ..., from = NULL, to = NULL,
                                 score = NULL, info = NULL, duplicates = NULL,
                                 sheet = NULL, encoding = NULL, na = NULL,
                                 scale = NULL, sep = NULL, header = NULL,
                                 skip = NULL, directed = FALSE,
                                 bipartite = FALSE) {
  check_dots_empty(...)
  fail_if(!is_file_source(file),
    "`file` must be the path of one file, not ", describe(file), ". For a ",
    "table, matrix or graph, use as_uncertain_graph()."
  )
  settings <- mget(c(reader_settings, "duplicates"))
  do.call(as_uncertain_graph, c(list(file), settings), quote = TRUE)
}

#' Make a graph of edge probabilities from a table, matrix or other graph
#'
#' Converts the usual ways of holding a scored network in R to a simple
#' undirected igraph graph with a probability on each edge. [uncertain_sbm()]
#' does this by itself; call it directly to choose columns or to check the
#' result.
#'
#' A table has one row for each pair, and its other columns become edge
#' attributes. A matrix has a row and a column for each vertex. A graph keeps
#' its vertices and attributes. `vignette("input-formats")` lists the classes
#' that are taken, and says how the columns and the scale of the scores are
#' recognised.
#'
#' @param x A table, matrix or graph, or the path of a file for
#'   [read_uncertain_graph()].
#' @param ... For a path, further arguments of [read_uncertain_graph()].
#' @param from,to The columns of a table that hold the two ends of each pair, by
#'   name or number. `NULL` guesses, and a message tells the guess.
#' @param score The column (by name or number) or edge attribute that holds the
#'   scores. `NULL` guesses; where that is ambiguous, the error lists the
#'   candidates.
#' @param info The gene symbols and annotations: STRING's `protein.info` file,
#'   the table from STRINGdb's `map()`, or any table with identifiers in a
#'   column or as row names. Its other columns become vertex attributes, and
#'   its proteins that have no link become vertices too.
#' @param duplicates Which value counts where a pair is listed more than once
#'   with different scores: `"max"`, `"min"`, `"mean"` or `"error"`. `NULL`
#'   means `"max"` in the formats that repeat pairs by design, such as
#'   PSI-MITAB, and `"error"` elsewhere.
#' @param na What to do with a row that has no score: `"error"`, `"drop"` it, or
#'   give it this probability. A number also reads a network that has no scores
#'   at all. With `"drop"` or a number, rows that lack a name are left out too.
#'   A message gives the counts. `NULL` is `"error"`, except that PSI-MITAB's
#'   unscored rows are left out with a warning.
#' @param scale A number to divide the scores by, such as 1000 or 100, or a
#'   function that turns them into probabilities. `"ranks"` reads any score as
#'   its rank, from 0 to 1; fit the result with `noise = "ranks"`.
#' @param directed Whether to keep each direction of a pair as an edge of its
#'   own: from a table's first column of vertices to its second, as from bait to
#'   prey, or from a matrix's rows to its columns.
#' @param bipartite Whether the vertices lie on two sides: a table's two columns
#'   of vertices, or the rows and columns of a matrix of any shape. The vertex
#'   attribute `type` is then `FALSE` on the first and `TRUE` on the second.
#' @return A simple igraph graph, undirected unless asked, with probabilities in
#'   the edge attribute `weight`.
#' @seealso [read_uncertain_graph()] for files.
#' @examples
#' links <- data.frame(
#'   from = c("ftsZ", "ftsA", "ftsZ"),
#'   to = c("ftsA", "ftsZ", "zipA"),
#'   combined_score = c(999L, 999L, 412L)
#' )
#' igraph::as_data_frame(as_uncertain_graph(links))
#'
#' probabilities <- matrix(0, 3, 3)
#' probabilities[upper.tri(probabilities)] <- c(0.9, 0, 0.25)
#' as_uncertain_graph(probabilities)
#' @export
as_uncertain_graph <- function(x, ..., from = NULL, to = NULL, score = NULL,
                               info = NULL, duplicates = NULL, na = NULL,
                               scale = NULL, directed = FALSE,
                               bipartite = FALSE) {
  if (!is_file_source(x)) check_dots_empty(...)
  if (!is.null(duplicates)) check_duplicates(duplicates)
  edges <- scored_edges(x, ...,
    from = from, to = to, score = score, info = info, na = na, scale = scale,
    directed = directed, bipartite = bipartite
  )
  warned <- check_direction(edges$doubt)
  graph <- simple_graph(edges, duplicates)
  if (!warned) warn_of_doubt(edges)
  graph
}
