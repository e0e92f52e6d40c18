#' One page to explore and share a fit
#'
#' Writes a single HTML file that opens in any browser, with no R and no
#' internet connection, so that you can send it to a colleague.
#'
#' The page shows:
#' * the concerns of `summary()`;
#' * a search by gene symbol, identifier or annotation;
#' * the communities and their tree, each opening into its members and edges,
#'   with a slider that hides the edges of low posterior;
#' * the edges whose posterior lies furthest above or below their score.
#'
#' Each table sorts by any column, and downloads as a CSV file. There, a text
#' that starts with `=`, `+`, `-` or `@` gets an apostrophe in front, so that a
#' spreadsheet does not run it as a formula. Import the gene columns as text, or
#' Excel turns `SEPT2` into a date.
#'
#' The file holds the network itself, so share it only where you would share the
#' data. Of a network with over 300,000 pairs it keeps that many of the
#' likeliest, and those that changed most. The picture of a community shows its
#' 100 most central members. The page says when either limit applies.
#'
#' The report needs the packages DT, visNetwork, htmlwidgets and htmltools.
#'
#' @inheritParams community_members
#' @param file The path of the file to write. An existing file is replaced.
#' @param title The page's heading.
#' @param stability A result of [sbm_stability()] for this fit, to show beside
#'   the communities and genes.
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
                       stability = NULL) {
  check_dots_empty(...)
  any_record(fit)
  if (missing(file)) fail("Give `file`, the path to write: \"report.html\".")
  check_output_file(file)
  if (!is_string(title)) {
    fail("`title` must be one text, not ", describe(title), ".")
  }
  check_stability(stability, fit)
  needed <- c("DT", "htmltools", "htmlwidgets", "visNetwork")
  lacking <- needed[!vapply(needed, requireNamespace, NA, quietly = TRUE)]
  if (length(lacking) > 0) {
    fail(
      "The report needs packages that are not installed. Run ",
      "install.packages(", deparse1(lacking), ")."
    )
  }

  fit <- with_fitted_labels(fit)
  data <- report_data(fit, stability)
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
