# Names that mean a confidence in [0, 1], or STRING's score, most trusted first.
known_scores <- c(
  "weight", "combined_score", "stringdb::score", "probability", "prob",
  "SaintScore", "AvgP", "pInt", "score", "confidence"
)

# The columns that STRING's bulk files give in thousandths.
string_scores <- local({
  channels <- c(
    "neighborhood", "fusion", "cooccurence", "cooccurrence", "homology",
    "coexpression", "experimental", "experiments", "database", "textmining"
  )
  c("combinedscore", channels, paste0(channels, "transferred"))
})

# The regulatory network adds two whose names alone do not point to STRING.
string_signs <- c(
  "positive", "negative", "positivetransferred", "negativetransferred"
)

is_known_score <- function(names) {
  plain_name(names) %in% plain_name(known_scores)
}

# Case and punctuation change as a table passes through other programs.
plain_name <- function(names) {
  tolower(gsub("[^A-Za-z0-9]", "", names, useBytes = TRUE))
}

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
  if (length(united_scores(edge)) > 0 && length(known_attributes(names)) == 0) {
    fail(
      "This graph unites several scores: ", backticked(united_scores(edge)),
      ". Merge them first with as_uncertain_graph(graph, duplicates = ",
      "\"max\"), or set `weights` to their pmax(..., na.rm = TRUE)."
    )
  }
  found <- known_attributes(names)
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
  if (length(found) > 1 && length(edge[[name]]) > 1 && is_ones(edge[[name]])) {
    real <- Filter(function(x) is.numeric(x) && !is_ones(x), edge[found])
    name <- c(names(real), name)[1]
  }
  note_score_choice(name, edge[found], "weights")
  name
}

known_attributes <- function(names) {
  rank <- match(plain_name(names), plain_name(known_scores))
  names[order(rank, names != "weight", na.last = NA)]
}

# A copy of the chosen score is no rival, nor is what SAINT reports beside it.
note_score_choice <- function(name, known, argument) {
  chosen <- known[[name]]
  is_copy <- function(x) {
    is.numeric(x) && (identical(x, chosen) || identical(x / 1000, chosen))
  }
  others <- names(Filter(Negate(is_copy), known[names(known) != name]))
  if (name %in% c("weight", "SaintScore")) {
    others <- others[plain_name(others) != "avgp"]
  }
  if (length(others) > 0) {
    message(
      "Using `", name, "` as the edge probabilities, not ", backticked(others),
      ". Set `", argument, "` to choose another."
    )
  }
}

# The name that tells as_probabilities() the scale of the attribute `name`.
score_scale_name <- function(name, names) {
  signed <- any(plain_name(name) %in% string_signs) &&
    any(plain_name(names) %in% string_scores)
  if (signed) "combined_score" else name
}

# `name` is that of the attribute or column, if the values came from one.
as_probabilities <- function(values, name = NULL, rescale = TRUE) {
  if (!is.numeric(values) && !(is.logical(values) && all(is.na(values)))) {
    reject_non_numbers(values, name)
  }
  if (rescale && !is.null(name) && plain_name(name) %in% string_scores) {
    values <- from_string_scale(values)
  }
  as.double(values)
}

reject_non_numbers <- function(values, name) {
  rule <- paste0(
    "Edge probabilities must be numbers, but `",
    if (is.null(name)) "weights" else name, "` "
  )
  if (!is.character(values) && !is.factor(values)) {
    fail(rule, "is of class ", class(values)[1], ". Give numbers from 0 to 1.")
  }
  text <- as.character(values)
  edge <- c(which(is.na(suppressWarnings(as.numeric(text)))), 1L)[1]
  fail(
    rule, "is ", if (is.factor(values)) "a factor" else "text", ": edge ", edge,
    " has ", describe(text[edge]), ". Correct any value that is not a number, ",
    "then convert with as.numeric(as.character(x))."
  )
}

# Only whole numbers under one of STRING's own names count as thousandths.
from_string_scale <- function(values) {
  if (is.object(values)) values <- as.double(values)
  highest <- max(values, 0, na.rm = TRUE)
  whole <- function() is.integer(values) || identical(values, trunc(values))
  if (highest <= 1 || !whole()) {
    return(values)
  }
  if (highest > 1000 || min(values, na.rm = TRUE) < 0) {
    edge <- which(values < 0 | values > 1000)[1]
    fail(
      "STRING's scores must lie between 0 and 1000, but edge ", edge,
      " has ", values[edge], ". For other scores, set the reader's `scale`, ",
      "or convert them to probabilities with calibrate_scores(). ", ranks_remedy
    )
  }
  message("Dividing the scores by 1000: STRING's run from 0 to 1000.")
  values / 1000
}
