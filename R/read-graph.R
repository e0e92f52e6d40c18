#' Read a network of edge probabilities from a file
#'
#' Reads an interaction file as it was downloaded or saved. The format,
#' compression, encoding, separator and header are recognised from the content,
#' and a message says which columns were used.
#'
#' It knows the files of STRING, IntAct and other PSI-MITAB sources, BioGRID,
#' BioPlex, HIPPIE, SAINT, GeneMANIA and Cytoscape; GraphML, XGMML, GML, Pajek
#' and SIF; and any table of pairs or matrix of scores, as text or as an Excel
#' workbook. `vignette("input-formats")` says what is taken from each.
#'
#' @section How a file may be saved:
#' * **Packing.** A file may be plain, gzip, bzip2, xz, or a zip of one network,
#'   beside which may lie a read-me, a licence or IntAct's negative results. A
#'   zip with a password, or packed by Deflate64 or LZMA, is refused. Workbooks
#'   (xlsx and xls) need the package readxl.
#' * **Text.** Lines may end in LF, CRLF or CR. UTF-32 needs a byte-order mark.
#' * **Fields** are separated by tabs, commas, semicolons, bars or runs of
#'   blanks, and a trailing separator is ignored. Double quotes may enclose
#'   separators, doubled quotes and line breaks.
#' * **Other rows.** Blank rows and `#` comments are skipped. So are, with a
#'   message, titles above the table and notes beside it.
#' * **Numbers** may be written `0.5`, `0,5`, `5e-1` or as percentages. Among
#'   whole numbers, `1,000` is refused as ambiguous.
#'
#' @section Details of single formats:
#' **STRING.** Links are recognised by the columns `protein1`, `protein2` and
#' `combined_score`, actions by `item_id_a`, `item_id_b` and `mode`, the web
#' export by `node1`, `node2` and `combined_score`, and the API's `tsv` and
#' `json` by `stringId_A`. Without a header, the last two go by the shape of
#' their columns. They keep the identifiers in `string_id`.
#'
#' STRING's regulatory links have the same header as its other links. They are
#' recognised by the columns `positive` and `negative`, by `.regulatory.` in the
#' file's name, or because the two directions of most pairs disagree. Unless
#' `directed = TRUE`, the two become one edge with the higher score.
#'
#' **PSI-MITAB** is recognised by its header, or by 15 or more columns of
#' `database:value`. A vertex is the UniProtKB entry of its cell, else the first
#' entry, else an alternative identifier, and has the attributes `database_id`
#' and `preferred_name`. The score's type is the first present of
#' `intact-miscore`, `miscore`, `mint-score`, `mentha-score` and `score`, else
#' the only numeric type; `score = "author score"` picks another. Types are
#' never mixed, since their scales differ, so rows without the chosen type are
#' left out with a warning. Negative results are left out with a message. The
#' vertices of both stay. These files have neither direction nor sides.
#'
#' **SAINT** names preys by `Prey` or `PreyGene`, whichever spells more of the
#' baits, so that a bait and the same protein as a prey are one vertex. A
#' message says so if neither column spells any.
#'
#' **BioGRID** gives the vertex attributes `biogrid_id`, `entrez_id` and
#' `systematic_name`. With `na = "drop"` alone, its `Score` is used with a
#' warning. **BioPlex** gives `entrez_id` and `uniprot_id`, and **HIPPIE** gives
#' `entrez_id`.
#'
#' In STRING, BioPlex, BioGRID and MITAB, a name that is blank, or that two
#' identifiers share, is replaced by the identifier, to keep the proteins apart.
#'
#' **GeneMANIA.** The other tables of a report are passed over, and so are the
#' rows that join a gene to an attribute, such as a protein domain.
#'
#' **Cytoscape's edge table** needs a `shared name` or `name` of the form
#' `A (pp) B`. **SIF** is recognised by a type such as `pp`, or a sign, after
#' the first name, or else by the extension `.sif`.
#'
#' **Graph files** keep all attributes but the drawing. A node goes by its
#' `name`, else its `label`, else its id. If that is blank or shared, it goes by
#' the next, with a message. GraphML takes the `label` only if the ids merely
#' count the nodes. In GML the score may also be `value`, as Gephi writes it,
#' and of a repeated key the last value is kept, unless it is the score, which
#' is an error. An edge with no score is never taken for 0.
#'
#' A graph file is read whole or refused. The nodes and edges inside a group are
#' read, and the group stays as a vertex. A second graph, a hyperedge, a part
#' kept in another file, an XML entity of the file's own and a Pajek partition
#' are each refused by name.
#'
#' With `directed = TRUE`, an edge that the file calls undirected runs both
#' ways, and a message counts such edges. This holds for Pajek's `*Edges`, for
#' GraphML, GML, XGMML and NetworkX's JSON, and for a table with Gephi's column
#' `Type` or a column `directed`. GML and XGMML are undirected unless they say
#' otherwise.
#'
#' @section Damaged files:
#' These are errors, which give the line where there is one:
#' * a row with too few or too many fields, or a score that is not a number;
#' * a broken download, or a truncated or corrupt archive, workbook, XML, JSON
#'   or GML file;
#' * zero bytes, or UTF-8 mixed with another encoding;
#' * no last line break after a score that is shorter than all before it, in
#'   STRING's links or after 20 rows. Otherwise a missing break gets a message.
#'
#' STRING's links get a warning if only some pairs appear in both directions.
#' Any other plain file that is cut exactly between two lines cannot be told
#' from a whole one.
#'
#' @section Limits:
#' A file beyond a limit gets an error that names it, and unpacking or
#' downloading stops at once. For comparison, STRING's full human links have 16
#' columns and about 1 GB.
#'
#' | what | limit |
#' |---|---|
#' | the unpacked size | 16 GB |
#' | a line | 16 MB; 256 MB in XML and JSON |
#' | the lines of a file | 2,000 million |
#' | the columns of a table, or attributes in XML | 100,000 |
#' | nesting in XML, JSON and GML | 256 levels |
#' | a graph or JSON file, which is parsed in memory | 500 MB |
#' | an unpacked workbook, or a file that is not UTF-8 | 2 GB |
#' | the vertices that a Pajek file declares | 10 million |
#'
#' Beyond 1 GB, a compressed file may unpack to at most 100 times its size.
#' `options(uncertainsbm.max_bytes = )` sets another limit on the unpacked size.
#' The table must start within the first 100 lines that are not blank, unless
#' you set `skip`. A quoted field may span 50 lines. A compressed, downloaded or
#' re-encoded file needs room for a plain copy in `tempdir()`. A connection that
#' you opened in text mode is read by R before any limit can apply.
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
#' igraph graph with a probability on each edge. [uncertain_sbm()] does this by
#' itself; call it directly to choose columns or to check the result.
#'
#' A table has one row for each pair, and its other columns become edge
#' attributes. A matrix has a row and a column for each vertex. A graph keeps
#' its vertices and attributes. `vignette("input-formats")` is the guide; the
#' sections below give the exact rules, which hold for files too.
#'
#' @section Columns:
#' Case, spaces and punctuation in column names are ignored. The vertices are in
#' a pair such as `from` and `to`, `source` and `target`, `bait` and `prey`,
#' `gene_a` and `gene_b`, or `node1` and `node2`, else in the first two columns
#' that hold names. Row numbers and the middle of `A pp B` are passed over.
#'
#' The score is `weight`, else the one column with a known name (such as
#' `combined_score`, `score`, `probability`, `prob` or `confidence`), else the
#' one numeric column. A score that is the same in every row yields to such a
#' score that varies, and a constant 1 yields to any column of fractions. If it
#' stays beside a column that might be a score, it gets a warning. So does a
#' p-value or distance that you name in `score` but do not turn round.
#'
#' Scores are divided by 1000 because of STRING's column names, and never
#' because of their range. A rounding error of one in a billion beyond 0 or 1 is
#' forgiven.
#'
#' @section Repeats:
#' PSI-MITAB, SAINT, HIPPIE, BioPlex, BioGRID, GeneMANIA, and STRING's actions
#' and regulatory links list a pair once for each experiment, direction or mode.
#' There the highest score counts, since failing to see an interaction once says
#' little against having seen it. The edge keeps the attributes of the row whose
#' score counted. The `weight_1` and `weight_2` of [igraph::union()] count as
#' repeats of a pair.
#'
#' @section Names:
#' Names stay text, trimmed and in Unicode's composed form, so `007`, `1e5` and
#' `ARG5,6` are what they say. Words such as `NA`, `nan` and `None` may be real
#' names, so they are kept, with a message. A name is lacking if it is blank or
#' a placeholder such as `-`, `?`, `.` or `N/A`. A table is read as if the rows
#' that `na` leaves out were not there, but a graph or matrix keeps its
#' vertices.
#'
#' The apostrophe that keeps a spreadsheet from running a name as a formula is
#' taken off. Where all names are whole numbers, `1e+05` and `7.0`, as R and
#' Python write them, mean `100000` and `7`. In a data frame, such a number is
#' one vertex whether it is an integer, a double, a factor or a text.
#'
#' @section Symbols:
#' In `info`, the identifiers are in the column that names the most vertices, or
#' in the row names. The symbols are in a column called `preferred_name`,
#' `name`, `gene` or `gene_name`, or one whose name ends in `symbol`. In
#' STRINGdb's table they are `preferred_name` if you added it, or else the
#' column that you mapped. If the network has symbols already, from PSI-MITAB or
#' Cytoscape's display names, `info` may name its genes by those instead, and
#' then adds no vertex. A row whose identifier is blank, or repeats an earlier
#' one, is left out with a message. With `bipartite = TRUE`, a column `type`
#' that holds text is kept as `type_label`.
#'
#' @section Matrices:
#' An undirected matrix must be symmetric, or be one triangle with 0 or `NA` in
#' the other. Sparse matrices stay sparse. A matrix of text, or of two columns
#' of ids and one of scores, is a table.
#'
#' A table of numbers is a matrix if its rows are named as its columns are, or
#' if it is a square with no names. With `bipartite` or `directed`, it is also
#' one if every row has a label of its own and no header suggests pairs, as
#' `target` or `score` would. Where three columns could be either, they are read
#' as pairs with a warning. To settle it, set `from` and `to`, or pass an R
#' matrix with row and column names.
#'
#' A zero normally means that there is no pair, but a distance of zero is the
#' closest pair of all. So zeros are kept, with a message, if your `scale` or a
#' minus sign puts them above other scores. If most cells are zero they are
#' still left out, with a warning where zero would be the strongest score.
#'
#' @section Graphs:
#' The score is `weight`, else the attribute with a known name, and factors
#' become text. In a `graphNEL` or `graphAM`, a `weight` that is 1 throughout
#' yields to another attribute. `SelfHits` and `Hits` have their metadata
#' columns for attributes, and the left and right nodes of `Hits` are two sides.
#'
#' [uncertain_sbm()] and [uncertain_modules()] take an igraph graph as it is.
#' There a constant `weight` yields to another score only if it is 1, and a
#' tidygraph graph stays one.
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
