# Names that mean a confidence in [0, 1], or STRING's score, most trusted first.
known_scores <- c(
  "weight", "combined_score", "stringdb::score", "probability", "prob",
  "SaintScore", "AvgP", "pInt", "score", "confidence"
)

# The columns that STRING's bulk files give in thousandths.
string_scores <- c("combinedscore", paste0(rep(each = 2, c(
  "neighborhood", "fusion", "cooccurence", "cooccurrence", "homology",
  "coexpression", "experimental", "experiments", "database", "textmining"
)), c("", "transferred")))

# The regulatory network adds two whose names alone do not point to STRING.
string_signs <- outer(c("positive", "negative"), c("", "transferred"), paste0)

is_known_score <- function(names) {
  plain_name(names) %in% plain_name(known_scores)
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
  note_if(length(others) > 0,
    "Using `", name, "` as the edge probabilities, not ", backticked(others),
    ". Set `", argument, "` to choose another."
  )
}

# The name that tells as_probabilities() the scale of the attribute `name`.
score_scale_name <- function(name, names) {
  signed <- any(plain_name(name) %in% string_signs) &&
    any(plain_name(names) %in% string_scores)
  if (signed) "combined_score" else name
}

# `name` is that of the attribute or column, if the values came from one.
as_probabilities <- function(values, name = NULL, rescale = TRUE) {
  blank <- is.logical(values) && all(is.na(values))
  if (!is.numeric(values) && !blank) reject_non_numbers(values, name)
  rescale <- rescale && any(plain_name(name) %in% string_scores)
  as.double(if (rescale) from_string_scale(values) else values)
}

reject_non_numbers <- function(values, name) {
  name <- c(name, "weights")[1]
  rule <- c("Edge probabilities must be numbers, but `", name, "` ")
  fail_if(!is.character(values) && !is.factor(values),
    rule, "is of class ", class(values)[1], ". Give numbers from 0 to 1."
  )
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
