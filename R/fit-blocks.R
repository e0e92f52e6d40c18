#' Find communities and true edges in a network of probabilities
#'
#' Fits a stochastic block model to a network whose edges are known only as
#' probabilities, such as confidence scores of protein interactions. No cutoff
#' is needed: every edge counts as far as it is believed. The fit gives each
#' vertex's community, and each edge's *posterior*: the probability that it is
#' real, given its own score and the rest of the network.
#'
#' A community is a set of vertices that connect alike. Most are dense inside,
#' but a core with its periphery, or two sides that connect only across, are
#' found too. In a protein network, expect many small communities and one large
#' remainder of the proteins that fit none. For complexes that may share
#' subunits, use [uncertain_modules()].
#'
#' A real network can be divided in many ways that are about equally good. The
#' search is therefore repeated, and `community_prob` is low for a vertex that
#' the repeats put in different communities.
#'
#' Direction is ignored unless `directed = TRUE`.
#' A pair that is listed more than once counts once, and
#' loops are ignored with a message. [set.seed()] fixes the result, whatever the
#' number of threads. Read [summary()][summary.uncertain_sbm] before you rely on
#' a fit.
#'
#' @section Several sources:
#' Each source is one more observation of the same network, and the fit learns
#' how far to trust it from how well the others bear it out. Give the sources as
#' attributes or columns, where 0 or `NA` means that the source does not list
#' the pair, or as a list of networks, which are matched by vertex name. The
#' result then has an edge attribute for each. `noise` and `trials` may have one
#' value for each source (`NA` for no trials), as may `weights` with a list.
#' STRING's channels go by the names in its detailed download, in all its files.
#'
#' A source says nothing of a vertex that it never measured. It has measured
#' those that it lists, those of its own graph in a list, and those for which
#' the vertex attribute `measured_<source>` is `TRUE`. See
#' `tidy(fit, "sources")`, [sbm_evidence()] and `vignette("sources")`.
#'
#' @param graph An igraph graph, or anything that [as_uncertain_graph()] takes.
#'   A named list of these gives several sources of evidence.
#' @param k The number of communities, a vector of candidates, or `NULL` to
#'   let the data choose, which may give hundreds.
#' @param weights The edge probabilities: the name of an edge attribute, or one
#'   number from 0 to 1 for each edge. `NULL` takes `weight`, or else a known
#'   score such as STRING's `combined_score`, which is divided by 1000. One
#'   `1` says that every edge is certain, and fits an ordinary block model. With
#'   `noise = "ranks"` these are any scores, and with `trials` they count hits.
#'   Several names, such as `c("screen", "bioplex")`, give several sources.
#' @param ... Must be empty: the later arguments go by their full names.
#' @param degree_corrected Whether vertices of one community may differ in how
#'   many edges they attract. Without it, hubs tend to form a community of their
#'   own.
#' @param noise How the scores relate to real edges. `"paper"` is the published
#'   model, in which each score errs independently of the others. Real scores
#'   seldom do: one experiment scores a whole set of pairs, and a sticky protein
#'   gets many false partners. `"learned"` fits a wider model. It learns how
#'   correlated the errors are, and how far to trust the scores as
#'   probabilities; `summary()` reports both. For calibrated scores with
#'   independent errors, it is the paper's model.
#'   Expect no gain over the scores where false edges cluster more than true
#'   ones do, as in regulatory networks inferred from co-expression.
#'
#'   `"ranks"` takes any score where larger is surer, such as a count or a
#'   correlation; give a p-value or a distance a minus sign. Only the order of
#'   the scores counts, and a pair that is not listed is below them all. How
#'   much a rank says is learned with the communities. The data cannot tell how
#'   many of the pairs are real, so without a `reference` the scale of the
#'   posteriors is a convention: use them to rank, not as probabilities.
#' @param reference Known complexes, or known true and false pairs, in any form
#'   that [calibrate_scores()] takes. The fit then learns from them how to weigh
#'   a pair's score, partners and community, and `posterior` is the probability
#'   of being true *in the sense of the reference*, for known pairs too. The
#'   communities do not change. It needs at least 10 true and 10 false listed
#'   pairs, and 30 in all; a few hundred of each are better. `summary()` gives
#'   the gain in AUC over the score, cross-validated by vertex, and its element
#'   `reference` holds the figures. Not for `noise = "paper"`.
#' @param directed Whether each direction of a pair has its own score and
#'   posterior, as from bait to prey or from regulator to target. A vertex then
#'   has one propensity for sending edges and one for receiving them, and
#'   `omega[r, s]` is the density from community `r` to `s`. A pair in a
#'   `reference` then labels only its own direction, and a complex labels both.
#'   The two directions count as independent evidence, so leave this `FALSE` if
#'   they merely repeat one measurement.
#' @param bipartite Whether only pairs across two sides are possible, as between
#'   drugs and targets. The sides are a graph's logical vertex attribute `type`,
#'   a table's two columns of vertices, or a matrix's rows and columns. Each
#'   community lies on one side, and `k` counts those of both. It cannot be used
#'   with `directed`.
#' @param trials For repeated measurements, how often each pair was tried: one
#'   number, the name of an edge attribute, or a number for each edge. `weights`
#'   then counts the hits, and defaults to the attribute `hits` if there is one.
#'   The rates at which true and false pairs give a hit are learned, and
#'   `summary()` reports them. A pair that is not listed had no hit.
#'   Its number of trials is the graph attribute `unlisted_trials` (0 for
#'   never tried), else the one number given, else like those of the listed
#'   pairs. [tally_replicates()] makes such a graph from replicates. Neither
#'   `unlisted` nor `noise = "ranks"` can be used with `trials`.
#' @param unlisted The probability carried by each pair that is not in the
#'   graph. At 0, such a pair is certainly no edge. Where low scores were
#'   dropped, as in STRING, give the mean score of all the unlisted pairs.
#' @param duplicates What to do with a pair whose listings differ: `"error"`,
#'   or take their `"max"`, `"min"` or `"mean"`. `NULL` is `"error"`, but for
#'   the file formats that repeat pairs by design (see [as_uncertain_graph()]).
#' @param start Where to start: a labelling, or a list with any of `membership`
#'   (a labelling), `gamma` and `omega` (see [coef()][coef.uncertain_sbm]). A
#'   labelling has a group number from 1, a factor level or a text for each
#'   vertex, or is an igraph `communities` object or an earlier fit; given one,
#'   the fit runs from it alone. Labels that are named after vertices may cover
#'   only some: the others start with their neighbours. The result numbers its
#'   communities afresh, by size. With `bipartite`, a `gamma` or `omega` needs a
#'   `membership` too, which says the side of each group.
#' @param fixed Whether to keep the `gamma` and `omega` of `start`, rather than
#'   learn them.
#' @param control Iteration settings, from [sbm_control()].
#' @param threads The number of threads.
#' @param progress Whether a fit that takes over two seconds reports progress,
#'   as messages. By default only a console gets them, and never a knitted page.
#' @return The input graph, of class `c("uncertain_sbm", "igraph")`, with these
#'   attributes, which replace those of any earlier fit:
#'
#'   | on | attribute | value |
#'   |---|---|---|
#'   | vertex | `community` | the most likely community; 1 is the largest |
#'   | vertex | `community_prob` | the probability of that community |
#'   | vertex | `in_community` | `FALSE` with no link, or in a remainder |
#'   | vertex | `marginal_1`, ... | the probability of each community |
#'   | edge | `posterior` | the probability that it is real; `NA` on a loop |
#'   | graph | `sbm_fit` | parameters and diagnostics, for the methods |
#'
#'   Where `in_community` is `FALSE`, there is no evidence for any community,
#'   and `community` only says where the model parks the vertex.
#'   A graph with no vertices takes any `k`, and has no communities.
#' @references Martin T, Ball B, Newman MEJ (2016). Structural inference for
#'   uncertain networks. *Physical Review E* 93, 012306.
#'   \doi{10.1103/PhysRevE.93.012306}
#'
#'   Newman MEJ (2018). Network structure from rich but noisy data. *Nature
#'   Physics* 14, 542.
#' @seealso [plot()][plot.uncertain_sbm], [tidy()][tidy.uncertain_sbm],
#'   [simulate()][simulate.uncertain_sbm], [sbm_marginals()],
#'   [as_communities()] and [recovered_network()] for what to do with a fit.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(0.2, 3)
#' graph <- sample_uncertain_sbm(c(60, 50, 40), omega, a1 = 1.4, b1 = 2)
#'
#' fit <- uncertain_sbm(graph)
#' summary(fit)
#' table(found = igraph::V(fit)$community, planted = igraph::V(fit)$block)
#' @export
uncertain_sbm <- function(graph, k = NULL, weights = NULL, ...,
                          degree_corrected = TRUE, noise = "learned",
                          reference = NULL, directed = FALSE,
                          bipartite = FALSE, trials = NULL, unlisted = 0,
                          duplicates = NULL, start = NULL, fixed = FALSE,
                          control = sbm_control(),
                          threads = getOption("uncertainsbm.threads", 2L),
                          progress = getOption(
                            "uncertainsbm.progress", interactive()
                          )) {
  check_dots_empty(...)
  degree_corrected <- check_flag(degree_corrected, "degree_corrected")
  control <- check_control(control)
  threads <- check_threads(threads)
  progress <- check_flag(progress, "progress")
  seen <- observed_network(
    graph, weights, noise, reference, trials, check_kind(directed, bipartite),
    unlisted, duplicates
  )
  graph <- seen$graph
  input <- seen$input
  k <- check_k(k, igraph::vcount(graph))
  start <- check_start(start, fixed, k, graph)
  model <- list(k = k, degree_corrected = degree_corrected)
  settings <- c(model, seen$settings, start, control)
  result <- with_provenance(function() {
    in_core(
      function(report) fit_sbm_cpp(input, settings, threads, report),
      progress
    )
  })
  note_loops(result$loops)
  result <- with_reference(result)
  record <- new_record(result, graph, settings)
  record <- record_of_kind(record, result, input, graph)
  record <- with_sources(record, result, input)
  warn_about_fit(record, result$community)
  attach_fit(graph, result, record)
}

# The candidates in increasing order; none means a search.
check_k <- function(k, vertex_count) {
  if (is.null(k)) {
    return(integer())
  }
  k <- sort(unique(check_whole(k, "k", several = TRUE)))
  if (vertex_count > 0 && max(k) > vertex_count) {
    fail(
      "`k` must be at most the number of vertices, ", vertex_count, ", not ",
      k[k > vertex_count][1], "."
    )
  }
  k
}
