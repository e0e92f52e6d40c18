# Which column or attribute holds the scores, when the user has not said.

id_key <- "^(edge|row|su|interaction)?id$"

# Not an identifier, nor what a fit or a calibration leaves on the edges.
could_be_score <- function(names) {
  !grepl(id_key, plain_name(names)) & !names %in% c("posterior", "raw_score")
}

names_a_score <- function(names) {
  says_so <- paste0(
    "^(edge|link|interaction|posterior)?",
    "(prob|probability|conf|confidence|posterior|miscore)(score|value)?s?$"
  )
  is_known_score(names) | grepl(says_so, plain_name(names))
}

# A column number, or NULL if the table has no numbers.
guess_score <- function(table, free) {
  keys <- plain_name(table$names)
  numeric <- free[vapply(table$sample[free], is_numeric_column, NA)]
  numeric <- numeric[!grepl(id_key, keys[numeric])]
  known <- free[is_known_score(keys[free])]
  if (any(known %in% numeric)) known <- intersect(known, numeric)
  best <- Find(length, list(known[keys[known] == "weight"], known, numeric))
  choose <- function(columns) {
    past_constants(best, numeric, stats::setNames(columns, table$names))
  }
  # A sorted file is constant only at its start.
  if (!identical(choose(table$sample), best)) {
    best <- choose(table$read(other = union(best, numeric), score = Inf))
  }
  fail_if(length(best) > 1,
    "The score column of ", table$label, " is ambiguous. Set `score` to one ",
    "of ", column_list(table, best), ".", inverse_note(table$names[best]),
    if (!any(vapply(table$sample[best], is_in_range, NA))) {
      c(" None lies between 0 and 1: see calibrate_scores(). ", ranks_remedy)
    }
  )
  best
}

# A constant says nothing of which pairs are surer, so it yields to a named
# score. A weight of 1, which programs fill in, yields to any fractions too.
# `best` and `numeric` are positions in the named list `columns`.
past_constants <- function(best, numeric, columns) {
  values <- function(index) unique(parse_numbers(columns[[index]]))
  varies <- function(index) sum(!is.na(values(index))) > 1
  if (all(numeric %in% best) && length(best) < 2) {
    return(best)
  }
  varying <- Filter(varies, best)
  if (length(varying) > 0) {
    return(varying)
  }
  varying <- Filter(varies, setdiff(numeric, best))
  varying <- varying[could_be_score(names(columns)[varying])]
  names <- names(columns)[varying]
  fractions <- vapply(columns[varying], holds_probabilities, NA) &
    !is_inverse_name(names) & all(unlist(lapply(best, values)) %in% c(1, NA))
  Find(length, list(varying[names_a_score(names)], varying[fractions], best))
}

unscored_remedy <- paste(
  "To go on without scores, give every pair one probability: set `na = 1`, or",
  "less, in read_uncertain_graph() or as_uncertain_graph(). To fit it as an",
  "ordinary graph, set `weights = 1`."
)
