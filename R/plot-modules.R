#' Draw chosen modules
#'
#' Draws each module as a disc of its members, with the edges inside and between
#' them. A vertex's size shows how sure its membership is, and an edge's opacity
#' its posterior. A shared subunit is drawn once, in the colour of its own
#' `community`, even if that module was not chosen. The legend gives each
#' module's whole size, shared subunits included, as [module_members()] does.
#'
#' @param x A result of [uncertain_modules()].
#' @param modules The modules to draw: their numbers, or any of the names of
#'   [module_members()], such as `"assembly_1"`. `NULL` takes the twelve
#'   largest.
#' @param ... Without `modules`, arguments of [igraph::plot.igraph()], which
#'   then draws the whole graph.
#' @param main A title.
#' @param labels Whether to name the vertices. `NULL` does so for up to 60.
#' @return `x`, invisibly.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.01, 10, 10) + diag(0.8, 10)
#' graph <- sample_uncertain_sbm(rep(4:8, 2), omega, a1 = 3, b1 = 2)
#' fit <- uncertain_modules(graph)
#' plot(fit)
#'
#' # The module of vertex 20
#' plot(fit, modules = igraph::V(fit)$community[20])
#' @export
plot.uncertain_modules <- function(x, modules = NULL, ..., main = NULL,
                                   labels = NULL) {
  if (is.null(modules) && ...length() > 0) {
    return(plot.uncertain_sbm(x, "network", ..., main = main, labels = labels))
  }
  check_dots_empty(...)
  record <- modules_record(x)
  chosen <- chosen_sets(modules, record)
  shown <- sort(unique(record$members$vertex[record$members$set %in% chosen]))
  if (is.null(labels)) labels <- length(shown) <= 60
  labels <- if (check_flag(labels, "labels")) readable_labels(x)[shown]
  if (length(shown) == 0) {
    draw_nothing("There are no modules.", main)
    return(invisible(x))
  }

  pairs <- fitted_pairs(x)
  ends <- matrix(match(pairs$ends, shown), ncol = 2)
  inside <- stats::complete.cases(ends)
  pairs <- list(
    ends = ends[inside, , drop = FALSE], posterior = pairs$posterior[inside]
  )
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush())
  draw_network(
    fit_values(x, "vertex", "community")[shown],
    fit_values(x, "vertex", "community_prob")[shown],
    pairs, labels, main,
    unit = "Module", sizes = tabulate(record$members$set)
  )
  invisible(x)
}

chosen_sets <- function(modules, record) {
  count <- sum(record$kind == "module")
  if (is.null(modules)) {
    return(seq_len(min(count, 12)))
  }
  rule <- paste0(
    "`modules` must be numbers of the ", counted(count, "module"),
    " or names from module_members(), not "
  )
  if (!is.atomic(modules) || length(modules) == 0) {
    fail(rule, describe(modules), ".")
  }
  known <- if (is.numeric(modules)) seq_len(count) else set_names(record)
  chosen <- match(modules, known)
  unknown <- unname(modules[is.na(chosen)])
  if (length(unknown) > 0) fail(rule, describe(unknown[1]), ".")
  chosen
}
