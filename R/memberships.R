# What a block model and modules have in common: sets of vertices.

# The record of either kind of fit.
any_record <- function(fit) {
  if (igraph::is_igraph(fit) && has_modules(fit)) {
    return(modules_record(fit))
  }
  fit_record(fit)
}

# Whether each vertex has a pair that may be an edge.
is_linked <- function(fit, pairs = fitted_pairs(fit)) {
  tabulate(pairs$ends[pairs$posterior > 0, ], igraph::vcount(fit)) > 0
}

# A row for each linked `vertex` of each `set`, with its `probability` and its
# expected number of partners `inside` the set. The sets are the communities or
# modules, and with `nested` also assemblies and cores. Central members lead.
memberships <- function(fit, nested = FALSE, pairs = fitted_pairs(fit)) {
  record <- any_record(fit)
  members <- if (has_modules(fit)) {
    all <- list2DF(record$members[c("set", "vertex", "probability")])
    all[nested | record$kind[all$set] == "module", ]
  } else {
    data.frame(
      set = as.integer(fit_values(fit, "vertex", "community")),
      vertex = seq_len(record$vertex_count),
      probability = fit_values(fit, "vertex", "community_prob")
    )
  }
  members <- members[is_linked(fit, pairs)[members$vertex], ]
  n <- record$vertex_count
  edges <- Matrix::sparseMatrix(
    pairs$ends[, 1], pairs$ends[, 2],
    x = pairs$posterior, dims = c(n, n)
  )
  sets <- incidence(members, n)
  partners <- edges %*% sets + Matrix::crossprod(edges, sets)
  members$inside <- partners[cbind(members$vertex, members$set)]
  # The sides of a two-sided network have no partners inside.
  overall <- Matrix::rowSums(partners)[members$vertex]
  members[order(members$set, -members$inside, -overall), ]
}

# A sparse vertex-by-set matrix of 0 and 1.
incidence <- function(members, vertex_count, set_count = max(members$set, 0)) {
  Matrix::sparseMatrix(
    members$vertex, members$set,
    x = rep(1, length(members$set)), dims = c(vertex_count, set_count)
  )
}

# The `most` central members of each of the sets 1, ..., count, as text.
central_members <- function(fit, count, members = memberships(fit), most = 3) {
  labels <- readable_labels(fit)
  sets <- split(members$vertex, factor(members$set, seq_len(count)))
  vapply(sets, function(vertices) {
    paste(labels[utils::head(vertices, most)], collapse = ", ")
  }, "", USE.NAMES = FALSE)
}
