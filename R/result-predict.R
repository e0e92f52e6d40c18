#' The probability that any pair is an edge
#'
#' Gives the posterior of chosen pairs, in the graph or not, or finds the
#' likeliest missing edges.
#'
#' A pair in the graph has its `posterior` from the fit. Any other pair carries
#' the probability `unlisted` that was given to [uncertain_sbm()], raised or
#' lowered by what the rest of the network says of it. With the default
#' `unlisted = 0` such a pair is certainly no edge, so its posterior is 0. `top`
#' then still ranks the missing edges by `prior`, which is the order that any
#' `unlisted` above 0 would give them for these groups.
#'
#' Where the errors' `correlation` is under a half, `prior` comes from the
#' communities and degrees alone. Where it is higher, as in most real networks,
#' `prior` also weighs shared partners and paths of three steps.
#' The weights are learned by hiding listed pairs and predicting them from the
#' rest. The posteriors of the unlisted pairs then average to about `unlisted`.
#' A directed or bipartite fit always uses the communities and degrees alone.
#' A `reference` changes only the posteriors of listed pairs.
#'
#' `top` is exact, and does not visit every pair. Where pairs tie for the last
#' places, it returns some of them.
#'
#' Modules give the posteriors of listed pairs alone, so they take no `top`. Any
#' other pair gets 0, or `NA` if they were found with `unlisted` above 0.
#'
#' @param object A result of [uncertain_sbm()] or [uncertain_modules()].
#' @param pairs A matrix or data frame with two columns of vertex names or ids,
#'   or of the gene symbols that `info` gave, in either order. Of a wider table,
#'   `from` and `to` are used.
#'   In a directed fit the first sends to the second. In a bipartite one, a pair
#'   within a side has 0.
#' @param ... Must be empty.
#' @param top The number of missing edges to find, in place of `pairs`.
#'
#' @return For `pairs`, a numeric vector with the posterior of each row, `NA`
#'   for a vertex with itself. With neither argument, that of each edge.
#'
#'   For `top`, a data frame of pairs that are not in the graph, likeliest
#'   first: `from` and `to` (names, or ids if there are none), `posterior`, and
#'   `prior`, the probability of an edge given only the rest of the network.
#'
#' @examples
#' omega <- matrix(c(0.3, 0.02, 0.02, 0.3), 2)
#' graph <- sample_uncertain_sbm(c(40, 40), omega, a1 = 2, b1 = 1)
#' fit <- uncertain_sbm(graph, k = 2, unlisted = 0.01)
#' predict(fit, rbind(c(1, 2), c(1, 80)))
#' predict(fit, top = 5)
#' @importFrom stats predict
#' @export
predict.uncertain_sbm <- function(object, pairs = NULL, ..., top = NULL) {
  check_dots_empty(...)
  record <- fit_record(object)
  if (!is.null(top)) {
    if (!is.null(pairs)) fail("Give `pairs` or `top`, not both.")
    return(missing_edges(object, record, check_whole(top, "top", min = 0)))
  }
  posterior <- as.double(edge_values(object, "posterior"))
  if (length(posterior) != record$edge_count) {
    fail("The fit has lost its edge attribute `posterior`. Refit the graph.")
  }
  if (is.null(pairs)) {
    return(posterior)
  }
  queries <- queried_pairs(object, pairs)
  found <- in_core(function(report) {
    predict_pairs_cpp(
      fitted_input(object, record), pair_model(object, record), queries
    )
  })
  if (found$unlisted > 0 && record$unlisted == 0) {
    message(
      "The posterior is 0 for ", counted(found$unlisted, "pair"), " not in ",
      "the graph, because the fit has `unlisted = 0`. Refit with `unlisted` ",
      "above 0 to allow for missing edges."
    )
  }
  found$posterior
}

#' @rdname predict.uncertain_sbm
#' @export
predict.uncertain_modules <- function(object, pairs = NULL, ..., top = NULL) {
  check_dots_empty(...)
  record <- modules_record(object)
  if (!is.null(top)) {
    fail(
      "Modules do not rank the pairs that are not listed. For `top`, fit the ",
      "graph with uncertain_sbm(), with `unlisted` above 0."
    )
  }
  if (is.null(pairs)) {
    return(fit_values(object, "edge", "posterior"))
  }
  keys <- function(ends) pair_keys(ends[, 1], ends[, 2])
  queries <- queried_pairs(object, pairs)
  listed <- fitted_pairs(object)
  loop <- queries[, 1] == queries[, 2]
  row <- match(keys(queries), keys(listed$ends))
  posterior <- listed$posterior[row]
  if (any(is.na(row) & !loop)) {
    posterior[is.na(row)] <- if (record$unlisted == 0) 0 else NA
    message(
      "Modules do not judge ", counted(sum(is.na(row) & !loop), "pair"),
      " that the graph lacks. For those, fit it with uncertain_sbm()."
    )
  }
  replace(posterior, loop, NA)
}

missing_edges <- function(fit, record, count) {
  edges <- list2DF(in_core(function(report) {
    model <- pair_model(fit, record)
    missing_edges_cpp(fitted_input(fit, record), model, count, report)
  }, wants_progress(), "Predicting"))
  edges <- with_symbols(edges, fit, from_name = edges$from, to_name = edges$to)
  names <- vertex_values(fit, "name")
  if (!is.null(names)) {
    edges$from <- names[edges$from]
    edges$to <- names[edges$to]
  }
  if (nrow(edges) > 0 && record$unlisted == 0) {
    message(
      "The fit has `unlisted = 0`, so every missing edge has posterior 0; ",
      "these are ranked by `prior`. Refit with `unlisted` above 0 to get ",
      "their probabilities."
    )
  }
  edges
}

queried_pairs <- function(fit, pairs) {
  if (is.atomic(pairs) && is.null(dim(pairs)) && length(pairs) == 2) {
    pairs <- list2DF(list(pairs[1], pairs[2]))
  }
  columns <- pair_columns(pairs, "pairs")
  if (is.matrix(pairs) && ncol(pairs) > 2 && is.null(colnames(pairs))) {
    fail(
      "`pairs` must have two columns and a row for each pair, but has ",
      ncol(pairs), " columns. If each column is a pair, use t()."
    )
  }
  numbers <- do.call(cbind, vertex_numbers(fit, columns$ends))
  if (anyNA(numbers)) {
    row <- which(is.na(rowSums(numbers)))[1]
    value <- columns$ends[[which(is.na(numbers[row, ]))[1]]][[row]]
    fail(
      "Each of `pairs` must be two vertices of the fit, but row ", row, " has ",
      describe(value), ". Give names as text, or ids from 1 to ",
      igraph::vcount(fit), "."
    )
  }
  numbers
}
