# The `sbm_fit` attribute, from what fit_sbm_cpp() returns.
new_record <- function(result, graph, settings) {
  k <- result$k
  diagnostics <- result$diagnostics
  diagnostics$scores <- list2DF(diagnostics$scores)
  parameters <- c("gamma", "omega")
  c(
    list(
      format_version = 1L,
      k = k,
      gamma = result$gamma,
      omega = matrix(result$omega, k, k),
      theta = result$theta,
      loglik = result$loglik,
      degree_corrected = settings$degree_corrected,
      degrees = result$degrees,
      noise = new_noise_record(result, settings),
      remainder = result$remainder,
      fixed = parameters[settings$fixed & lengths(settings[parameters]) > 0]
    ),
    result[c("density", "unlisted", "probability", "pair_count")],
    graph_identity(graph),
    list(diagnostics = diagnostics)
  )
}

attach_fit <- function(graph, result, record) {
  marginals <- result$marginals
  names(marginals) <- sprintf("marginal_%d", seq_along(marginals))
  certainty <- Reduce(pmax, marginals, double(length(result$community)))
  fit <- with_attributes(
    without_fit(graph),
    graph = list(sbm_fit = record),
    vertex = c(
      list(community = result$community, community_prob = certainty),
      marginals, result["in_community"]
    ),
    edge = list(posterior = result$posterior)
  )
  class(fit) <- fit_class(graph, "uncertain_sbm")
  fit
}

# Drops the parts of an earlier fit that a new one would not overwrite.
without_fit <- function(graph) {
  removal <- function(names) {
    stats::setNames(vector("list", length(names)), names)
  }
  records <- Filter(is_record, attribute_list(graph, "graph"))
  with_attributes(
    graph,
    graph = removal(names(records)),
    vertex = removal(c(marginal_names(graph), "in_community"))
  )
}
