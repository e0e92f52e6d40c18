# Each bait is run against each prey. One row for each pair, with its `hits`.
bait_counts <- function(baits = 10, preys = 120, trials = 3, density = 0.1,
                        rates = c(0.8, 0.05)) {
  pairs <- expand.grid(
    bait = paste0("b", seq_len(baits)), prey = paste0("p", seq_len(preys)),
    stringsAsFactors = FALSE
  )
  real <- stats::runif(nrow(pairs)) < density
  hits <- stats::rbinom(nrow(pairs), trials, ifelse(real, rates[1], rates[2]))
  data.frame(pairs, hits, trials, real)
}

# One row for each hit, in a replicate drawn at random.
hit_rows <- function(counts) {
  rows <- counts[rep(seq_len(nrow(counts)), counts$hits), c("bait", "prey")]
  rows$replicate <- unlist(Map(sample.int, counts$trials, counts$hits))
  rows
}
