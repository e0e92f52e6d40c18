# The table of simulated certainties in docs/accuracy.md. From the repository's
# root, with the package installed: Rscript bench/certainty.R
library(uncertainsbm)
options(uncertainsbm.threads = 1, width = 120)
checks <- new.env()
sys.source("tests/testthat/helper-correlated.R", checks)
sys.source("tests/testthat/helper-certainty.R", checks)

# The groups' sizes, the densities inside and between, and the false sets.
settings <- list(
  "2 of 600" = list(rep(600, 2), 0.025, 0.008, 20),
  "4 of 300" = list(rep(300, 4), 0.04, 0.008, 20),
  "10 of 150" = list(rep(150, 10), 0.06, 0.004, 30),
  "30 of 40" = list(rep(40, 30), 0.15, 0.003, 30),
  "60 of 10" = list(rep(10, 60), 0.6, 0.002, 15),
  "150 of 10" = list(rep(10, 150), 0.4, 0.001, 40),
  "65 of 8 to 60" = list(
    rep(c(8, 15, 30, 60), c(30, 20, 10, 5)), 0.25, 0.002, 30
  )
)

measure <- function(setting) {
  fits <- lapply(1:4, function(seed) {
    set.seed(seed)
    uncertain_sbm(do.call(checks$correlated_graph, setting))
  })
  judged <- checks$judged_vertices(fits)
  found <- vapply(fits, function(fit) glance(fit)$k, 0)
  placed <- judged[judged$placed, c("right", "certainty")]
  c(
    k = mean(found), placed = mean(judged$placed), colMeans(placed),
    gap = checks$gaps_by_fifth(placed)
  )
}

print(round(do.call(rbind, lapply(settings, measure)), 3))
