# The simple graph of some scored edges: repeats merged, and loops dropped.
simple_graph <- function(edges, duplicates, kind = "probabilities") {
  rule <- c(duplicates, edges$duplicates, "error")[1]
  values <- as_probabilities(edges$score, edges$score_name)
  if (edges$directed) edges$both_ways <- FALSE
  threads <- check_threads(getOption("uncertainsbm.threads", 2L))
  merge <- function(rule) {
    input <- network_input(
      edges$ends, values, edges$vertex_count, edges$vertex[["name"]], rule,
      values = kind
    )
    input$directed <- edges$directed
    if (edges$bipartite) input$type <- edges$vertex[["type"]]
    remedy <- if (kind == "probabilities") scale_remedy(values)
    with_places(edges, merged_pairs(input, threads), remedy)
  }
  merged <- tryCatch(merge(rule), error = function(error) {
    if (!edges$both_ways || !is.null(duplicates)) stop(error)
    merged <- merge("max")
    if (!is_directed_listing(edges$ends, values, merged)) stop(error)
    note_regulatory()
    rule <<- "max"
    merged
  })
  note_loops(merged$loops)
  differing <- if (rule != "error") differing_pairs(merged, values)
  note_if(is.null(duplicates) && length(differing) > 0,
    "Keeping the highest score of ", counted(length(differing), "pair"),
    " listed with several. Set `duplicates` to choose otherwise."
  )
  if (edges$both_ways) warn_one_way(merged, edges$ends, values)
  if (length(edges$edge) > 0 && nrow(merged$pairs) < length(values)) {
    rows <- deciding_rows(merged, values, all_agree = rule == "error")
    edges$edge <- lapply(edges$edge, `[`, rows)
  }
  edges$ends <- merged$pairs
  build_graph(edges, list(weight = merged$probabilities))
}

# The core numbers edges, but the user has lines or rows to look at.
with_places <- function(edges, expression, remedy = NULL) {
  withCallingHandlers(expression, error = function(error) {
    text <- conditionMessage(error)
    found <- regmatches(text, gregexpr("(?<= edge )\\d+", text, perl = TRUE))
    rows <- intersect(as.numeric(found[[1]]), seq_along(edges$score))
    places <- if (!identical(edges$place, edge_place)) {
      sprintf(" Edge %d is %s.", rows, edges$place(rows))
    }
    if (length(rows) > 0) fail(text, remedy, places)
  })
}

scale_remedy <- function(values) {
  limits <- range(values, 0, na.rm = TRUE)
  if (limits[1] < 0 || limits[2] < 2 || limits[2] > 1000) {
    NULL
  } else if (limits[2] > 100) {
    " If they run from 0 to 1000, as STRING's do, read with `scale = 1000`."
  } else {
    " If they are percentages, read with `scale = 100`."
  }
}

# STRING's undirected files give both directions of a pair one score. A few
# exceptions are damage.
is_directed_listing <- function(ends, values, merged) {
  listings <- tabulate(merged$pair_of_edge, nrow(merged$pairs))
  uneven <- length(differing_pairs(merged, values)) + sum(listings == 1)
  uneven > length(listings) * 2 / 3 &&
    !anyDuplicated(as.double(ends[, 1]) * max(ends) + ends[, 2])
}

note_regulatory <- function() {
  message(
    "This is STRING's regulatory network, which is directed. Direction is ",
    "ignored, so the two directions of a pair are one edge. To keep it, set ",
    "`directed = TRUE`."
  )
}

differing_pairs <- function(merged, values) {
  pair <- merged$pair_of_edge
  unique(pair[which(abs(values - merged$probabilities[pair]) > 1e-9)])
}

# For each pair, the first row that has its score, or else its first row.
deciding_rows <- function(merged, values, all_agree) {
  pair <- merged$pair_of_edge
  rows <- order(!all_agree & values != merged$probabilities[pair])
  rows[match(seq_len(nrow(merged$pairs)), pair[rows])]
}

# The only trace left by a cut that falls between two lines.
warn_one_way <- function(merged, ends, values) {
  listings <- tabulate(merged$pair_of_edge, nrow(merged$pairs))
  once <- sum(listings == 1)
  cut <- once > 0 && once < length(listings) &&
    !(length(differing_pairs(merged, values)) > 0 &&
      is_directed_listing(ends, values, merged))
  warn_if(cut,
    "STRING lists each pair in both directions, but this file has ",
    counted(once, "pair"), " in one only. Unless you filtered it, or it is ",
    "the directed, regulatory network, it is truncated: download it again."
  )
}
