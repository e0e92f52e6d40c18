# Scored edges without the rows that lack a score or a name, as `na` decides.
without_gaps <- function(edges, na) {
  nameless <- which(is.na(edges$ends[, 1]) | is.na(edges$ends[, 2]))
  unscored <- setdiff(which(is.na(edges$score)), nameless)
  rule <- if (is.null(na)) edges$na else na
  reject_gaps(edges, nameless, unscored, rule)
  rows <- function(gaps, lack) {
    paste0(
      counted(length(gaps), "row"), " with no ", lack, ", first on ",
      edges$place(gaps[1]), "."
    )
  }
  if (length(nameless) > 0) message("Leaving out ", rows(nameless, "name"))
  rule <- if (length(unscored) > 0) rule else "none"
  note_if(rule == "drop", "Leaving out ", rows(unscored, "score"))
  warn_if(rule == "warn",
    "Leaving out ", rows(unscored, "score"), " To confirm it, set ",
    "`na = \"drop\"`."
  )
  if (is.numeric(rule)) {
    message("Giving the probability ", rule, " to ", rows(unscored, "score"))
    edges$score <- as_probabilities(edges$score, edges$score_name)
    edges$score[unscored] <- rule
    edges["score_name"] <- list(NULL)
  }
  without_rows(edges, c(nameless, if (!is.numeric(rule)) unscored))
}

reject_gaps <- function(edges, nameless, unscored, rule) {
  remedy <- c(
    "In read_uncertain_graph() or as_uncertain_graph(), set `na = \"drop\"` ",
    "to leave out ", counted(length(nameless) + length(unscored), "such row")
  )
  fail_if(length(nameless) == length(edges$score),
    "No row has two vertex names: see ", edges$place(1), ". Set `from` and ",
    "`to` to the columns that hold them."
  )
  fail_if(length(nameless) > 0 && rule %in% c("error", "warn"),
    "Each pair needs two vertex names, but one is missing on ",
    edges$place(nameless[1]), ": it is blank, NA or a mark such as \"-\". ",
    remedy, ". If a name is \"NA\", read its file directly."
  )
  fail_if(length(unscored) > 0 && rule == "error",
    "Each pair needs a score, but it is missing (empty, NA or NaN) on ",
    edges$place(unscored[1]), ". ", remedy, ", or `na` to the ",
    "probability that they get."
  )
}

without_rows <- function(edges, rows) {
  if (length(rows) == 0) {
    return(edges)
  }
  edges <- with_rows(edges, seq_along(edges$score)[-rows])
  if (!edges$keeps_vertices) {
    used <- unique(c(edges$ends))
    edges$ends[] <- match(edges$ends, used)
    edges$vertex <- lapply(edges$vertex, `[`, used)
    edges$vertex_count <- length(used)
  }
  edges
}
