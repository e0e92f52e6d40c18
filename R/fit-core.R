# What the C++ side's r_network() reads. `edges` is a two-column matrix, integer
# or double, of vertex numbers from 1, or is from edge_ends(); `names` only
# serve error messages. `values` is from value_kind().
network_input <- function(edges, probabilities, vertex_count, names = NULL,
                          duplicates = "error", unlisted = 0,
                          values = "probabilities") {
  list(
    edges = edges,
    probabilities = probabilities,
    values = values,
    vertex_count = vertex_count,
    names = if (!is.null(names)) as.character(names),
    duplicates = check_duplicates(duplicates),
    unlisted = check_unlisted(unlisted),
    directed = FALSE
  )
}

graph_input <- function(graph, probabilities, duplicates = "error",
                        unlisted = 0) {
  network_input(
    edge_ends(graph), probabilities, igraph::vcount(graph),
    vertex_values(graph, "name"), duplicates, unlisted
  )
}

# The network of a fit or of modules, with the probabilities that were fitted.
fitted_input <- function(fit, record) {
  # A loop has no probability, and any will do.
  probabilities <- record$probability
  probabilities[is.na(probabilities)] <- 0
  input <- graph_input(fit, probabilities, "max", record$unlisted)
  with_fitted_kind(input, record)
}

# What the C++ side's r_stored_fit() reads: a record of any format version, and
# in `...` whichever of `community`, `marginals` and `posterior` are needed.
stored_fit <- function(record, ...) {
  record$learned_scale <- has_learned_scale(record)
  record$noise <- noise_of(record)
  c(record, list(...))
}

# The same, with what prediction and draws need.
pair_model <- function(fit, record) {
  stored_fit(
    record,
    marginals = marginal_columns(fit),
    posterior = fit_values(fit, "edge", "posterior")
  )
}

# The distinct `pairs` (lower vertex or sender first, in order of first
# appearance), their `probabilities`, each edge's `pair_of_edge` (NA on a loop)
# and the number of `loops`.
merged_pairs <- function(input, threads = 1L) {
  in_core(function(report) merged_pairs_cpp(input, threads))
}

# Runs work(report), a call into C++ that hands `report` to r_monitor().
# A page that is knitted from a console must not record the progress.
in_core <- function(work, progress = FALSE, label = "Fitting") {
  progress <- progress && !isTRUE(getOption("knitr.in.progress"))
  report <- if (progress) progress_reporter(label, environment())
  withCallingHandlers(work(report), "C++Error" = function(error) {
    if (inherits(error, "std::bad_alloc")) {
      fail("There is not enough memory. Free some, or use a smaller graph.")
    }
    fail(conditionMessage(error))
  })
}

wants_progress <- function() {
  isTRUE(getOption("uncertainsbm.progress", interactive()))
}

# cli waits two seconds, and takes the bar away when the `frame` ends.
progress_reporter <- function(label, frame) {
  bar <- cli::cli_progress_bar(
    total = 1000, auto_terminate = FALSE, .envir = frame,
    format = paste0(label, ": {cli::pb_percent} {cli::pb_bar}")
  )
  function(fraction) {
    cli::cli_progress_update(set = floor(1000 * fraction), id = bar)
  }
}
