# A result of sbm_query(), for the report.

check_query <- function(query, fit) {
  if (is.null(query)) {
    return(invisible())
  }
  fail_if(!inherits(query, "sbm_query"),
    "`query` must come from sbm_query(), not ", describe(query), ". For a ",
    "list of genes, give `query = sbm_query(fit, genes)`."
  )
  vertices <- queried_vertices(query, fit)
  fail_if(anyNA(vertices) || length(vertices) != igraph::vcount(fit),
    "`query` has other genes or communities than those of `fit`. Run ",
    "sbm_query() on this fit, and give its result unchanged."
  )
}

# The vertex of each row of the query; NA if the fit has none of that name in
# that community.
queried_vertices <- function(query, fit) {
  keys <- function(name, community) make.unique(paste(name, community))
  community <- as.integer(fit_values(fit, "vertex", "community"))
  community[in_community(fit) %in% FALSE] <- NA
  match(
    keys(query$vertices$name, query$vertices$community),
    keys(vertex_labels(fit), community)
  )
}

# The listed genes, the `most` closest others, and the sets that were hit.
report_query <- function(query, fit, most) {
  if (is.null(query)) {
    return(NULL)
  }
  genes <- query$vertices
  genes$gene <- queried_vertices(query, fit) - 1L
  candidate <- !genes$listed & genes$score > 0
  genes <- genes[genes$listed | candidate & cumsum(candidate) <= most, ]
  sets <- query$communities[query$communities$hits > 0, ]
  sets$set <- sets$community - 1L
  sets$significant <- sets$q < 0.05
  sets[c("p", "q")] <- lapply(sets[c("p", "q")], p_text)
  without <- function(table, columns) as.list(table[!names(table) %in% columns])
  list(
    genes = without(genes, c("name", "preferred_name", "community")),
    sets = without(sets, c("community", "term")),
    unmatched = lapply(query$unmatched, id_text)
  )
}
