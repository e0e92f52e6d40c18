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
#' @param ... Any of igraph's [plotting parameters][igraph::igraph.plotting].
#'   igraph then draws the chosen modules, or without a choice the whole graph.
#' @param communities The same as `modules`.
#' @inheritParams plot.uncertain_sbm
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
                                   labels = NULL, colour = NULL,
                                   communities = modules) {
  settings <- plot_settings(list(...), colour)
  whole <- is.null(communities) && length(settings$igraph) > 0
  if (!whole) modules_record(x)
  request <- picture_request(x, labels, settings$colour, communities, !whole)
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush())
  plot_network(x, request, main, settings$igraph)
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
  titles <- community_titles(record)
  for (names in list(titles, record[["terms"]]$term)) {
    open <- is.na(chosen)
    chosen[open] <- match(modules[open], names, incomparables = NA)
  }
  unknown <- unname(modules[is.na(chosen)])
  if (length(unknown) > 0) fail(rule, describe(unknown[1]), ".")
  chosen
}
