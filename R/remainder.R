# Each community's `omega_between`, and whether it is only a sparse `remainder`.
remainders <- function(fit, record = fit_record(fit)) {
  community <- counted_labels(fit, record)
  in_core(function(report) {
    remainders_cpp(stored_fit(record, community = community))
  })
}

is_remainder <- function(fit) remainders(fit)$remainder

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
