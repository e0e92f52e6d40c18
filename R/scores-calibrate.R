#' Turn scores into probabilities
#'
#' Learns a monotone map from any score to the probability that an edge is real,
#' from edges whose truth is known, and applies it to every edge.
#'
#' The map is a smooth monotone logistic regression on the ranks of the scores.
#' Scores may have any range, ties and infinite values, and may fall with
#' confidence, as p-values do. The map is level beyond the scores of the
#' reference. It never reaches 0 or 1, since no fit could revise those.
#'
#' It needs at least 10 positive and 10 negative edges, and 30 in all; a few
#' hundred of each are better. Pairs of the reference that are not edges have no
#' score, and are not used. You get a warning if the score does not predict the
#' reference, or if over a quarter of the edges score outside the range that the
#' reference covers.
#'
#' The result is the probability of being positive *in the sense of the
#' reference*. The labelled edges should be a fair sample of those with their
#' score. If you chose how many positives and negatives to collect, set
#' `prevalence`.
#'
#' @param graph An igraph graph, or a table, matrix or file path as for
#'   [as_uncertain_graph()], with scores of any range.
#' @param score The name of the edge attribute or column with the scores. `NULL`
#'   looks for a usual name. For an igraph graph it may be a number for each
#'   edge.
#' @param reference What is known, in one of these forms:
#'   * A table of two columns of vertex names, and one of `TRUE` and `FALSE` or
#'     1 and 0.
#'   * `list(positives = , negatives = )`, each a two-column table or a graph.
#'   * `TRUE`, `FALSE` or `NA` for each edge (each row of a table), or the name
#'     of an edge attribute that holds these.
#'   * A list of complexes, each a vector of vertex names. An edge within a
#'     complex is positive. One between two proteins that are in complexes, but
#'     share none, is negative. A `CharacterList` will do.
#'   * A table or file of complexes: the download of CORUM or Complex Portal, a
#'     table with a column `complex` and one of genes, or a file with one
#'     complex on each line, such as GMT. Where a table names the members in
#'     several ways, the column that best matches the graph is used.
#' @param ... For a table or file, arguments of [read_uncertain_graph()], such
#'   as `from`, `to` and `duplicates`. The methods ignore it.
#' @param prevalence The share of all the graph's edges that you believe real.
#'   `NULL` takes their share in the reference.
#'
#' @return The graph, with probabilities in the edge attribute `weight` and the
#'   scores in `raw_score`. An igraph graph is otherwise unchanged; any other
#'   input becomes a simple graph, as by [as_uncertain_graph()].
#'
#'   The graph attribute `calibration` has `print()` and `plot()` methods. It is
#'   a list with the counts of `positives` and `negatives`, whether the map is
#'   `increasing`, a table of the `map`, and the results of cross-validation:
#'   `calibration_error` and the `chance_error` that sampling noise would give,
#'   `brier` and `baseline_brier`, `auc`, and the `reliability` table.
#'
#' @examples
#' omega <- matrix(c(0.2, 0.02, 0.02, 0.2), 2)
#' graph <- sample_uncertain_sbm(c(60, 60), omega, a1 = 1.5, b1 = 2)
#' counts <- round(200 * igraph::E(graph)$weight^2)
#' known <- replace(igraph::E(graph)$truth, -(1:600), NA)
#'
#' graph <- calibrate_scores(graph, counts, known)
#' graph$calibration
#' plot(graph$calibration)
#' @export
calibrate_scores <- function(graph, score = NULL, reference, ...,
                             prevalence = NULL) {
  if (missing(reference)) fail(reference_forms, ", but it is missing.")
  if (!is.null(prevalence)) {
    prevalence <- check_probability(prevalence, "prevalence")
  }
  if (!igraph::is_igraph(graph)) {
    return(calibrate_input(graph, score, reference, prevalence, ...))
  }
  check_dots_empty(...)
  scores <- raw_scores(graph, score)
  labels <- reference_labels(graph, reference, numbers_are_names = FALSE)
  learned <- learn_map(graph, scores, labels, prevalence)
  with_attributes(
    graph,
    graph = list(calibration = learned$report),
    edge = list(weight = learned$probability, raw_score = scores)
  )
}

# Repeats are merged last, so that labels may run along the rows of a table.
calibrate_input <- function(x, score, reference, prevalence, ...,
                            duplicates = NULL) {
  if (!is.null(duplicates)) check_duplicates(duplicates)
  edges <- scored_edges(x, ..., score = score)
  graph <- build_graph(edges, list(raw_score = edges$score))
  labels <- reference_labels(graph, reference, numbers_are_names = TRUE)
  learned <- with_places(
    edges, learn_map(graph, edges$score, labels, prevalence)
  )
  if (!learned$report$increasing) warn_of_zeros(edges$zeros)
  edges$edge$raw_score <- edges$score
  edges$graph$calibration <- learned$report
  edges$score <- learned$probability
  simple_graph(edges, duplicates)
}

raw_scores <- function(graph, score) {
  if (igraph::ecount(graph) == 0) fail("The graph has no edges to calibrate.")
  if (is.null(score) || is_string(score)) {
    attributes <- attribute_list(graph, "edge")
    score <- attributes[[edge_score_name(attributes, score)]]
  }
  if (!is.numeric(score) && !is.ordered(score)) {
    fail(
      "Scores must be numbers or an ordered factor, not ", describe(score),
      ". Convert them first."
    )
  }
  if (length(score) != igraph::ecount(graph)) {
    fail(
      "`score` must have one value for each of the ",
      counted(igraph::ecount(graph), "edge"), ", not ", length(score), "."
    )
  }
  as.double(score)
}

learn_map <- function(graph, scores, labels, prevalence) {
  if (anyNA(scores)) {
    fail(
      "Every edge needs a score, but edge ", which(is.na(scores))[1],
      " has a missing value. Give it one or remove the edge."
    )
  }
  note_unused_pairs(labels)
  labels <- once_per_pair(graph, scores, as.vector(labels))
  result <- in_core(function(report) calibrate_cpp(scores, labels, prevalence))
  report <- calibration_report(result, scores, labels, prevalence)
  message(
    paste(calibration_lines(report), collapse = "\n"),
    "\nTo see it, plot() the result's `$calibration`."
  )
  warn_of_weak_map(report, scores, labels)
  list(probability = result$probability, report = report)
}

# A loop is no evidence, nor is a second listing of a pair with the same score.
once_per_pair <- function(graph, scores, labels) {
  known <- which(!is.na(labels))
  ends <- igraph::as_edgelist(graph, names = FALSE)[known, , drop = FALSE]
  keys <- pair_keys(ends[, 1], ends[, 2])
  first <- known[match(keys, keys)]
  clash <- which(labels[known] != labels[first])[1]
  if (!is.na(clash)) {
    fail(
      "`reference` gives opposite labels to edge ", first[clash], " and edge ",
      known[clash], ", which join the same pair. Keep one label."
    )
  }
  repeated <- known != first & scores[known] == scores[first]
  replace(labels, known[repeated | ends[, 1] == ends[, 2]], NA)
}

warn_of_weak_map <- function(report, scores, labels) {
  if (report$brier >= report$baseline_brier) {
    warning(
      "The score does not predict held-out labels of `reference`, so the ",
      "probabilities say little. Check `score`, or label more edges.",
      call. = FALSE
    )
  }
  covered <- range(scores[!is.na(labels)])
  beyond <- mean(scores < covered[1] | scores > covered[2])
  if (beyond > 0.25) {
    warning(
      round(100 * beyond), "% of the edges have scores beyond those of ",
      "`reference` (", paste(signif(covered, 3), collapse = " to "), "), and ",
      "get the probability of the nearer end. Label some of them.",
      call. = FALSE
    )
  }
}
