# igraph drops a fit's class whenever it builds a new graph from it, as for a
# subgraph. Without these methods, coef() of that graph would be a silent NULL,
# and the others would not say what went wrong. Any other graph goes to the
# method that it would have without this package.

#' @export
coef.igraph <- function(object, ...) {
  graph_method("coef", object)(object, ...)
}

#' @export
logLik.igraph <- function(object, ...) {
  graph_method("logLik", object)(object, ...)
}

#' @export
predict.igraph <- function(object, ...) {
  graph_method("predict", object)(object, ...)
}

#' @export
simulate.igraph <- function(object, nsim = 1, seed = NULL, ...) {
  graph_method("simulate", object)(object, nsim = nsim, seed = seed, ...)
}

#' @method as.hclust igraph
#' @export
as.hclust.igraph <- function(x, ...) {
  graph_method("as.hclust", x)(x, ...)
}

#' @export
tidy.igraph <- function(x, ...) {
  graph_method("tidy", x)(x, ...)
}

#' @export
glance.igraph <- function(x, ...) {
  graph_method("glance", x)(x, ...)
}

#' @export
augment.igraph <- function(x, ...) {
  graph_method("augment", x)(x, ...)
}

# Where nobody has a method, ours says that the graph needs fitting.
graph_method <- function(generic, graph) {
  method <- function(classes) {
    Find(is.function, lapply(classes, function(class) {
      utils::getS3method(generic, class, TRUE, environment(graph_method))
    }))
  }
  # A fit that comes back from GraphML has its attributes, but no record.
  fitted <- has_record(graph) || has_modules(graph) ||
    (generic == "augment" && !is.null(vertex_values(graph, "community_prob")))
  later <- class(graph)[-seq_len(match("igraph", class(graph)))]
  Find(is.function, list(
    if (!fitted) replaced_method(generic),
    if (!fitted) method(c(later, "default")),
    method(c(if (has_modules(graph)) "uncertain_modules", "uncertain_sbm"))
  ))
}

# R keeps one method for a class, so ours replaced any that was loaded earlier.
replaced_method <- function(generic) {
  for (package in setdiff(loadedNamespaces(), c("base", "uncertainsbm"))) {
    declared <- getNamespaceInfo(package, "S3methods")
    for (row in which(declared[, 1] == generic & declared[, 2] == "igraph")) {
      method <- declared[[row, 3]]
      if (!is.function(method)) method <- get(method, asNamespace(package))
      return(method)
    }
  }
}

# The class of a fit. That of its input stays, so that tidygraph's verbs work.
fit_class <- function(graph, class) {
  c(class, setdiff(class(graph), c("uncertain_sbm", "uncertain_modules")))
}
