#' One page to explore and share a fit
#'
#' Writes a single HTML file that opens in any browser, with no R and no
#' internet connection, so that you can send it to a colleague.
#'
#' The page shows:
#' * the concerns of `summary()`, and its paragraph of methods;
#' * a search. One gene gives its communities and partners. A pasted list gives
#'   the communities that hold its genes, and the names that were not found. Any
#'   other text is looked for in the names and annotations;
#' * the communities and their tree, with any names from [sbm_annotate()]. Each
#'   opens into its members, the communities that it links to, and its edges,
#'   with a slider that hides the edges of low posterior;
#' * the edges whose posterior lies furthest above or below their score;
#' * for a fit of several sources, their reliabilities, and which of them
#'   support each edge, as in [sbm_evidence()];
#' * the result of [sbm_query()], if you give one.
#'
#' A community's list is that of [community_members()]. The members with a
#' probability under 0.5 are added only when the reader asks for them.
#'
#' The page's address holds the search, the open community and the slider. The
#' browser's Back button therefore works, and anyone who has the file gets the
#' same view from the part of the address that starts at `#`.
#'
#' Each table sorts by any column, and downloads as a CSV file. There, a text
#' that starts with `=`, `+`, `-` or `@` gets an apostrophe in front, so that a
#' spreadsheet does not run it as a formula. Import the gene columns as text, or
#' Excel turns `SEPT2` into a date.
#'
#' The file holds the network itself, so share it only where you would share the
#' data. Of a network with over 300,000 pairs it keeps that many of the
#' likeliest, each gene's 5 strongest, and those that changed most. A community
#' lists its 50 strongest links to others, and its picture has up to 100 central
#' members and 1,000 edges. A table shows up to 5,000 rows, and downloads them
#' all. The page says when any of these limits applies.
#'
#' The report needs the packages DT, visNetwork, htmlwidgets and htmltools.
#'
#' @inheritParams community_members
#' @param file The path of the file to write. An existing file is replaced.
#' @param title The page's heading.
#' @param stability A result of [sbm_stability()] for this fit, to show beside
#'   the communities and genes.
#' @param query A result of [sbm_query()] for this fit. The page then shows the
#'   communities that the list hits, its genes and the 200 best candidates, and
#'   marks the listed genes in each community.
#' @return `file`, invisibly.
#' @examplesIf requireNamespace("DT") && requireNamespace("visNetwork")
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(0.2, 3)
#' graph <- sample_uncertain_sbm(c(40, 30, 20), omega, a1 = 2, b1 = 2)
#' file <- tempfile(fileext = ".html")
#' sbm_report(uncertain_sbm(graph), file, title = "A simulated network")
#' if (interactive()) browseURL(file)
#' @export
sbm_report <- function(fit, file, ..., title = "Network communities",
                       stability = NULL, query = NULL) {
  check_dots_empty(...)
  any_record(fit)
  if (missing(file)) fail("Give `file`, the path to write: \"report.html\".")
  check_output_file(file)
  if (!is_string(title)) {
    fail("`title` must be one text, not ", describe(title), ".")
  }
  fit <- with_fitted_labels(fit)
  check_stability(stability, fit)
  check_query(query, fit)
  needed <- c("DT", "htmltools", "htmlwidgets", "visNetwork")
  lacking <- needed[!vapply(needed, requireNamespace, NA, quietly = TRUE)]
  if (length(lacking) > 0) {
    fail(
      "The report needs packages that are not installed. Run ",
      "install.packages(", deparse1(lacking), ")."
    )
  }

  data <- report_data(fit, stability, query)
  body <- report_body(id_text(title), report_texts(fit, data, stability), data)
  write_lines(self_contained(body, id_text(title), data), file)
  invisible(file)
}

check_stability <- function(stability, fit) {
  if (is.null(stability)) {
    return(invisible())
  }
  if (!inherits(stability, "sbm_stability")) {
    fail(
      "`stability` must come from sbm_stability(), not ", describe(stability),
      "."
    )
  }
  community <- as.integer(fit_values(fit, "vertex", "community"))
  if (!identical(stability$vertices$community, community)) {
    fail(
      "`stability` describes other communities than those of `fit`. Run ",
      "sbm_stability() on this fit."
    )
  }
}
