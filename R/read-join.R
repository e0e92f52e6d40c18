# A list of networks as one graph, with an edge attribute for each. The `plans`
# gain each source's `values` and `counts` of trials, by that graph's edges.
joined_networks <- function(networks, weights, plans, kind, duplicates) {
  sources <- vapply(plans, `[[`, "", "name")
  parts <- Map(function(network, weights, plan) {
    in_source(plan$name, one_network(network, weights, plan, kind, duplicates))
  }, unname(networks), weights, plans)
  vertex <- joined_vertices(parts, sources)
  count <- max(lengths(vertex), vapply(parts, `[[`, 0, "vertex_count"))
  places <- lapply(parts, function(part) {
    own <- part$vertex[["name"]]
    if (is.null(own)) seq_len(part$vertex_count) else match(own, vertex$name)
  })
  ends <- Map(function(part, at) matrix(at[part$ends], ncol = 2), parts, places)
  keys <- function(ends) pair_keys(ends[, 1], ends[, 2], kind == "directed")
  all <- do.call(rbind, ends)
  all <- all[!duplicated(keys(all)), , drop = FALSE]
  edge <- list()
  for (at in seq_along(parts)) {
    rows <- match(keys(all), keys(ends[[at]]))
    plans[[at]] <- with_joined_values(plans[[at]], parts[[at]], rows)
    values <- plans[[at]]$values
    # In an attribute 0 means not listed, unless it could be one of the scores.
    if (all(values > 0, na.rm = TRUE)) values[is.na(values)] <- 0
    edge[[sources[at]]] <- values
    measured <- seq_len(count) %in% places[[at]]
    vertex[[paste0("measured_", sources[at])]] <- measured
  }
  graph <- graph_from_pairs(all, count, kind == "directed")
  list(graph = with_attributes(graph, list(), vertex, edge), plans = plans)
}

one_network <- function(x, weights, plan, kind, duplicates) {
  if (igraph::is_igraph(x)) {
    # A graph's scores are found as in a fit of that graph alone.
    weights <- default_hits(weights, plan$kind, igraph::edge_attr_names(x))
    values <- edge_probabilities(x, weights, plan$kind == "probabilities")
    warn_if_inverse(weights, values, plan$kind)
    x <- with_attributes(without_fit(x), edge = list(weight = values))
    graph <- measured_graph(x, plan$kind, duplicates,
      score = if (length(values) > 0) "weight",
      directed = kind == "directed", bipartite = kind == "bipartite"
    )
    given <- list(graph = graph, trials = plan$trials)
  } else {
    given <- fitter_graph(x, weights, duplicates, plan$kind, plan$trials,
      directed = kind == "directed", bipartite = kind == "bipartite"
    )
  }
  graph <- given$graph
  values <- as.double(edge_values(graph, "weight"))
  input <- with_kind(graph_input(graph, values), graph, kind)
  list(
    ends = igraph::as_edgelist(graph, names = FALSE), values = values,
    vertex_count = igraph::vcount(graph),
    vertex = attribute_list(graph, "vertex"),
    counts = trial_settings(graph, given$trials, input)
  )
}

with_joined_values <- function(plan, part, rows) {
  plan$values <- part$values[rows]
  if (plan$kind != "scores") plan$values[plan$values %in% 0] <- NA
  plan$counts <- part$counts
  if (length(part$counts$trials) > 1) {
    plan$counts$trials <- part$counts$trials[rows]
  }
  plan
}

# The vertices' attributes; where sources differ, the first that has one wins.
joined_vertices <- function(parts, sources) {
  tables <- lapply(parts, `[[`, "vertex")
  sizes <- vapply(parts, `[[`, 0, "vertex_count")
  ids <- lapply(tables, `[[`, "name")
  names <- unique(unlist(ids))
  unnamed <- which(lengths(ids) < sizes)
  fail_if(length(unnamed) > 0 && (length(names) > 0 || any(sizes != sizes[1])),
    "The vertices of source ", backticked(sources[unnamed[1]]), " have no ",
    "names, so they cannot be matched with the others'. Name the vertices of ",
    "all, or give all the same vertices in the same order."
  )
  if (length(names) == 0) {
    return(tables[[1]])
  }
  check_overlap(ids, sources)
  vertex <- list(name = names)
  for (table in rev(tables)) {
    at <- match(names, table[["name"]])
    for (column in setdiff(names(Filter(is.atomic, table)), "name")) {
      values <- table[[column]][at]
      old <- vertex[[column]]
      turned <- if (column == "type" && is.logical(values)) which(values != old)
      fail_if(length(turned) > 0,
        "Vertex ", describe(names[turned[1]]), " lies on different sides in ",
        "two sources. Give the sides in the same order in each."
      )
      if (!is.null(old)) values[is.na(values)] <- old[is.na(values)]
      vertex[[column]] <- values
    }
  }
  vertex
}

check_overlap <- function(ids, sources) {
  for (at in which(vapply(ids, anyDuplicated, 0) > 0)) {
    fail(
      "Source ", backticked(sources[at]), " has two vertices called ",
      describe(ids[[at]][duplicated(ids[[at]])][1]), ". Rename or merge them."
    )
  }
  others <- lapply(seq_along(ids), function(at) unique(unlist(ids[-at])))
  shared <- mapply(function(own, rest) sum(own %in% rest), ids, others)
  note_if(length(ids) > 1,
    "Matching the sources by vertex name. The overlap with the others is ",
    paste0(
      shared, " of ", lengths(ids), " vertices for `", sources, "`",
      collapse = ", "
    ), "."
  )
  few <- which(shared < pmin(lengths(ids), lengths(others)) / 10)
  for (at in if (length(ids) == 2) few[-1] else few) {
    own <- setdiff(ids[[at]], others[[at]])
    warning(
      "The names of source ", backticked(sources[at]), " hardly match the ",
      "others': only ", shared[at], " of ", length(ids[[at]]), " do. It has ",
      describe(own[1]), " where they have ", describe(others[[at]][1]), ". ",
      if (mean(tolower(own) %in% tolower(others[[at]])) > 0.1) {
        "They differ in upper and lower case. "
      },
      "Give all sources the same kind of identifier.",
      call. = FALSE
    )
  }
}
