#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' A fit as tables
#'
#' `tidy()` describes the communities, `glance()` the whole fit, and `augment()`
#' each vertex or edge. `augment()` works on a subgraph of a fit too.
#'
#' @param x A result of [uncertain_sbm()].
#' @param what What to give a row for: `"communities"` or `"sources"` in
#'   `tidy()`; `"vertices"` or `"edges"` in `augment()`.
#' @param ... The arguments that broom's methods usually take, such as
#'   `conf.int`, are accepted and have no effect. Any other is an error.
#' @param compact Whether to leave out the `marginal_` columns, of which a
#'   proteome has hundreds, as for a paper's supplement. Each vertex's
#'   `second_community` and its `second_prob` take their place.
#' @param data,newdata A table of your own for `augment()` to extend. One of
#'   pairs gains their `posterior`. One of genes, named in a column or in its
#'   row names, gains `community`, `community_prob` and `in_community`.
#' @return A data frame.
#'
#'   `tidy()` has a row for each `community`: its `size`, its expected share of
#'   the vertices (`gamma`), the mean `certainty` (`community_prob`) of its
#'   members, and the model's density of edges inside it (`omega_within`) and
#'   towards the others (`omega_between`).
#'   `remainder` marks a group that only gathers the vertices that fit no other
#'   community. Its members need have nothing in common. A vertex without a
#'   link counts in no row, so `linked` is the same as `size`.
#'   `central` names the three members that are expected to have the most
#'   partners inside the community, by their symbols where these are known.
#'   A directed fit adds the densities to and from the others, `omega_out` and
#'   `omega_in`. A bipartite one adds each community's side, `type`.
#'
#'   For each `source`, `tidy()` gives its `noise`, the `pairs` that it lists,
#'   the `vertices` that it measured and their share (`coverage`), and any
#'   earlier source that it is a `copy_of`. Its `reliability` is the mean
#'   probability that it gives, by itself, to a real edge that it lists. This is
#'   learned from the other sources, so a single one has `NA`.
#'
#'   `glance()` has one row, which sums up the fit:
#'   * `vertices` and `pairs` count the network, and `k` its communities.
#'   * `degree_corrected`, `unlisted` and `noise` are the settings used. `hubs`,
#'     `degrees` and `errors` say what the fit learned under them, as
#'     [summary()][summary.uncertain_sbm] explains.
#'   * `correlation` says how far the scores' errors go together, from 0 to 1;
#'     `errors` is `"correlated"` above a half. `scale_trust` is 1 where the
#'     scores stand as probabilities, and 0 where only their order counts.
#'   * With `trials`, `true_positive` and `false_positive` are the rates.
#'   * `logLik` says how well the model explains the scores; larger is better.
#'     `gain` is its lead over a single group, and `gain_needed` the lead that
#'     shows the communities to be more than chance.
#'   * `converged` says whether the fit settled, and `sweeps` after how many
#'     passes over the network. It was begun `restarts` times, and
#'     `restarts_at_best` of those reached this result.
#'   * `kind` is `"undirected"`, `"directed"` or `"bipartite"`.
#'   * `certainty` is the mean `community_prob`.
#'   * `unassigned` counts the vertices that are in no community: those without
#'     a link, and the members of a remainder.
#'   * `version` is that of the package which made the fit. After
#'     `set.seed(seed)`, the same call gives the same fit again.
#'   * `posterior_ratio` is the number of edges that the communities expect
#'     among the listed pairs, over the sum of the scores.
#'
#'   `augment()` has each vertex's `name` (or number) and attributes, or each
#'   edge's `from`, `to` and attributes, in the graph's order. Where `info`
#'   gave symbols, they are in `from_name` and `to_name`. A vertex's
#'   `preferred_name` is its symbol, or else its name. `in_community` is `FALSE`
#'   for an unassigned vertex, and one without a link has `NA` for its
#'   `community`.
#' @seealso [community_members()] for gene lists.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' igraph::V(graph)$name <- paste0("gene", 1:34)
#' fit <- uncertain_sbm(graph, k = 2, weights = rep(0.9, 78))
#' tidy(fit)
#' glance(fit)
#' head(augment(fit, "edges"))
#' @export
tidy.uncertain_sbm <- function(x, what = "communities", ...) {
  check_broom_dots(...)
  switch(check_choice(what, "what", c("communities", "sources")),
    communities = community_table(x, fit_record(x)),
    sources = source_table(fit_record(x))
  )
}

#' @rdname tidy.uncertain_sbm
#' @export
glance.uncertain_sbm <- function(x, ...) {
  check_broom_dots(...)
  overview_table(x, fit_record(x))
}

# Packages such as modelsummary pass these to every method.
check_broom_dots <- function(...) {
  usual <- c(
    "conf.int", "conf.level", "conf.method", "exponentiate", "quick", "effects",
    "se_fit", "interval", "type.predict", "type.residuals"
  )
  given <- c(...names(), character(...length()))[seq_len(...length())]
  for (name in setdiff(given, usual)) {
    if (name %in% c("", NA)) fail("There are too many unnamed arguments.")
    fail("Unknown argument `", name, "`. See ?tidy.uncertain_sbm.")
  }
}

community_table <- function(fit, record) {
  k <- record$k
  fit <- with_fitted_labels(fit)
  community <- shown_community(fit)
  certainty <- fit_values(fit, "vertex", "community_prob")
  size <- tabulate(community, k)
  members <- memberships(fit)
  table <- data.frame(
    community = seq_len(k),
    size = size,
    gamma = record$gamma,
    certainty = ratio_or_na(group_sums(certainty, community, k), size),
    omega_within = diag(record$omega),
    omega_between = in_core(function(report) {
      densities_between_cpp(stored_fit(record))
    }),
    remainder = is_remainder(fit, record),
    linked = tabulate(members$set, k),
    central = central_members(fit, k, members)
  )
  with_terms(with_kind_columns(table, record), record)
}

overview_table <- function(fit, record) {
  diagnostics <- record$diagnostics
  certainty <- fit_values(fit, "vertex", "community_prob")
  table <- data.frame(
    vertices = record$vertex_count,
    pairs = record$pair_count,
    record[c("k", "degree_corrected", "unlisted")],
    hubs = diagnostics$hubs,
    logLik = record$loglik,
    diagnostics[c(
      "gain", "gain_needed", "converged", "sweeps", "restarts",
      "restarts_at_best"
    )],
    certainty = ratio_or_na(sum(certainty), length(certainty)),
    posterior_ratio = diagnostics$posterior_ratio,
    noise = noise_of(record)$setting,
    errors = noise_of(record)$errors,
    degrees = degrees_of(record),
    kind = kind_of(record),
    noise_of(record)[c("correlation", "scale_trust")]
  )
  rates <- noise_of(record)[["rates"]]
  table[names(rates)] <- as.list(rates)
  table$sources <- nrow(record[["sources"]]$table)
  table$unassigned <- sum(in_community(fit) %in% FALSE)
  table[c("version", "seed")] <- provenance_of(record)
  table
}

ratio_or_na <- function(numerator, denominator) {
  replace(numerator / denominator, denominator == 0, NA)
}
