#' What each source says of a pair
#'
#' For a fit of several sources, takes each pair's posterior apart into what
#' each source contributed, and what the rest of the network did.
#'
#' The parts are log odds, so they add up: `plogis()` of a row's sum is its
#' posterior. A part of 2.3 multiplies the odds of an edge by ten, and a part of
#' 0 says nothing. A source that never measured one of the two proteins always
#' has 0. One that measured both and saw nothing has a negative part, as far as
#' the sources' errors are independent. A pair that no trusted source lists has
#' `NA` for all parts.
#'
#' @param fit A result of [uncertain_sbm()] or [uncertain_modules()] with
#'   several sources.
#' @param pairs A table with two columns of vertex names or ids, or one pair as
#'   a vector. `NULL` gives every edge, in the graph's order.
#' @return A data frame with `from` and `to`; the `baseline`, which is the log
#'   odds of a pair taken at random; a column for each source; `structure`, for
#'   the pair's shared partners and communities; `reference`, if the fit had
#'   one; and the `posterior`.
#' @seealso [tidy()][tidy.uncertain_sbm] for each source's reliability, and
#'   `vignette("sources")`.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.02, 2, 2) + diag(0.3, 2)
#' graph <- sample_uncertain_sbm(c(40, 40), omega, a1 = 2, b1 = 2)
#' real <- igraph::E(graph)$truth
#' screen <- function(found, false) {
#'   (runif(length(real)) < ifelse(real, found, false)) *
#'     rbeta(length(real), 2 + real, 3 - real)
#' }
#' igraph::E(graph)$careful <- screen(0.7, 0.1)
#' igraph::E(graph)$quick <- screen(0.7, 0.6)
#'
#' fit <- uncertain_sbm(graph, weights = c("careful", "quick"))
#' tidy(fit, "sources")
#' head(sbm_evidence(fit))
#' @export
sbm_evidence <- function(fit, pairs = NULL) {
  record <- any_record(fit)
  sources <- record[["sources"]]
  fail_if(is.null(sources),
    "This fit has one source of scores. To weigh several, fit with ",
    "`weights = c(\"a\", \"b\")` or with a list of networks."
  )
  ends <- igraph::as_edgelist(fit, names = FALSE)
  edge <- seq_len(nrow(ends))
  posterior <- fit_values(fit, "edge", "posterior")
  if (!is.null(pairs)) {
    keys <- function(x) pair_keys(x[, 1], x[, 2], is_directed_fit(fit))
    asked <- queried_pairs(fit, pairs)
    edge <- match(keys(asked), keys(ends))
    edge[asked[, 1] == asked[, 2]] <- NA
    posterior <- suppressMessages(predict(fit, pairs))
    ends <- asked
  }
  edge[which(record$probability[edge] == record$unlisted)] <- NA
  parts <- c(
    list(baseline = rep(sources$baseline, record$edge_count)),
    sources$contributions
  )
  labels <- vertex_labels(fit)
  table <- list2DF(c(
    list(from = labels[ends[, 1]], to = labels[ends[, 2]]),
    lapply(parts, `[`, edge), list(posterior = posterior)
  ))
  names(table) <- make.unique(names(table))
  with_symbols(table, fit, from_name = ends[, 1], to_name = ends[, 2])
}

# Adds `sources` to a record, if there were several: their `table`, the
# `baseline`, and each edge's `contributions`.
with_sources <- function(record, result, input) {
  report <- result[["sources"]]
  if (is.null(report)) {
    return(record)
  }
  given <- function(name) vapply(input$sources, `[[`, "", name)
  found <- function(name) unlist(lapply(report$each, `[[`, name))
  names <- given("name")
  record$sources <- list(
    table = data.frame(
      source = names,
      noise = ifelse(given("kind") == "hits", "trials", given("noise")),
      pairs = found("pairs"),
      vertices = found("vertices"),
      coverage = found("vertices") / max(record$vertex_count, 1),
      reliability = found("reliability"),
      copy_of = names[found("copy_of")]
    ),
    baseline = report$baseline,
    contributions = c(
      stats::setNames(lapply(report$each, `[[`, "contribution"), names),
      report[c("structure", if (length(report$reference) > 0) "reference")]
    )
  )
  record
}

source_table <- function(record) {
  if (!is.null(record[["sources"]])) {
    return(record$sources$table)
  }
  noise <- noise_of(record)
  data.frame(
    source = "scores",
    noise = if (is.null(noise[["rates"]])) noise$setting else "trials",
    pairs = record$pair_count, vertices = record$vertex_count, coverage = 1,
    reliability = NA_real_, copy_of = NA_character_
  )
}

say_sources <- function(table) {
  if (is.null(table)) {
    return(invisible())
  }
  cat("\n")
  say("Sources, with the share of the vertices that each measured:")
  if (all(is.na(table$copy_of))) table$copy_of <- NULL
  table[c("coverage", "reliability")] <-
    round(table[c("coverage", "reliability")], 2)
  print(table, row.names = FALSE)
  if (any(table$noise == "ranks")) {
    say(
      "Unless a reference sets it, the scale of ranks is a convention: ",
      "compare the sources' reliabilities with each other."
    )
  }
}
