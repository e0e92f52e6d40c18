# The `sbm_modules` graph attribute. Users save it, so fields are only added:
#   format_version, background, unlisted, pair_count, diagnostics,
#   probability: each edge's Q as fitted (repeats share it; NA on a loop),
#   kind: "module", "assembly" or "core" for each set, the modules first,
#   parent: for each set, the number of the set that it is part of, or NA,
#   sources, provenance, terms, terms_fdr: as in `sbm_fit`,
#   members: the columns set, vertex and probability,
#   vertex_count, edge_count, fingerprint: the graph that was fitted.
modules_format_version <- 1L

new_modules_record <- function(result, graph, settings) {
  c(
    list(format_version = modules_format_version),
    result[c("background", "kind", "parent", "members")],
    result[c("probability", "unlisted", "pair_count", "provenance")],
    list(noise = new_noise_record(result, settings)),
    graph_identity(graph),
    list(diagnostics = result[c("posterior_ratio", "flaws")])
  )
}

# With `whole = FALSE` the graph may have been cut down, so that `members` no
# longer lines up with it.
modules_record <- function(fit, whole = TRUE) {
  expected <- "Expected a result of uncertain_modules(), "
  if (!igraph::is_igraph(fit)) fail(expected, "not ", describe(fit), ".")
  record <- igraph::graph_attr(fit, "sbm_modules")
  if (!is_record(record) || !is_number(record$format_version)) {
    fail(
      expected, "but this graph has no `sbm_modules` attribute. Run it first; ",
      "to store its result, use saveRDS()."
    )
  }
  if (record$format_version > modules_format_version) {
    fail(
      "These modules have format version ", record$format_version, ", but ",
      "this release of uncertainsbm reads up to ", modules_format_version,
      ". Update the package."
    )
  }
  if (whole) check_whole_graph(fit, record, "uncertain_modules()")
  record
}

has_modules <- function(graph) {
  is_record(igraph::graph_attr(graph, "sbm_modules"))
}

set_names <- function(record) {
  kind <- record$kind
  number <- seq_along(kind) - match(kind, kind) + 1L
  paste0(ifelse(kind == "module", "", paste0(kind, "_")), number)
}
