#' Name the communities
#'
#' Gives each community or module the name of the annotation that describes it
#' best, without any connection to the internet. The names then appear in
#' [print()][summary.uncertain_sbm], tables, gene lists, plots, the report and
#' exported files.
#'
#' Each term is tested in each community by the hypergeometric test, which is
#' the one-sided [fisher.test()]. The universe is the annotated genes that have
#' a link in the network. `q` corrects for all these tests together (Benjamini
#' and Hochberg). The name is the term with the least `p`, unless a narrower
#' term within it is significant too and has three quarters of its genes in the
#' community. A community with no significant term keeps its number, as does a
#' remainder.
#'
#' STRING's own clusters (`CL:`) were made from the network, so they are left
#' out, as are its publications. Its scores also draw on pathway databases. A
#' name therefore describes a community, but does not confirm it.
#'
#' @param fit A result of [uncertain_sbm()] or [uncertain_modules()].
#' @param terms The annotations: a GMT file, STRING's `protein.enrichment.terms`
#'   download, a table or file of terms and genes (clusterProfiler's
#'   `TERM2GENE`), or a named list of gene vectors. Genes go by identifier or
#'   symbol. A table's `description` column, if it has one, gives the names.
#' @param ... Must be empty.
#' @param fdr The highest `q` that earns a name.
#' @return The fit, with the vertex attribute `community_term`.
#'   [tidy()][tidy.uncertain_sbm] then has each community's `term` (`NA` where
#'   none is good), its `term_id` and `category`, the `term_hits` among its
#'   `annotated` members, the `term_size` in the network, `p` and `q`.
#' @examples
#' folder <- system.file("extdata", package = "uncertainsbm")
#' set.seed(1)
#' fit <- uncertain_sbm(read_uncertain_graph(
#'   file.path(folder, "simulated.protein.links.txt.gz"),
#'   info = file.path(folder, "simulated.protein.info.txt.gz")
#' ))
#' fit <- sbm_annotate(
#'   fit, file.path(folder, "simulated.protein.enrichment.terms.txt.gz")
#' )
#' tidy(fit)[c("community", "size", "term", "q")]
#' @export
sbm_annotate <- function(fit, terms, ..., fdr = 0.05) {
  check_dots_empty(...)
  record <- any_record(fit)
  fdr <- check_probability(fdr, "fdr")
  linked <- which(is_linked(fit))
  annotation <- annotation_of(terms, vertex_aliases(fit), linked)
  annotated <- Matrix::rowSums(annotation$incidence) > 0
  warn_if(sum(annotated) < length(linked) / 20,
    "`terms` annotates only ", sum(annotated), " of the ", length(linked),
    " linked vertices. Check that it is for this organism, and spells the ",
    "genes in the same letter case."
  )
  numbered <- with_fitted_labels(fit)
  members <- assigned_members(numbered, record)
  sets <- incidence(
    members[annotated[members$vertex], ], record$vertex_count, set_count(record)
  )
  tests <- term_tests(sets, annotation$incidence, sum(annotated))
  best <- best_terms(tests[tests$q <= fdr & tests$term_hits > 1, ], annotation)
  rows <- best[match(seq_len(ncol(sets)), best$set), ]
  record$terms <- data.frame(
    annotation$terms[rows$term, c("term", "term_id", "category")],
    annotated = as.integer(Matrix::colSums(sets)),
    rows[c("term_hits", "term_size", "p", "q")], row.names = NULL
  )
  record$terms_fdr <- fdr
  term <- record$terms$term[fit_values(numbered, "vertex", "community")]
  with_attributes(fit,
    graph = stats::setNames(
      list(record), if (has_modules(fit)) "sbm_modules" else "sbm_fit"
    ),
    vertex = list(
      community_term = replace(term, in_community(fit) %in% FALSE, NA)
    )
  )
}

# A row for each `set` and `term` that share a gene. The others have p = 1, and
# count only in the correction.
term_tests <- function(sets, incidence, universe) {
  shared <- Matrix::summary(Matrix::crossprod(sets, incidence))
  set_size <- Matrix::colSums(sets)
  size <- Matrix::colSums(incidence)
  p <- stats::phyper(
    shared$x - 1, size[shared$j], universe - size[shared$j], set_size[shared$i],
    lower.tail = FALSE
  )
  tested <- as.double(sum(set_size > 0)) * sum(size > 0)
  data.frame(
    set = shared$i, term = shared$j, term_hits = as.integer(shared$x),
    term_size = as.integer(size[shared$j]), p = p,
    q = stats::p.adjust(p, "BH", tested)
  )
}

# One of the `tests` for each set. Of terms with the same genes here, the one
# with fewest genes in all is the most specific.
best_terms <- function(tests, annotation) {
  terms <- annotation$terms[tests$term, ]
  tests <- tests[order(
    tests$p, -tests$term_hits^2 / tests$term_size, terms$rows,
    -nchar(terms$term)
  ), ]
  first <- match(tests$set, tests$set)
  narrower <- which(tests$term_size < tests$term_size[first] &
    tests$term_hits >= 0.75 * tests$term_hits[first])
  genes_of <- function(rows) {
    annotation$incidence[, tests$term[rows], drop = FALSE]
  }
  within <- Matrix::colSums(genes_of(narrower) * genes_of(first[narrower]))
  rows <- c(narrower[within == tests$term_size[narrower]], unique(first))
  tests[rows[!duplicated(tests$set[rows])], ]
}

# What to call each community or module: its number, and then any term.
community_titles <- function(record, count = set_count(record)) {
  term <- record[["terms"]]$term[seq_len(count)]
  titles <- as.character(seq_len(count))
  named <- which(!is.na(term))
  replace(titles, named, paste0(named, ": ", term[named]))
}

with_terms <- function(table, record) {
  if (is.null(record[["terms"]])) table else cbind(table, record$terms)
}

# A printed table has room for a name, in place of its figures and `central`.
with_short_terms <- function(table) {
  if (is.null(table[["term"]])) {
    return(table)
  }
  table$term <- ifelse(
    is.na(table$term), table$central, shortened(table$term, 40)
  )
  table[c(
    "central", "term_id", "category", "annotated", "term_hits", "term_size",
    "p", "q"
  )] <- NULL
  table
}

shortened <- function(text, most) {
  long <- which(nchar(text) > most)
  replace(text, long, paste0(substr(text[long], 1, most - 3), "..."))
}

say_terms <- function(record) {
  term <- record[["terms"]]$term
  if (length(term) > 0) {
    titles <- shortened(community_titles(record)[!is.na(term)], 45)
    say(
      "Named: ", length(titles), " of ", length(term),
      if (length(titles) > 0) paste0(" (", first_few(titles, "; ", 6), ")")
    )
  }
}
