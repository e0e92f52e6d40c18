# How the cost grows with the number of groups: Rscript bench/many_groups.R
# Memory needs Linux.
shared <- new.env()
sys.source("bench/common.R", shared)
speed <- new.env()
sys.source("bench/speed.R", speed)

separate_cliques <- function(count) {
  block <- rep(seq_len(count), each = 4)
  ends <- unlist(lapply(split(seq_along(block), block), utils::combn, 2))
  graph <- igraph::make_graph(unname(ends), directed = FALSE) |>
    igraph::set_vertex_attr("block", value = block)
  scores <- stats::runif(igraph::ecount(graph), 0.7, 1)
  igraph::set_edge_attr(graph, "weight", value = scores)
}

groups_of_twenty <- function(n) {
  omega <- matrix(2 / n, n / 20, n / 20) + diag(0.5, n / 20)
  sample_uncertain_sbm(rep(20, n / 20), omega, a1 = 4, b1 = 1)
}

cases <- list(
  "3,000 separate cliques of 4" = function() separate_cliques(3000),
  "100 connected groups of 20" = function() groups_of_twenty(2000),
  "1,000 connected groups of 20" = function() groups_of_twenty(20000)
)

many_groups_table <- function() {
  shared$table_over(cases, heading = "network", function(make) {
    set.seed(1)
    graph <- make()
    file <- withr::local_tempfile()
    saveRDS(graph, file, compress = FALSE)
    fit <- speed$fit_afresh(1, file, NA)
    block <- igraph::vertex_attr(graph, "block")
    c(
      k = max(fit$labels), seconds = fit$processor, MB = fit$bytes / 1e6,
      "adjusted Rand" = igraph::compare(fit$labels, block, "adjusted.rand")
    )
  })
}

# The time of each step after a fit, as a share of the fit's own.
after_fit_table <- function(network = "string_human") {
  graph <- shared$real_network(shared$network_folders()[[network]])
  withr::local_pdf(NULL)
  report <- withr::local_tempfile(fileext = ".html")
  steps <- list(
    "sbm_coarsen()" = sbm_coarsen, "as.hclust()" = stats::as.hclust,
    "sbm_layout()" = sbm_layout, "plot()" = plot,
    "sbm_report()" = function(fit) sbm_report(fit, report),
    "predict(top = 100)" = function(fit) stats::predict(fit, top = 100)
  )
  other <- uncertain_sbm(separate_cliques(5))
  set.seed(1)
  fitting <- shared$processor_seconds(fit <- uncertain_sbm(graph))
  shares <- vapply(steps, FUN.VALUE = 0, function(step) {
    # The last tree is kept, and no step should find this fit's built.
    stats::as.hclust(other)
    shared$processor_seconds(shared$hushed(step(fit))) / fitting
  })
  data.frame(as.list(shares), check.names = FALSE)
}

if (sys.nframe() == 0) {
  print(many_groups_table(), digits = 3, row.names = FALSE)
  print(after_fit_table(), digits = 2, row.names = FALSE)
}
