#' Modules as tables
#'
#' `tidy()` describes the modules or their members, `glance()` the whole result,
#' and `augment()` each vertex or edge.
#'
#' @param x A result of [uncertain_modules()].
#' @param what What to give a row for: `"modules"`, `"nested"` (the modules,
#'   assemblies and cores of [module_members()]), their `"members"` or the
#'   `"sources"` in `tidy()`; `"vertices"` or `"edges"` in `augment()`.
#' @param ... Must be empty.
#' @return A data frame.
#'
#'   For modules, `tidy()` gives the `community`, its `size`, the number of
#'   further vertices that it has `shared` with others, the mean `certainty`
#'   (`community_prob`) of its members, their `density` (the mean posterior of
#'   their pairs, taking unlisted ones as 0), the `assembly` that it is in, and
#'   its three most `central` members, which have the most partners inside it.
#'
#'   For nested sets it gives the `set`'s name in [module_members()], its
#'   `kind`, the set that it is `part_of`, its `size`, shared members included,
#'   and their mean `certainty`. For members it gives the `set`, the vertex's
#'   `name` (or number) and the `probability` that it belongs there.
#'
#'   `glance()` has one row: the numbers of `vertices`, listed `pairs`,
#'   `modules`, `assemblies` and `cores`; how many vertices are `unassigned`,
#'   and how many are `shared` by modules; the mean `certainty` of the assigned
#'   ones; the `background` density of edges; `unlisted`; and the `version` and
#'   `seed`, as for a block model.
#'
#'   `augment()` is as for a block model: see [augment.uncertain_sbm()].
#' @examples
#' set.seed(1)
#' omega <- matrix(0.005, 10, 10) + diag(0.8, 10)
#' graph <- sample_uncertain_sbm(rep(4:8, 2), omega, a1 = 3, b1 = 2)
#' fit <- uncertain_modules(graph)
#' tidy(fit)
#' head(tidy(fit, "members"))
#' glance(fit)
#' @export
tidy.uncertain_modules <- function(x, what = "modules", ...) {
  check_broom_dots(...)
  record <- modules_record(x)
  tables <- c("modules", "nested", "members", "sources")
  switch(check_choice(what, "what", tables),
    sources = source_table(record),
    modules = with_terms(module_table(x, record), record),
    nested = set_table(record),
    members = with_symbols(data.frame(
      set = set_names(record)[record$members$set],
      name = vertex_labels(x)[record$members$vertex],
      probability = record$members$probability
    ), x, preferred_name = record$members$vertex)
  )
}

#' @rdname tidy.uncertain_modules
#' @export
glance.uncertain_modules <- function(x, ...) {
  check_broom_dots(...)
  record <- modules_record(x)
  assigned <- !is.na(fit_values(x, "vertex", "community"))
  certainty <- fit_values(x, "vertex", "community_prob")[assigned]
  listed <- record$members$vertex[record$kind[record$members$set] == "module"]
  data.frame(
    vertices = record$vertex_count,
    pairs = record$pair_count,
    modules = sum(record$kind == "module"),
    assemblies = sum(record$kind == "assembly"),
    cores = sum(record$kind == "core"),
    unassigned = sum(!assigned),
    shared = length(unique(listed[duplicated(listed)])),
    certainty = ratio_or_na(sum(certainty), length(certainty)),
    record[c("background", "unlisted")],
    provenance_of(record)
  )
}

#' @rdname tidy.uncertain_modules
#' @export
augment.uncertain_modules <- function(x, what = "vertices", ...) {
  augment.uncertain_sbm(x, what, ...)
}

set_table <- function(record) {
  count <- length(record$kind)
  members <- record$members
  size <- tabulate(members$set, count)
  data.frame(
    set = set_names(record),
    kind = record$kind,
    part_of = set_names(record)[record$parent],
    size = size,
    certainty = group_sums(members$probability, members$set, count) / size
  )
}

module_table <- function(fit, record) {
  sets <- set_table(record)[record$kind == "module", ]
  count <- nrow(sets)
  fit <- with_fitted_labels(fit)
  community <- fit_values(fit, "vertex", "community")
  certainty <- fit_values(fit, "vertex", "community_prob")
  size <- tabulate(community, count)
  pairs <- fitted_pairs(fit)
  one <- community[pairs$ends[, 1]]
  within <- ifelse(one == community[pairs$ends[, 2]], one, NA)
  data.frame(
    community = seq_len(count),
    size = size,
    shared = sets$size - size,
    certainty = group_sums(certainty, community, count) / size,
    density = group_sums(pairs$posterior, within, count) / choose(size, 2),
    assembly = sets$part_of,
    central = central_members(fit, count, memberships(fit, pairs = pairs))
  )
}
