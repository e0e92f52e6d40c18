#' Ask a fit about a list of genes
#'
#' Takes the hits of a screen or an expression study to a fit of the whole
#' network. It says which communities they hit, which hits to believe, and which
#' genes the list may have missed.
#'
#' A listed gene is trusted as far as its partners and its community are listed
#' too. That trust then spreads along the edges. A vertex's `score` is the share
#' of the unlisted genes that are less close to the list than it is, so 0.99 is
#' the top hundredth. A listed gene is judged by the rest of the list alone, and
#' one that has nothing to do with it scores anywhere from 0 to 1. It may still
#' be a true hit, in a process that the network does not know.
#'
#' Well-studied genes have more partners and turn up in more lists. A
#' community's `p` therefore compares its hits with those of random lists that
#' favour hubs as much as yours does.
#'
#' @param fit A result of [uncertain_sbm()] or [uncertain_modules()], of the
#'   whole network and not just of the list.
#' @param genes Identifiers or symbols, or effects such as log fold changes that
#'   are named by them. Give only the hits. A gene that is there twice counts
#'   once, with its mean effect. A warning names those that are left out.
#' @param background The genes that could have been hit, such as all that were
#'   measured. `NULL` takes every gene that has a link.
#' @param ... Must be empty, except in `plot()`.
#' @param candidates How many unlisted genes to put in the `graph`.
#' @return A list of class `sbm_query`.
#'   * `vertices` has a row for every vertex, best first: its `name`, `score`,
#'     whether it is `listed`, its `community` and any `effect`. A listed gene
#'     is `believable` if its score stands out, at a false discovery rate of
#'     20%.
#'   * `communities` has a row for each `community` but a remainder, best first:
#'     its `size` in the background, its `hits`, the number `expected` by
#'     chance, `p`, and `q`, which corrects `p` for the many communities
#'     (Benjamini and Hochberg). It adds the hits' mean `effect`, and any `term`
#'     from [sbm_annotate()].
#'   * `graph` is the igraph graph of the believable hits and best candidates.
#'   * `unmatched` has each `gene` that was left out, with the `problem` and its
#'     likely `cause`.
#' @examples
#' folder <- system.file("extdata", package = "uncertainsbm")
#' set.seed(1)
#' fit <- uncertain_sbm(read_uncertain_graph(
#'   file.path(folder, "simulated.protein.links.txt.gz"),
#'   info = file.path(folder, "simulated.protein.info.txt.gz")
#' ))
#' found <- sbm_query(fit, c(paste0("mot", 1:15), "rib7", "sec2", "tra30"))
#' found
#' plot(found)
#' @export
sbm_query <- function(fit, genes, background = NULL, ..., candidates = 20) {
  check_dots_empty(...)
  record <- any_record(fit)
  candidates <- check_whole(candidates, "candidates", min = 0)
  aliases <- vertex_aliases(fit)
  found <- matched_genes(genes, aliases, "genes")
  report_unmatched(found$unmatched, length(genes))
  fit <- with_fitted_labels(fit)
  input <- query_input(fit, record)
  listed <- seq_len(record$vertex_count) %in% found$vertex
  background <- query_background(background, aliases, input, listed)
  members <- assigned_members(fit, record)
  result <- in_core(function(report) {
    query_cpp(input, members, set_count(record), listed, background)
  })
  effect <- found$effect[match(seq_along(listed), found$vertex)]
  vertices <- query_vertices(fit, result$score, listed, effect)
  ranking <- order(-result$score)
  is_candidate <- result$score > 0 & !listed
  best <- utils::head(ranking[is_candidate[ranking]], candidates)
  structure(
    list(
      vertices = `rownames<-`(vertices[ranking, ], NULL),
      communities = query_communities(result, members, effect, record),
      graph = query_graph(fit, vertices, c(which(vertices$believable), best)),
      unmatched = found$unmatched
    ),
    class = "sbm_query"
  )
}

report_unmatched <- function(unmatched, given) {
  if (nrow(unmatched) > 0) {
    tell <- if (all(unmatched$problem == "repeated")) note_if else warn_if
    tell(TRUE,
      "Leaving out ", nrow(unmatched), " of ", counted(given, "gene"),
      ", which the result lists in `unmatched`:\n", unmatched_text(unmatched)
    )
  }
}

# The walk follows the scores, since the posteriors would count the communities
# twice. A reference makes the posteriors the better guide.
query_input <- function(fit, record) {
  if (!is.null(noise_of(record)[["reference"]])) {
    record$probability <- fit_values(fit, "edge", "posterior")
  }
  input <- fitted_input(fit, record)
  input$directed <- FALSE
  input
}

query_background <- function(genes, aliases, input, listed) {
  if (is.null(genes)) {
    ends <- lapply(input$edges, `[`, input$probabilities > 0)
    background <- tabulate(unlist(ends) + 1, length(listed)) > 0
  } else {
    found <- matched_genes(genes, aliases, "background")
    background <- seq_along(listed) %in% found$vertex
    note_if(any(listed & !background),
      "Adding ", counted(sum(listed & !background), "listed gene"), " to ",
      "`background`, which must hold all that could have been hit."
    )
  }
  background <- background | listed
  warn_if(sum(listed) > max(sum(background) / 2, 1),
    "The list has ", sum(listed), " of the ", sum(background), " genes that ",
    "could have been hit, so little can stand out. Give only the hits, and a ",
    "fit of the whole network."
  )
  background
}

query_vertices <- function(fit, score, listed, effect) {
  community <- as.integer(fit_values(fit, "vertex", "community"))
  table <- data.frame(name = vertex_labels(fit), score = score, listed = listed)
  table$believable <- listed
  table$believable[listed] <- stats::p.adjust(1 - score[listed], "BH") <= 0.2
  table$community <- replace(community, in_community(fit) %in% FALSE, NA)
  table$effect <- effect
  with_symbols(table, fit, preferred_name = seq_along(score))
}

query_communities <- function(result, members, effect, record) {
  table <- data.frame(
    community = seq_along(result$p), result[c("size", "hits", "expected", "p")]
  )
  if (!is.null(effect)) {
    set <- replace(members$set, is.na(effect[members$vertex]), NA)
    sums <- group_sums(effect[members$vertex], set, nrow(table))
    table$effect <- ratio_or_na(sums, tabulate(set, nrow(table)))
  }
  table$term <- record[["terms"]]$term
  table <- table[table$size > 0, ]
  table$q <- stats::p.adjust(table$p, "BH")
  first <- c("community", "size", "hits", "expected", "p", "q")
  `rownames<-`(table[order(table$p), union(first, names(table))], NULL)
}

# With the attributes by which igraph's own plot() draws it well.
query_graph <- function(fit, vertices, chosen) {
  chosen <- sort(chosen)
  graph <- part_of_fit(fit, chosen)
  columns <- intersect(c("score", "listed", "effect"), names(vertices))
  own <- vertices[chosen, columns]
  with_attributes(graph,
    graph = list(layout = sbm_layout(graph)),
    vertex = c(own, list(
      label = as.character(readable_labels(fit))[chosen],
      color = safe_colours[ifelse(own$listed, 2, 5)],
      size = rep(min(15, 70 / sqrt(length(chosen))), length(chosen))
    ))
  )
}

# The plain graph of some `vertices`, with the pairs that may be edges. igraph's
# own subgraph would first copy every attribute of the whole.
part_of_fit <- function(fit, vertices) {
  place <- match(seq_len(igraph::vcount(fit)), vertices)
  ends <- do.call(cbind, lapply(edge_ends(fit), function(end) place[end + 1]))
  posterior <- fit_values(fit, "edge", "posterior")
  edges <- which(!is.na(ends[, 1] + ends[, 2]) & posterior > 0)
  directed <- is_directed_fit(fit)
  keys <- pair_keys(ends[edges, 1], ends[edges, 2], directed)
  edges <- edges[!duplicated(keys)]
  vertex <- attribute_list(fit, "vertex")
  vertex[marginal_names(fit)] <- NULL
  vertex$name <- vertex_labels(fit)
  with_attributes(
    graph_from_pairs(ends[edges, , drop = FALSE], length(vertices), directed),
    vertex = lapply(vertex, `[`, vertices),
    edge = lapply(attribute_list(fit, "edge"), `[`, edges)
  )
}

#' @rdname sbm_query
#' @param x A result of `sbm_query()`.
#' @method print sbm_query
#' @export
print.sbm_query <- function(x, ...) {
  genes <- x$vertices
  labels <- c(genes[["preferred_name"]], genes$name)[seq_len(nrow(genes))]
  say(
    "A list of ", counted(sum(genes$listed), "gene"),
    if (nrow(x$unmatched) > 0) paste0(" (", nrow(x$unmatched), " left out)"),
    ", of which the network supports ", sum(genes$believable)
  )
  hit <- x$communities[x$communities$q < 0.05, ]
  say("Communities hit beyond chance (q < 0.05): ", nrow(hit))
  if (nrow(hit) > 0) print(utils::head(hit, 10), digits = 2, row.names = FALSE)
  if (nrow(hit) > 10) say("... and ", nrow(hit) - 10, " more.")
  doubtful <- rev(labels[genes$listed & !genes$believable])
  if (length(doubtful) > 0) say("Least supported: ", first_few(doubtful))
  say("Best candidates: ", first_few(labels[!genes$listed & genes$score > 0]))
  say("Next: $vertices, $communities, $graph, plot().")
  invisible(x)
}
