# Who is in no community: the vertices without a link, and the members of a
# remainder. A fit's attribute `in_community` is FALSE for both.

# Whether each group is a remainder. Earlier releases did not store it.
is_remainder <- function(fit, record = fit_record(fit)) {
  stored <- record[["remainder"]]
  if (!is.null(stored)) {
    return(stored)
  }
  if (has_fitted_values(fit, record)) {
    find_remainders(fit, record)$remainder
  } else {
    logical(record$k)
  }
}

find_remainders <- function(fit, record) {
  in_core(function(report) {
    remainders_cpp(posterior_input(fit, record), tree_parts(fit, record))
  })
}

# NULL where that cannot be told, as in a subgraph of an earlier release's fit.
in_community <- function(fit) {
  stored <- vertex_values(fit, "in_community")
  if (is.logical(stored)) {
    return(stored)
  }
  if (has_modules(fit)) {
    return(!is.na(vertex_values(fit, "community")))
  }
  if (is_whole_model(fit) && has_fitted_values(fit, fit_record(fit))) {
    find_remainders(fit, fit_record(fit))$in_community
  }
}

# The labels that tables, plots and files show. That of a vertex without a link
# is only the largest community's, so it becomes NA. A member of a community
# keeps its label in a subgraph that has lost its links.
shown_community <- function(fit, inside = in_community(fit)) {
  community <- fit_values(fit, "vertex", "community")
  if (!all(inside, na.rm = TRUE)) community[!inside & !is_linked(fit)] <- NA
  community
}

remainder_note <- function(communities) {
  remainder <- communities$community[communities$remainder]
  if (length(remainder) > 0) {
    paste0(
      if (length(remainder) == 1) "Community " else "Communities ",
      first_few(remainder), if (length(remainder) == 1) " is" else " are",
      " only a sparse remainder: the vertices that fit no other community. ",
      "They need have nothing in common."
    )
  }
}

say_unassigned <- function(overview, communities) {
  unassigned <- sum(overview[["unassigned"]])
  left_over <- sum(communities$size[communities$remainder])
  unlinked <- unassigned - left_over
  if (unassigned > 0) {
    say(
      "In no community: ", counted(unassigned, "vertex", "vertices"), " (",
      toString(c(
        if (left_over > 0) paste(left_over, "in a remainder"),
        if (unlinked > 0) paste(unlinked, "with no link")
      )), ")"
    )
  }
}
