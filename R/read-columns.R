# Which columns of a table hold what: a known format's plan (see
# read-formats.R) or a guess, with the user's choices laid over it.
column_plan <- function(table, how) {
  plan <- format_plan(table)
  chosen <- find_column(table, how$from, "from")
  chosen <- c(chosen, find_column(table, how$to, "to"))
  score <- find_column(table, how$score, "score")
  plan$unused <- c(plan$unused, plan$on_request, row_number_column(table))
  if (length(chosen) < 2 && is.null(plan$ends)) {
    plan$ends <- guess_ends(table, c(score, setdiff(plan$unused, chosen)))
  }
  if (length(chosen) > 0) {
    plan <- with_chosen_ends(plan, chosen, is.null(how$from))
  }
  plan$score <- c(score, plan$score)[1]
  if (!is.null(score)) plan$doubt <- column_doubt(table, score, FALSE)
  if (is.null(plan$score)) plan <- with_guessed_score(plan, table, how$na)
  keys <- plain_name(table$names)
  is_channel <- any(keys[plan$score] %in% c(string_scores, string_signs))
  plan$thousandths <- isTRUE(plan$thousandths) ||
    ("combinedscore" %in% keys && is_channel)
  used <- c(plan$ends, plan$score)
  fail_if(anyDuplicated(used),
    "`from`, `to` and `score` must be three different columns, but ",
    column_label(table, used[duplicated(used)][1]), " is used twice. Set all ",
    "three."
  )
  plan
}

with_guessed_score <- function(plan, table, na) {
  if (!is.null(plan$on_request)) {
    return(if (is.numeric(na)) plan else with_biogrid_request(plan, table, na))
  }
  taken <- c(plan$ends, unlist(plan$vertex), plan$unused)
  score <- guess_score(table, setdiff(seq_along(table$names), taken))
  fail_if(is.null(score) && !is.numeric(na),
    "There is no column of scores in ", table$label, ": its columns are ",
    column_list(table, seq_along(table$names)), ". If one holds them, set ",
    "`score` to it. ", unscored_remedy
  )
  plan$score <- score
  if (!is.null(score)) plan$doubt <- column_doubt(table, score)
  note_if(is.null(score) && table$from_file && !table$headed,
    "Taking ", table$place(1), " for a pair. If it names the columns, set ",
    "`header = TRUE`."
  )
  plan
}

column_doubt <- function(table, index, guessed = TRUE, reason = NULL) {
  name <- table$names[index]
  is_own <- table$headed && nzchar(name) && sum(table$names == name) == 1
  choice <- if (is_own) name else index
  score_doubt(name, guessed, column_label(table, index), choice, reason)
}

with_chosen_ends <- function(plan, chosen, only_to) {
  if (length(chosen) == 1) {
    pairs <- c(list(plan$ends), plan$vertex)
    own <- Find(function(pair) chosen %in% pair, pairs)
    other <- if (is.null(own)) plan$ends[2 - only_to] else setdiff(own, chosen)
    if (length(other) != 1 || is.na(other)) fail("Set both `from` and `to`.")
    chosen <- if (only_to) c(other, chosen) else c(chosen, other)
  }
  if (!identical(chosen, plan$ends)) plan[c("vertex", "stand_in")] <- NULL
  plan$ends <- chosen
  plan
}

find_column <- function(table, wanted, argument) {
  names <- table$names
  found <- if (is_number(wanted)) {
    which(seq_along(names) == wanted)
  } else if (is.character(wanted) && length(wanted) == 1) {
    loose <- plain_name(names) == plain_name(wanted) & nzchar(plain_name(names))
    which(if (wanted %in% names) names == wanted else loose)
  }
  fail_if(!is.null(wanted) && length(found) != 1,
    "`", argument, "` must be the name or number of one column, not ",
    describe(wanted), ". The columns of ", table$label, " are ",
    column_list(table, seq_along(names)), "."
  )
  found
}

column_list <- function(table, index) {
  labels <- column_label(table, utils::head(index, 30))
  paste(c(labels, if (length(index) > 30) "and more"), collapse = ", ")
}

# A first column that only numbers the rows, as spreadsheets and R write one.
row_number_column <- function(table) {
  if (length(table$names) < 4 || 1 %in% paired_ends(table$names)) {
    return(NULL)
  }
  first <- parse_numbers(table$sample[[1]])
  key <- plain_name(table$names[1])
  unnamed <- grepl("^(|x|x1|v1|1|unnamed0)$", key)
  counts <- isTRUE(all(diff(first) == 1, first[1] %in% 0:1))
  then_text <- !any(vapply(table$sample[2:3], is_numeric_column, NA))
  index <- grepl("^(no|nr|num|number|id|index|idx|rank)$|^row", key)
  numbered <- counts && any(unnamed, index, then_text)
  labelled <- all(table$headed, unnamed, !anyDuplicated(table$sample[[1]]))
  then_scores <- any(vapply(table$sample[2:3], holds_probabilities, NA))
  if ((numbered || labelled) && !then_scores) 1L
}
