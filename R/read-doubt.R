# Whether scores are what their name says: larger where a pair is surer.

# "sure" for the name of a quantity that is small where evidence is strong, and
# "maybe" for one that is also given to probabilities, as p is. No list is
# complete, which is why any other unknown name gets a warning.
inverse_kind <- function(names) {
  words <- tolower(gsub("([a-z])([A-Z])", "\\1 \\2", names, useBytes = TRUE))
  words <- gsub("[^a-z]+", " ", words, useBytes = TRUE)
  has <- function(...) {
    grepl(paste0("\\b(", paste(..., sep = "|"), ")\\b"), words, perl = TRUE)
  }
  sure <- has(
    "(adj|b|raw|log)?[pqe] ?(vals?|values?|adj\\w*|corr\\w*)|(adj|raw) ?[pq]",
    "lfsr|fnr|rmsd|euclid\\w*|hamming|misclass\\w*|(pr|prob) (t|z|f|chi\\w*)",
    "pep|err|errors?(rate)?|false\\w*|wrong|pwrong\\w*|p?no ?int\\w*",
    "dist(ances?)?|\\w+distance|dissim\\w*|diverg\\w*|costs?|penalty|loss",
    "bonf\\w*|holm|bh|benjamini\\w*|length|resistance|\\w*(fdr|fwer|fpr)"
  )
  maybe <- has("sig(nif\\w*)?|uncertainty") |
    (has("(log)?[pq]") & !has("interaction|int|edge|link|true|real"))
  turned <- has("neg\\w*|\\w*minus\\w*|inv(erse)?") | grepl("^1 ?-", names)
  c("no", "maybe", "sure")[1 + (!turned) * pmax(maybe, 2 * sure)]
}

is_inverse_name <- function(names) inverse_kind(names) != "no"

# A minus sign turns a p-value round, and makes its logarithm positive.
inverse_sign <- function(name, values) {
  if (is_string(name) && is_inverse_name(name) &&
    grepl("log", tolower(name)) == any(values < 0, na.rm = TRUE)) {
    inverse_kind(name)
  }
}

inverse_note <- function(names) {
  names <- utils::head(names[is_inverse_name(names)], 5)
  if (length(names) > 0) {
    paste0(
      " Small values of ", backticked(names), " usually mean strong evidence: ",
      "convert those with calibrate_scores(). ", ranks_remedy
    )
  }
}

# What is in doubt about the scores called `name`: no `reason`, if the user or
# the name vouches for them. `choice` is the `score` that confirms them.
# scored_edges() adds whether they are `inverse`, and `ranked`.
score_doubt <- function(name, guessed = TRUE, label = backticked(name),
                        choice = name, reason = NULL) {
  if (is.null(reason) && guessed && !names_a_score(name)) {
    reason <- "nothing says that large means sure"
  }
  choice <- paste("score =", describe(choice))
  mget(names(formals()))
}

# Returns whether it warned.
check_direction <- function(doubt) {
  guessed <- isTRUE(doubt$guessed)
  ranked <- isTRUE(doubt$ranked)
  sure <- identical(doubt$inverse, "sure")
  reading <- function(rest) paste0("`", doubt$choice, rest, "`")
  remedy <- paste0(
    "Learn probabilities from it with calibrate_scores(x, ", doubt$choice,
    ", reference = ). ", ranks_remedy, " The reader does that with ",
    reading(", scale = function(x) rank(-x) / length(x)"), ". If it is the ",
    "chance that a pair is false, set ", reading(", scale = function(p) 1 - p"),
    "; if that it is real, ", reading(if (sure || ranked) ", scale = identity"),
    "."
  )
  fail_if(sure && guessed,
    "The only score is ", doubt$label, ", where small values usually mean ",
    "strong evidence. ", remedy
  )
  doubtful <- !is.null(doubt$inverse) && (sure || guessed || ranked)
  warn_if(doubtful,
    "Taking larger values of ", doubt$label, " to be surer, though its name ",
    "suggests the reverse: in p-values and distances, small values are strong ",
    "evidence. ", remedy
  )
  doubtful
}

# Why not to trust scores that are all the same, or NULL.
constant_reason <- function(edges) {
  value <- unique(range(edges$score))
  rivals <- if (length(value) == 1) {
    Filter(function(x) {
      is.numeric(x) && length(unique(x)) > 1 && (value == 1 || has_fractions(x))
    }, edges$edge[could_be_score(names(edges$edge))])
  }
  if (length(rivals) > 0) {
    paste("it never varies, unlike", backticked(utils::head(names(rivals), 5)))
  }
}

warn_of_doubt <- function(edges) {
  doubt <- edges$doubt
  open <- isTRUE(doubt$guessed) && !isTRUE(doubt$ranked) && nrow(edges$ends) > 0
  reason <- if (open) c(doubt$reason, constant_reason(edges))[1]
  warn_if(!is.null(reason),
    "Taking ", doubt$label, " for edge probabilities, though ", reason, ". To ",
    "confirm it, set `", doubt$choice, "` in read_uncertain_graph() or ",
    "as_uncertain_graph(); if they are not probabilities, use ",
    "calibrate_scores() or `noise = \"ranks\"`."
  )
}
