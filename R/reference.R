# TRUE, FALSE or NA for each edge of the graph to be fitted. `original` is the
# input, if the graph was converted from one.
fit_labels <- function(graph, reference, original, directed) {
  if (is.data.frame(original)) reference <- rows_as_pairs(original, reference)
  labels <- reference_labels(graph, reference, !is.null(original), directed)
  note_unused_pairs(labels)
  as.vector(labels)
}

# Repeated rows become one edge, so labels along the rows need their names.
rows_as_pairs <- function(table, reference) {
  if (is_string(reference) && reference %in% names(table)) {
    reference <- table[[reference]]
  }
  along_rows <- is.atomic(reference) && is.null(dim(reference)) &&
    length(reference) == nrow(table)
  if (!along_rows) {
    return(reference)
  }
  table[["weight"]] <- 1
  edges <- suppressMessages(scored_edges(table, NULL, score = "weight"))
  if (nrow(edges$ends) != nrow(table)) {
    return(reference)
  }
  names <- edges$vertex[["name"]]
  data.frame(
    from = names[edges$ends[, 1]], to = names[edges$ends[, 2]],
    real = as_labels(reference, "row")
  )
}

# What a core fit returned, with what it learned from a reference among the
# `noise`, where records keep it.
with_reference <- function(result) {
  result$noise$reference <- result[["reference"]]
  result
}

say_reference <- function(learned) {
  if (is.null(learned)) {
    return(invisible())
  }
  say(
    "Reference: ", counted(learned$positives, "true pair"), " and ",
    counted(learned$negatives, "false pair"), "; ",
    if (learned$splits == 0) {
      "too few to cross-validate"
    } else {
      sprintf(
        "cross-validated by vertex, AUC %.3f against the score's %.3f (%+.3f)",
        learned$auc, learned$auc_score, learned$gain
      )
    }
  )
}
