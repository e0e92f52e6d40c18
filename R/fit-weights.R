# The scores that `weights` points to in a graph, which is fitted as it is.

# One double for each edge. The core checks the range, and names the edge.
# `rescale` is whether STRING's thousandths are to be divided.
edge_probabilities <- function(graph, weights = NULL, rescale = TRUE) {
  count <- igraph::ecount(graph)
  if (says_unscored(weights)) {
    return(rep(1, count))
  }
  name <- NULL
  if (is.null(weights) || (is.character(weights) && length(weights) == 1)) {
    if (count == 0) {
      return(double())
    }
    edge <- attribute_list(graph, "edge")
    name <- score_attribute(edge, weights)
    weights <- edge[[name]]
    name <- score_scale_name(name, names(edge))
  }
  if (length(weights) != count) {
    fail(
      "`weights` must have one value for each of the ", counted(count, "edge"),
      ", not ", length(weights), "."
    )
  }
  as_probabilities(weights, name, rescale)
}

present_attributes <- function(names) {
  if (length(names) == 0) {
    "The graph has no edge attributes."
  } else {
    paste0("The edge attributes are ", backticked(names), ".")
  }
}

score_attribute <- function(edge, wanted = NULL) {
  names <- names(edge)
  present <- present_attributes(names)
  if (!is.null(wanted)) {
    if (!wanted %in% names) {
      fail(
        "`weights` must be numbers or the name of an edge attribute, not ",
        describe(wanted), ". ", present
      )
    }
    return(wanted)
  }
  found <- known_attributes(names)
  fail_if(length(found) == 0 && length(united_scores(edge)) > 0,
    "This graph unites several scores: ", backticked(united_scores(edge)),
    ". Merge them first with as_uncertain_graph(graph, duplicates = \"max\"), ",
    "or set `weights` to their pmax(..., na.rm = TRUE)."
  )
  if (length(found) == 0) {
    fail(
      "The edges have no probabilities. ", present, " Set `weights` to an ",
      "attribute's name, or to one probability for each edge, or to 1 if ",
      "every edge is certain. ",
      if ("hits" %in% names) "To fit `hits`, set `trials`." else ranks_remedy
    )
  }
  # Programs fill in a weight of 1; any other constant was set on purpose.
  is_ones <- function(x) is.numeric(x) && isTRUE(all(range(x) == 1))
  name <- found[1]
  if (min(length(found), length(edge[[name]])) > 1 && is_ones(edge[[name]])) {
    real <- Filter(function(x) is.numeric(x) && !is_ones(x), edge[found])
    name <- c(names(real), name)[1]
  }
  note_score_choice(name, edge[found], "weights")
  name
}
