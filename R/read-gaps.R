# Scored edges without the rows that lack a score or a name, as `na` decides.
without_gaps <- function(edges, na) {
  if (!anyNA(edges$ends) && !anyNA(edges$score)) {
    return(edges)
  }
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
  if (length(unscored) > 0 && is.numeric(rule)) {
    message("Giving the probability ", rule, " to ", rows(unscored, "score"))
    edges$score <- as_probabilities(edges$score, edges$score_name)
    edges$score[unscored] <- rule
    edges["score_name"] <- list(NULL)
    unscored <- NULL
  } else if (length(unscored) > 0 && rule == "drop") {
    message("Leaving out ", rows(unscored, "score"))
  } else if (length(unscored) > 0) {
    warning(
      "Leaving out ", rows(unscored, "score"), " To confirm it, set ",
      "`na = \"drop\"`.",
      call. = FALSE
    )
  }
  without_rows(edges, c(nameless, unscored))
}

reject_gaps <- function(edges, nameless, unscored, rule) {
  remedy <- function(rows) {
    paste(
      "In read_uncertain_graph() or as_uncertain_graph(), set `na = \"drop\"`",
      "to leave out", counted(length(rows), "such row")
    )
  }
  if (length(nameless) == length(edges$score)) {
    fail(
      "No row has two vertex names: see ", edges$place(1), ". Set `from` and ",
      "`to` to the columns that hold them."
    )
  }
  if (length(nameless) > 0 && rule %in% c("error", "warn")) {
    fail(
      "Each pair needs two vertex names, but one is missing on ",
      edges$place(nameless[1]), ": it is blank, NA or a mark such as \"-\". ",
      remedy(nameless), ". If a name is \"NA\", read its file directly."
    )
  }
  if (length(unscored) > 0 && rule == "error") {
    fail(
      "Each pair needs a score, but it is missing (empty, NA or NaN) on ",
      edges$place(unscored[1]), ". ", remedy(unscored), ", or `na` to the ",
      "probability that they get."
    )
  }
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
