#' Merge a fit's communities into fewer
#'
#' Cuts the [tree][as.hclust.uncertain_sbm] over a fit's communities into `k`
#' branches, and makes each branch one community. Use it for an overview of a
#' fit that has too many communities to read.
#'
#' Without `k`, it takes the best-supported coarser level. The first merges
#' join communities that share many of their edges, and later ones join those
#' that share few. The *support* of a level is the factor by which that changes
#' there. [summary()][summary.uncertain_sbm] lists the levels that stand out,
#' with a support of 1.5 or more. If no level has any support, the fit comes
#' back as it is, with a message.
#'
#' Nothing is fitted again: each new community stands for a union of old ones,
#' the same as [stats::cutree()] gives, but numbered by size. The marginals and
#' `gamma` add up, and `omega` keeps the number of edges that the fit expects in
#' each block. The edges keep their `posterior`, since the finer fit knows more
#' about them. The log-likelihood is a rough estimate; to compare numbers of
#' communities, give [uncertain_sbm()] several `k`.
#'
#' Each vertex goes to its likeliest new community. For a vertex with a
#' `community_prob` of a half or more, that is the one that holds its old
#' community. No real community is merged into a remainder, unless `k` leaves no
#' other way.
#'
#' @param fit A result of [uncertain_sbm()].
#' @param k The number of communities to keep, at most that of `fit`, or `NULL`
#'   for the best-supported level. In a bipartite fit it counts both sides, so
#'   it is at least 2.
#' @return A fit like those of [uncertain_sbm()], with `k` communities.
#' @examples
#' # Two pathways, each of three complexes
#' set.seed(1)
#' pathway <- rep(1:2, each = 3)
#' omega <- 0.005 + 0.08 * outer(pathway, pathway, "==") + diag(0.5, 6)
#' graph <- sample_uncertain_sbm(rep(25, 6), omega, a1 = 4, b1 = 1)
#' fit <- uncertain_sbm(graph)
#'
#' coarse <- sbm_coarsen(fit)
#' tidy(coarse)
#' table(fine = igraph::V(fit)$community, coarse = igraph::V(coarse)$community)
#' @export
sbm_coarsen <- function(fit, k = NULL) {
  record <- fit_record(fit)
  if (is.null(k)) k <- best_level(fit, record)
  if (is.null(k)) {
    return(fit)
  }
  k <- check_whole(k, "k")
  if (k == record$k || record$k == 0) {
    return(fit)
  }
  if (k > record$k) {
    fail(
      "`k` must be at most the fit's number of communities, ", record$k,
      ", not ", k, ". For more, give uncertain_sbm() that `k`."
    )
  }
  parts <- c(
    tree_parts(fit, record), record[c("gamma", "omega", "theta", "loglik")],
    record$diagnostics[c("hubs", "gain", "gain_needed")],
    list(
      marginals = marginal_columns(fit),
      theta_in = as.double(record[["theta_in"]])
    )
  )
  merge <- fitted_tree(fit, record)$merge
  merged <- in_core(function(report) {
    coarsen_cpp(posterior_input(fit, record), parts, merge, k)
  })
  merged$posterior <- edge_values(fit, "posterior")
  attach_fit(fit, merged, coarse_record(record, merged, k))
}

# `coarsened_from` is the number of communities that were fitted. What the
# search found about the old communities says nothing of the new ones.
coarse_record <- function(record, merged, k) {
  old <- record$diagnostics
  penalty <- c(old$scores$penalty[old$scores$k == record$k], old$gain_needed)[1]
  alike <- matrix(merged$branch[old$indistinguishable], ncol = 2)
  unmerged <- which(tabulate(merged$branch, k) == 1)
  still_alike <- alike[, 1] %in% unmerged & alike[, 2] %in% unmerged
  changes <- list(
    gain = merged$gain, gain_needed = merged$gain_needed, at_max_k = FALSE,
    restarts = 0L, restarts_at_best = 0L,
    indistinguishable = alike[still_alike, , drop = FALSE],
    scores = data.frame(
      k = k, loglik = merged$loglik,
      penalty = penalty - old$gain_needed + merged$gain_needed, eligible = TRUE
    )
  )
  record$diagnostics[names(changes)] <- changes
  record$coarsened_from <- max(record$k, record[["coarsened_from"]])
  record[c("terms", "terms_fdr")] <- NULL
  record$k <- k
  record$fixed <- character()
  replaced <- c("gamma", "omega", "theta", "loglik", "remainder")
  record[replaced] <- merged[replaced]
  if (kind_of(record) == "directed") record$theta_in <- merged$theta_in
  if (kind_of(record) == "bipartite") {
    first <- match(seq_len(k), merged$branch)
    record$community_type <- record$community_type[first]
  }
  record
}

say_coarsened <- function(record) {
  fitted <- record[["coarsened_from"]]
  if (!is.null(fitted)) say("Merged from a fit of ", fitted, " communities")
}
