# The `sbm_fit` graph attribute. Users save it, so fields are only ever added:
#   format_version, k, gamma, omega, theta, loglik, density, unlisted,
#   degree_corrected, diagnostics, pair_count (distinct listed pairs),
#   noise, degrees: the models used; read them with noise_of(), degrees_of(),
#   remainder: for each community; read it with is_remainder(),
#   fixed: the names of the parameters that were not learned,
#   kind and more: only if directed or bipartite; see record_of_kind(),
#   sources: only with several; see with_sources(),
#   provenance: the version and seed; read it with provenance_of(),
#   terms, terms_fdr: only after sbm_annotate(),
#   coarsened_from: the k that was fitted, only after sbm_coarsen(),
#   probability: each edge's Q as fitted (repeats share it; NA on a loop),
#   vertex_count, edge_count, fingerprint: the graph that was fitted.
# Version 2 is for directed and bipartite fits, which a reader of version 1
# would take for undirected ones. All others are still written as version 1.
fit_format_version <- 2L

# Results of format version 1 may lack the field.
degrees_of <- function(record) {
  if (is.null(record[["degrees"]])) {
    return(if (record$diagnostics$hubs) "unequal" else "equal")
  }
  record[["degrees"]]
}

graph_identity <- function(graph) {
  list(
    vertex_count = as.integer(igraph::vcount(graph)),
    edge_count = as.integer(igraph::ecount(graph)),
    fingerprint = edge_fingerprint_cpp(edge_ends(graph))
  )
}

# Whether `graph` has the vertices and edges, in order, that `record` describes.
is_whole <- function(graph, record) {
  igraph::vcount(graph) == record$vertex_count &&
    igraph::ecount(graph) == record$edge_count &&
    identical(graph_identity(graph)$fingerprint, record$fingerprint) &&
    (kind_of(record) != "directed" ||
      identical(direction_fingerprint(graph), record$direction))
}

check_whole_graph <- function(graph, record, fitter = "uncertain_sbm()") {
  if (is_whole(graph, record)) {
    return(invisible())
  }
  if (igraph::vcount(graph) == record$vertex_count &&
    igraph::ecount(graph) == record$edge_count) {
    fail(
      "This needs the graph as it was fitted, but its vertices or edges were ",
      "reordered or rewired since, as by permute() or arrange(). Use the ",
      "original fit, or refit this graph with ", fitter, "."
    )
  }
  size <- function(vertices, edges) {
    paste(
      counted(vertices, "vertex", "vertices"), "and", counted(edges, "edge")
    )
  }
  fail(
    "This needs the whole fit, but the graph was cut down or changed after ",
    "fitting: the fit is of ", size(record$vertex_count, record$edge_count),
    ", and this graph has ", size(igraph::vcount(graph), igraph::ecount(graph)),
    ". Use the original fit, or refit this graph with ", fitter, "."
  )
}

check_is_graph <- function(fit) {
  if (!igraph::is_igraph(fit)) {
    fail("Expected a result of uncertain_sbm(), not ", describe(fit), ".")
  }
}

# The record of a fit. With `whole = FALSE` the graph may have been cut down, so
# that `theta` and `probability` no longer line up with it.
fit_record <- function(fit, whole = TRUE) {
  check_is_graph(fit)
  record <- igraph::graph_attr(fit, "sbm_fit")
  if (is.null(record) && has_modules(fit)) {
    fail(
      "This needs a block model, but these are modules, which only describe ",
      "the listed pairs. For it, fit the graph with uncertain_sbm()."
    )
  }
  if (!is.list(record) || !is_number(record$format_version)) {
    fail(
      "Expected a result of uncertain_sbm(), but this graph has no `sbm_fit` ",
      "attribute. Fit it first; to store a fit, use saveRDS()."
    )
  }
  if (record$format_version > fit_format_version) {
    fail(
      "This fit has format version ", record$format_version, ", but this ",
      "release of uncertainsbm reads up to ", fit_format_version,
      ". Update the package."
    )
  }
  if (whole) check_whole_graph(fit, record)
  record
}

# Whether a graph attribute is the record of one of this package's fits.
is_record <- function(value) {
  is.list(value) && all(c("format_version", "fingerprint") %in% names(value))
}

has_record <- function(graph) {
  is_record(igraph::graph_attr(graph, "sbm_fit"))
}

# The `sbm_fit` attribute, from what fit_sbm_cpp() returns.
new_record <- function(result, graph, settings) {
  k <- result$k
  diagnostics <- result$diagnostics
  diagnostics$scores <- list2DF(diagnostics$scores)
  parameters <- c("gamma", "omega")
  c(
    list(
      format_version = 1L,
      k = k,
      gamma = result$gamma,
      omega = result$omega,
      theta = result$theta,
      loglik = result$loglik,
      degree_corrected = settings$degree_corrected,
      degrees = result$degrees,
      noise = new_noise_record(result, settings),
      remainder = result$remainder,
      fixed = parameters[settings$fixed & lengths(settings[parameters]) > 0]
    ),
    result[c("density", "unlisted", "probability", "pair_count", "provenance")],
    graph_identity(graph),
    list(diagnostics = diagnostics)
  )
}

attach_fit <- function(graph, result, record) {
  marginals <- result$marginals
  names(marginals) <- sprintf("marginal_%d", seq_along(marginals))
  fit <- with_attributes(
    without_fit(graph),
    graph = list(sbm_fit = record),
    vertex = c(
      list(community = result$community, community_prob = result$certainty),
      marginals, result["in_community"]
    ),
    edge = list(posterior = result$posterior)
  )
  class(fit) <- fit_class(graph, "uncertain_sbm")
  fit
}

# Drops the parts of an earlier fit that a new one would not overwrite.
without_fit <- function(graph) {
  removal <- function(names) {
    stats::setNames(vector("list", length(names)), names)
  }
  records <- Filter(is_record, attribute_list(graph, "graph"))
  with_attributes(
    graph,
    graph = removal(names(records)),
    vertex = removal(c(marginal_names(graph), "in_community", "community_term"))
  )
}
