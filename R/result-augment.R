#' @rdname tidy.uncertain_sbm
#' @export
augment.uncertain_sbm <- function(x, what = "vertices", ..., data = NULL,
                                  newdata = NULL, compact = FALSE) {
  check_broom_dots(...)
  compact <- check_flag(compact, "compact")
  if (is.data.frame(what)) data <- what
  if (!is.null(newdata)) data <- newdata
  if (!is.null(data) && !igraph::is_igraph(data)) {
    return(augmented_data(x, data))
  }
  switch(check_choice(what, "what", c("vertices", "edges")),
    vertices = if (compact) compact_table(x) else vertex_table(x),
    edges = edge_table(x)
  )
}

# A row for each vertex: its name, what the fit says, then its other attributes.
vertex_table <- function(fit) {
  columns <- attribute_list(fit, "vertex")
  columns$name <- vertex_labels(fit)
  columns$in_community <- in_community(fit)
  columns$community <- shown_community(fit, columns[["in_community"]])
  if (is.numeric(columns$community)) {
    columns$community <- as.integer(columns$community)
  }
  # Spelled as in the gene lists, whose background it is.
  if (igraph::is_named(fit)) columns$preferred_name <- readable_labels(fit)
  columns$community_prob <- fit_values(fit, "vertex", "community_prob")
  first <- c("name", "community", "community_prob", marginal_names(fit))
  list2DF(columns[union(first, names(columns))])
}

# The same, with the runner-up in place of the marginals.
compact_table <- function(fit) {
  table <- vertex_table(fit)
  marginals <- marginal_names(fit)
  if (length(marginals) > 0) {
    own <- fit_values(with_fitted_labels(fit), "vertex", "community")
    second <- rep(NA_integer_, nrow(table))
    most <- double(nrow(table))
    for (group in seq_along(marginals)) {
      marginal <- table[[paste0("marginal_", group)]]
      better <- which(marginal > most & own != group & !is.na(table$community))
      second[better] <- group
      most[better] <- marginal[better]
    }
    table$second_community <- replace(second, most < 0.001, NA)
    table$second_prob <- round(most, 3)
  }
  first <- c(
    "name", "preferred_name", "community", "community_term", "community_prob",
    "in_community", "second_community", "second_prob"
  )
  table[union(intersect(first, names(table)), setdiff(names(table), marginals))]
}

# A row for each edge: its ends, its attributes, its posterior and any symbols.
edge_table <- function(fit) {
  posterior <- fit_values(fit, "edge", "posterior")
  ends <- igraph::as_edgelist(fit, names = FALSE)
  labels <- vertex_labels(fit)
  others <- attribute_list(fit, "edge")
  table <- list2DF(c(
    list(from = labels[ends[, 1]], to = labels[ends[, 2]]),
    others[names(others) != "posterior"],
    list(posterior = posterior)
  ))
  table <- stats::setNames(table, make.unique(names(table)))
  with_symbols(table, fit, from_name = ends[, 1], to_name = ends[, 2])
}

# The user's table of pairs, or of vertices, with what the fit says of each row.
augmented_data <- function(fit, data) {
  fail_if(length(dim(data)) != 2,
    "`data` must be a table of pairs or genes, not ", describe(data), "."
  )
  if (!is.data.frame(data)) data <- as.data.frame(data)
  columns <- c(table_columns(data), list(rownames(data)))
  vertices <- lapply(columns, function(column) {
    if (is.atomic(column)) named_vertices(fit, id_text(column))
  })
  found <- vapply(vertices, function(numbers) sum(!is.na(numbers)), 0)
  ends <- c(paired_ends(names(data)), 1:2)[1:2]
  # A gene's name and its symbol are one vertex, and no pair.
  apart <- !all(vertices[[ends[1]]] == vertices[[ends[2]]], na.rm = TRUE)
  if (apart && ncol(data) > 1) {
    data[["posterior"]] <- predict(fit, list2DF(lapply(columns[ends], id_text)))
  } else if (any(found > 0)) {
    added <- c("community", "community_term", "community_prob", "in_community")
    table <- vertex_table(fit)
    for (name in intersect(added, names(table))) {
      data[[name]] <- table[[name]][vertices[[which.max(found)]]]
    }
  } else if (nrow(data) > 0) {
    fail("No column of `data` names vertices of the fit. Add one.")
  }
  data
}
