#' Find protein complexes and other small modules
#'
#' Finds the many small, dense groups in a network whose edges are known only as
#' probabilities, and says how sure each membership is. There is nothing to
#' tune: the number of modules, their sizes and densities, and which vertices
#' are sticky are all learned from the graph. For a few large communities, or
#' ones that are not dense inside, use [uncertain_sbm()].
#'
#' A module has three members or more. A vertex that belongs to none has
#' `community` `NA`. Doubtful modules are kept, with a low `community_prob`:
#' filter on it, or use the `threshold` of [module_members()], to keep only what
#' is sure. A module stands out against the rest of the graph, so a graph that
#' is one uniform clique has none.
#'
#' The result sums up random samples. [set.seed()] fixes it, whatever the number
#' of threads; under another seed, doubtful members may move. Direction is
#' ignored, a pair that is listed more than once counts once, and loops are
#' ignored with a message.
#'
#' @param weights The edge probabilities, in the forms that [uncertain_sbm()]
#'   takes. One `1` says that every edge is certain. With `noise = "ranks"`
#'   these are any scores, and with `trials` they count hits.
#' @param directed With `trials`, whether the two directions of a pair were
#'   tried apart, as from bait to prey. Their hits and trials then add up, and
#'   both get the same posterior.
#' @inheritParams uncertain_sbm
#' @inheritSection uncertain_sbm Several sources
#' @return The input graph, of class `c("uncertain_modules", "igraph")`, with
#'   these attributes, which replace those of any earlier fit:
#'
#'   | on | attribute | value |
#'   |---|---|---|
#'   | vertex | `community` | the module; 1 is the largest, `NA` is none |
#'   | vertex | `community_prob` | the probability of that, `NA` included |
#'   | vertex | `in_community` | `FALSE` for a vertex in no module |
#'   | edge | `posterior` | the probability that it is real; `NA` on a loop |
#'   | graph | `sbm_modules` | the overlapping members, for the methods |
#' @seealso [module_members()], [tidy()][tidy.uncertain_modules],
#'   [plot()][plot.uncertain_modules], [as_communities()] and
#'   [recovered_network()] for what to do with the result.
#' @examples
#' # Twelve complexes, and 40 proteins that are in none
#' set.seed(1)
#' omega <- matrix(0.005, 13, 13) + diag(c(rep(0.8, 12), 0))
#' graph <- sample_uncertain_sbm(c(rep(5:8, 3), 40), omega, a1 = 3, b1 = 2)
#'
#' fit <- uncertain_modules(graph)
#' summary(fit)
#' table(igraph::V(fit)$community, igraph::V(fit)$block, useNA = "ifany")
#' @export
uncertain_modules <- function(graph, weights = NULL, ..., noise = "learned",
                              reference = NULL, trials = NULL, directed = FALSE,
                              unlisted = 0, duplicates = NULL,
                              threads = getOption("uncertainsbm.threads", 2L),
                              progress = getOption(
                                "uncertainsbm.progress", interactive()
                              )) {
  check_dots_empty(...)
  threads <- check_threads(threads)
  progress <- check_flag(progress, "progress")
  seen <- observed_network(
    graph, weights, noise, reference, trials, check_kind(directed, FALSE),
    unlisted, duplicates,
    directed_labels = FALSE
  )
  graph <- seen$graph
  input <- seen$input
  settings <- seen$settings
  result <- with_provenance(function() {
    in_core(
      function(report) find_modules_cpp(input, settings, threads, report),
      progress, "Finding modules"
    )
  })
  note_loops(result$loops)
  result <- with_reference(result)
  record <- new_modules_record(result, graph, settings)
  record <- with_sources(record, result, input)
  warn_about_fit(record)
  fit <- with_attributes(
    without_fit(graph),
    graph = list(sbm_modules = record),
    vertex = c(
      result[c("community", "community_prob")],
      list(in_community = !is.na(result$community))
    ),
    edge = result["posterior"]
  )
  class(fit) <- fit_class(graph, "uncertain_modules")
  fit
}

#' The members of each module
#'
#' Lists the modules that [uncertain_modules()] found, as vectors of names.
#' Unlike the `community` attribute, they may overlap: a shared subunit is
#' listed in each module that it is more likely than not to belong to.
#'
#' Complexes also nest, so two further kinds of set follow the modules. An
#' *assembly* is made of several modules that are linked to each other far more
#' than to the rest. A *core* is the part of a module that is tighter than the
#' whole. [tidy()][tidy.uncertain_modules] says which is part of which.
#'
#' @param fit A result of [uncertain_modules()].
#' @param threshold The lowest probability of membership to list, from 0 to 1.
#'   At 0, a module has every vertex that `community` gives it. A set with no
#'   member left is dropped.
#' @param nested Whether to list assemblies and cores too.
#' @return A named list of vectors of vertex names (or numbers, where there are
#'   no names), likeliest members first. The modules are named `"1"`, `"2"`, ...
#'   as in `community`; then come `"assembly_1"`, ... and `"core_1"`, ....
#'   Where `info` gave gene symbols, they are the names of each vector.
#' @examples
#' # Two complexes that share the subunit "s"
#' pairs <- rbind(
#'   t(combn(c("a", "b", "c", "d", "s"), 2)),
#'   t(combn(c("v", "w", "x", "y", "s"), 2)),
#'   t(combn(c("k", "l", "m", "n"), 2))
#' )
#' set.seed(1)
#' fit <- uncertain_modules(data.frame(pairs, weight = 0.9))
#' module_members(fit)
#' module_members(fit, threshold = 0.9, nested = FALSE)
#' @export
module_members <- function(fit, threshold = 0, nested = TRUE) {
  threshold <- check_probability(threshold, "threshold")
  nested <- check_flag(nested, "nested")
  record <- modules_record(fit)
  members <- record$members
  listed <- members$probability >= threshold &
    (nested | record$kind[members$set] == "module")
  titles <- community_titles(record)
  titles <- replace(set_names(record), seq_along(titles), titles)
  sets <- factor(members$set, seq_along(titles), titles)
  labels <- symbol_named_labels(fit, members$vertex[listed])
  split(labels, sets[listed], drop = TRUE)
}
