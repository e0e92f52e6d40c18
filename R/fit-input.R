# What was observed, for either fitter: the `graph` to return, and the `input`
# and `settings` that the C++ side reads. `kind` is from check_kind().
observed_network <- function(x, weights, noise, reference, trials, kind,
                             unlisted, duplicates,
                             directed_labels = kind == "directed") {
  original <- if (!igraph::is_igraph(x) && !is_network_list(x)) x
  if (has_several_sources(x, weights)) {
    seen <- sources_input(x, weights, noise, trials, kind, unlisted, duplicates)
    noise <- seen$noise
  } else {
    values <- value_kind(noise, trials)
    seen <- fitter_graph(
      x, weights, duplicates, values, trials,
      directed = kind == "directed", bipartite = kind == "bipartite"
    )
    input <- measured_input(
      seen$graph, seen$weights, values, duplicates, unlisted
    )
    seen$input <- with_kind(input, seen$graph, kind)
  }
  seen$settings <- c(
    noise_settings(seen$graph, noise, reference, original, directed_labels),
    trial_settings(seen$graph, seen[["trials"]], seen$input)
  )
  seen
}

# What the edges' values are: "probabilities", any "scores", or "hits".
value_kind <- function(noise, trials = NULL) {
  ranked <- identical(noise, "ranks")
  if (ranked) "scores" else if (is.null(trials)) "probabilities" else "hits"
}

says_unscored <- function(weights) {
  is_number(weights) && weights == 1
}

# The `graph` of any input, with the `weights` and `trials` that then apply.
fitter_graph <- function(x, weights, duplicates, kind, trials = NULL, ...) {
  if (igraph::is_igraph(x)) {
    return(list(graph = x, weights = weights, trials = trials))
  }
  if (length(trials) > 1) {
    x <- with_row_values(x, trials, "trials", "trials")
    trials <- "trials"
  }
  weights <- default_hits(weights, kind, colnames(x))
  graph <- if (says_unscored(weights) && !is.data.frame(x)) {
    ones <- function(scores) rep(1, length(scores))
    measured_graph(x, kind, duplicates, ..., na = 1, scale = ones)
  } else if (is.null(weights) || is_string(weights)) {
    measured_graph(x, kind, duplicates, ..., score = weights)
  } else {
    if (says_unscored(weights)) weights <- rep(1, nrow(x))
    x <- with_row_values(x, weights, "weights", "weight")
    measured_graph(x, kind, duplicates, ..., score = "weight")
  }
  list(graph = graph, weights = "weight", trials = trials)
}

default_hits <- function(weights, kind, names) {
  takes_hits <- kind == "hits" && is.null(weights) && "hits" %in% names
  if (takes_hits) "hits" else weights
}

with_row_values <- function(x, values, argument, column) {
  if (!is.data.frame(x) || length(values) != nrow(x)) {
    fail(
      "Here `", argument, "` must name the ",
      if (argument == "weights") "scores" else argument,
      ", or give one for each row of a data frame, but is ", describe(values),
      "."
    )
  }
  x[[column]] <- values
  x
}

# As as_uncertain_graph(), but `weight` may hold scores or hits as they came.
measured_graph <- function(x, kind, duplicates, ..., score = NULL) {
  if (kind == "probabilities") {
    return(as_uncertain_graph(x, ..., score = score, duplicates = duplicates))
  }
  edges <- scored_edges(x, ..., score = score)
  edges$doubt$ranked <- kind == "scores"
  check_direction(edges$doubt)
  edges["score_name"] <- list(NULL)
  # No format's rule for repeats knows that hits may need adding up.
  if (kind == "hits") edges[c("duplicates", "both_ways")] <- list(NULL, FALSE)
  simple_graph(edges, duplicates, kind)
}

# What r_network() reads, for the values that `weights` points to.
measured_input <- function(graph, weights, kind, duplicates, unlisted) {
  weights <- default_hits(weights, kind, igraph::edge_attr_names(graph))
  values <- edge_probabilities(graph, weights, kind == "probabilities")
  warn_if_inverse(weights, values, kind)
  input <- graph_input(graph, values, c(duplicates, "error")[1], unlisted)
  input$values <- kind
  input
}

ranks_remedy <- paste(
  "Fit any score where larger is surer with `noise = \"ranks\"`; turn a",
  "p-value or a distance round with a minus sign first."
)

# For an attribute of a graph, which the reader has not seen.
warn_if_inverse <- function(name, values, kind) {
  doubted <- c("sure", if (kind == "scores") "maybe")
  if (any(inverse_sign(name, values) %in% doubted)) {
    warning(
      "Taking larger values of `", name, "` to be surer, though its name ",
      "suggests the reverse. If small values are strong evidence, give ",
      "`weights` the values with a minus sign, and set `noise = \"ranks\"`. ",
      "If not, give `weights` the values themselves.",
      call. = FALSE
    )
  }
}
