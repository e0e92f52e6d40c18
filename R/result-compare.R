#' What changed between two conditions
#'
#' Compares two fits, such as of healthy and treated cells, and tells change
#' from noise. Two fits of one network never agree in full, so a difference
#' between them counts only if their data differ too, by more than the noise
#' between these two measurements explains.
#'
#' Vertices are matched by name. Only those with a listed pair in both fits are
#' compared, since a protein that one condition never measured is no change.
#'
#' A community is
#' * `"split"` if `b` has it in several parts, which `a`'s data do not show;
#' * `"merged"` if the same holds from `b` to `a`;
#' * `"lost"` if its members are linked no more than by chance in `b`;
#' * `"new"` if the same holds from `b` to `a`;
#' * `"kept"` otherwise. This means that no change was shown, and not that there
#'   is none: small communities and noisy data show little.
#'
#' A vertex has moved if both fits are sure of its community, the two do not
#' match, and its own links turned from the one to the other. The members of a
#' community that changed as a whole have not moved. A pair has changed if it is
#' an edge in one fit and none in the other, allowing for the share of edges
#' that each measurement misses.
#'
#' One measurement of each condition cannot tell biology from a batch effect.
#' Compare two replicates as well, to see what changes without any cause.
#'
#' @param a,b Results of [uncertain_sbm()] or [uncertain_modules()].
#' @param ... Must be empty.
#' @param level The confidence from which something counts as changed. Lower it
#'   to see leads as well.
#' @return A list of class `sbm_comparison`, with three data frames.
#'   * `communities` matches a community of `a` with one of `b`, and names the
#'     `change` and its `confidence`. A split or a merge has a row for each
#'     part, and `NA` stands for no match. `size_a`, `size_b` and `shared` count
#'     the members that were compared, and `central` names three.
#'   * `vertices` has every `name` of either fit, its community in `a` and in
#'     `b`, whether it was `measured` in both, whether it `moved`, and the
#'     `confidence` that it did.
#'   * `edges` has the pairs that changed, surest first: `from`, `to`,
#'     `posterior_a`, `posterior_b`, the `change` (`"lost"` or `"gained"`) and
#'     its `confidence`.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.01, 4, 4) + diag(0.5, 4)
#' healthy <- sample_uncertain_sbm(rep(30, 4), omega, a1 = 3, b1 = 2)
#' omega[1:2, 1:2] <- 0.3
#' treated <- sample_uncertain_sbm(rep(30, 4), omega, a1 = 3, b1 = 2)
#'
#' changes <- sbm_compare(uncertain_sbm(healthy), uncertain_sbm(treated))
#' changes
#' plot(changes)
#' @export
sbm_compare <- function(a, b, ..., level = 0.9) {
  check_dots_empty(...)
  level <- check_probability(level, "level")
  fail_if(level == 0, "`level` must be above 0, or all would count as changed.")
  fits <- list(a = compared_fit(a, "a"), b = compared_fit(b, "b"))
  names <- compared_names(fits, igraph::is_named(a), igraph::is_named(b))
  fits <- lapply(fits, function(fit) c(fit, list(at = match(names, fit$names))))
  measured <- fits$a$linked[fits$a$at] & fits$b$linked[fits$b$at]
  common <- which(measured)
  pairs <- common_pairs(fits, names[common])
  views <- Map(fit_view, fits, pairs$rows, list(common))
  found <- in_core(function(report) {
    compare_fits_cpp(pairs$input, views$a, views$b, level)
  })
  confidence <- replace(double(length(names)), common, found$moved)
  vertices <- data.frame(
    name = names, a = fits$a$label[fits$a$at], b = fits$b$label[fits$b$at],
    measured = measured %in% TRUE, moved = confidence >= level,
    confidence = confidence
  )
  symbols <- lapply(fits, function(fit) fit$symbols[fit$at])
  if (length(unlist(symbols)) > 0) {
    symbols <- Reduce(function(x, y) ifelse(is.na(x), y, x), c(
      Filter(length, symbols), list(names)
    ))
    vertices$preferred_name <- symbols
  }
  structure(
    list(
      communities = matched_communities(found, views, fits),
      vertices = vertices,
      edges = changed_pairs(found, views, pairs$ends, vertices[common, ], level)
    ),
    missed = found$missed, level = level, class = "sbm_comparison"
  )
}

compared_fit <- function(fit, argument) {
  fail_if(!igraph::is_igraph(fit) || !(has_record(fit) || has_modules(fit)),
    "`", argument, "` must be a result of uncertain_sbm() or ",
    "uncertain_modules(), not ", describe(fit), "."
  )
  record <- any_record(fit)
  fit <- with_fitted_labels(fit)
  pairs <- fitted_pairs(fit)
  label <- as.integer(fit_values(fit, "vertex", "community"))
  label[in_community(fit) %in% FALSE] <- NA
  names <- vertex_labels(fit)
  fail_if(anyDuplicated(names) > 0,
    "Vertices are matched by name, but `", argument, "` has two called ",
    describe(names[duplicated(names)][1]), ". Rename or merge them."
  )
  probability <- record$probability[pairs$edge]
  list(
    names = names, symbols = vertex_symbols(fit), label = label,
    certainty = fit_values(fit, "vertex", "community_prob"),
    ends = pairs$ends, posterior = pairs$posterior, probability = probability,
    linked = tabulate(pairs$ends[probability > 0, ], length(names)) > 0,
    unlisted = record$unlisted,
    term = record[["terms"]]$term,
    central = central_members(
      fit, set_count(record), memberships(fit, pairs = pairs)
    )
  )
}

compared_names <- function(fits, named_a, named_b) {
  names <- lapply(fits, `[[`, "names")
  same_size <- length(names$a) == length(names$b)
  fail_if(named_a != named_b || !(named_a || same_size),
    "Vertices are matched by name, but `", if (named_a) "b" else "a", "` has ",
    "no names. Name the vertices of both, or give both the same vertices in ",
    "the same order."
  )
  shared <- sum(names$a %in% names$b)
  examples <- c(
    ": `a` has names such as ", describe(setdiff(names$a, names$b)[1]),
    ", and `b` such as ", describe(setdiff(names$b, names$a)[1]),
    ". Give both the same kind of identifier."
  )
  fewer <- min(lengths(names))
  fail_if(shared == 0 && fewer > 0, "The fits share no vertex", examples)
  warn_if(shared < fewer / 10,
    "The fits share only ", counted(shared, "vertex", "vertices"), examples
  )
  union(names$a, names$b)
}

# The `ends` of the pairs that either fit lists among the vertices `names`, and
# their `rows` in each fit. Of two directions, the likelier one counts.
common_pairs <- function(fits, names) {
  ends <- lapply(fits, function(fit) {
    matrix(match(fit$names, names)[fit$ends], ncol = 2)
  })
  keys <- lapply(ends, function(x) pair_keys(x[, 1], x[, 2]))
  all <- unlist(keys, use.names = FALSE)
  first <- !is.na(all) & !duplicated(all)
  ends <- do.call(rbind, ends)[first, , drop = FALSE]
  rows <- Map(function(fit, own) {
    best <- order(fit$posterior, decreasing = TRUE)
    best[match(all[first], own[best])]
  }, fits, keys)
  input <- network_input(ends, rep(1, nrow(ends)), length(names))
  list(ends = ends, rows = rows, input = input)
}

# What compare_fits_cpp() reads, with the `labels` that its numbers stand for.
fit_view <- function(fit, rows, common) {
  at <- fit$at[common]
  labels <- sort(unique(fit$label[at]))
  list(
    label = match(fit$label[at], labels), labels = labels,
    certainty = as.double(fit$certainty[at]),
    probability = replace(fit$probability[rows], is.na(rows), 0),
    posterior = replace(fit$posterior[rows], is.na(rows), fit$unlisted)
  )
}

community_changes <- c("kept", "split", "merged", "lost", "new")

matched_communities <- function(found, views, fits) {
  size <- function(side) tabulate(views[[side]]$label)[found[[side]]]
  table <- data.frame(
    a = views$a$labels[found$a], b = views$b$labels[found$b],
    change = community_changes[found$change],
    confidence = replace(found$confidence, found$change == 1, NA),
    size_a = size("a"), size_b = size("b"), shared = found$shared
  )
  by_b <- is.na(table$a) | table$change == "split"
  table$central <- as.character(
    ifelse(by_b, fits$b$central[table$b], fits$a$central[table$a])
  )
  table$term_a <- fits$a$term[table$a]
  table$term_b <- fits$b$term[table$b]
  merged_into <- ifelse(table$change == "merged", table$b, 0)
  kept_last <- (found$change - 2) %% 5
  table <- table[order(kept_last, merged_into, table$a, table$b), ]
  `rownames<-`(table, NULL)
}

changed_pairs <- function(found, views, ends, vertices, level) {
  rows <- which(found$rewired >= level)
  rows <- rows[order(found$rewired[rows], decreasing = TRUE)]
  before <- views$a$posterior[rows]
  after <- views$b$posterior[rows]
  table <- data.frame(
    from = vertices$name[ends[rows, 1]], to = vertices$name[ends[rows, 2]],
    posterior_a = before, posterior_b = after,
    change = c("lost", "gained")[1 + (after > before)],
    confidence = found$rewired[rows]
  )
  table$from_name <- vertices[["preferred_name"]][ends[rows, 1]]
  table$to_name <- vertices[["preferred_name"]][ends[rows, 2]]
  table
}

#' @rdname sbm_compare
#' @param x A result of `sbm_compare()`.
#' @method print sbm_comparison
#' @export
print.sbm_comparison <- function(x, ...) {
  table <- x$communities
  measured <- x$vertices$measured
  say(
    "Comparison of two fits, on the ",
    counted(sum(measured), "vertex", "vertices"), " that both measured",
    if (!all(measured)) paste0(" (of ", length(measured), " in either)")
  )
  events <- vapply(community_changes, function(change) {
    rows <- table[table$change == change, ]
    ids <- if (change %in% c("merged", "new")) rows$b else rows$a
    length(unique(ids[!is.na(ids)]))
  }, 0)
  say("Communities: ", toString(paste(events, community_changes)))
  moved <- x$vertices[x$vertices$moved, ]
  say(
    "Vertices that moved: ", nrow(moved),
    if (nrow(moved) > 0) {
      paste0(" (", first_few(c(moved[["preferred_name"]], moved$name)[
        seq_len(nrow(moved))
      ]), ")")
    }
  )
  say(
    "Pairs: ", sum(x$edges$change == "lost"), " lost, ",
    sum(x$edges$change == "gained"), " gained"
  )
  say_missed(max(attr(x, "missed")), attr(x, "level"))
  changed <- table[table$change != "kept", ]
  if (nrow(changed) > 0) {
    cat("\n")
    print(utils::head(changed, 12), digits = 2, row.names = FALSE)
  }
  if (nrow(changed) > 12) say("... and ", nrow(changed) - 12, " more rows.")
  say("Next: $communities, $vertices, $edges, plot().")
  invisible(x)
}

say_missed <- function(missed, level) {
  if (missed > 1 - level) {
    say(
      "Even in kept communities, one fit does not list ", round(100 * missed),
      "% of the other's edges. That a single pair is missing therefore shows ",
      "no change."
    )
  }
}
