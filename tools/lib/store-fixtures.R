# Usage: Rscript store-fixtures.R FOLDER
# Writes what tests/testthat/test-promise-stored.R opens.
library(uncertainsbm)
folder <- file.path(commandArgs(TRUE), packageVersion("uncertainsbm"))
unlink(folder, recursive = TRUE)
dir.create(folder, recursive = TRUE)
setwd(folder)

set.seed(1)
omega <- matrix(c(0.6, 0.03, 0.03, 0.7), 2)
planted <- sample_uncertain_sbm(c(18, 12), omega, a1 = 2, b1 = 1)
edges <- igraph::as_data_frame(planted)
edges[1:2] <- lapply(edges[1:2], function(id) paste0("p", id))
edges$weight <- round(edges$weight, 3)
write.table(
  edges[c("from", "to", "weight")], "network.tsv",
  sep = "\t", quote = FALSE, row.names = FALSE
)

graph <- read_uncertain_graph("network.tsv")
fit <- uncertain_sbm(graph, unlisted = 0.01)
saveRDS(fit, "fit.rds")
modules <- uncertain_modules(graph)
saveRDS(modules, "modules.rds")
saveRDS(
  list(
    marginals = sbm_marginals(fit), coef = coef(fit),
    loglik = as.numeric(logLik(fit)), posterior = predict(fit),
    missing = predict(fit, top = 5)$posterior,
    members = module_members(modules), module_sizes = tidy(modules)$size
  ),
  "answers.rds"
)
saveRDS(calibrate_scores(graph, "weight", edges$truth), "calibrated.rds")

scores <- igraph::edge_attr(graph, "weight")
sided <- edges[edges$from %in% paste0("p", c(1:9, 19:24)), ]
sided <- sided[!sided$to %in% paste0("p", c(1:9, 19:24)), ]
helpers <- new.env()
sys.source(file.path(commandArgs(TRUE), "../../helper-correlated.R"), helpers)
columns <- c("from", "to", "weight")
second <- igraph::delete_edges(graph, seq(1, igraph::ecount(graph), 3))
genes <- list(first = paste0("p", 1:18), second = paste0("p", 19:30))
many <- sample_uncertain_sbm(
  rep(6, 45), 0.001 + diag(0.95, 45),
  a1 = 8, b1 = 1
)
models <- list(
  sources = uncertain_sbm(list(one = graph, other = second), 2),
  annotated = sbm_annotate(fit, genes),
  many = uncertain_sbm(many),
  correlated = uncertain_sbm(helpers$correlated_graph(rep(8, 15), sets = 6)),
  reference = uncertain_sbm(graph, 2, reference = edges$truth),
  ranks = uncertain_sbm(graph, 2, 10 * scores, noise = "ranks"),
  trials = uncertain_sbm(graph, 2, round(4 * scores), trials = 4),
  directed = uncertain_sbm(edges[columns], 2, directed = TRUE),
  bipartite = uncertain_sbm(sided[columns], 4, bipartite = TRUE)
)
stopifnot(
  glance(models$correlated)$errors == "correlated", glance(models$many)$k > 40
)
saveRDS(
  lapply(models, function(fit) {
    list(
      fit = fit, marginals = sbm_marginals(fit), coef = coef(fit),
      posterior = predict(fit), table = tidy(fit),
      sources = if (identical(fit, models$sources)) tidy(fit, "sources"),
      missing = suppressMessages(predict(fit, top = 5))$prior
    )
  }),
  "models.rds"
)

invisible(suppressWarnings(uncertain_sbm_batch(
  list("network.tsv", bad = data.frame(from = "a", to = "b", weight = -1)),
  k = 2, control = sbm_control(restarts = 3), out_dir = "batch"
)))
cat("Wrote", folder, "\n")
