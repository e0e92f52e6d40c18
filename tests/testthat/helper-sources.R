# The edges of a block model with these labels, as a two-column matrix. A label
# of 0 is in no group.
planted_edges <- function(block, inside, between) {
  pairs <- which(upper.tri(diag(length(block))), arr.ind = TRUE)
  same <- block[pairs[, 1]] == block[pairs[, 2]] & block[pairs[, 1]] > 0
  pairs[stats::runif(nrow(pairs)) < ifelse(same, inside, between), ]
}

pair_names <- function(table) {
  paste(pmin(table[, 1], table[, 2]), pmax(table[, 1], table[, 2]))
}

# A screen that finds a share of the edges, and lists false pairs at random, up
# to this precision. Its scores tell the two apart a little, uncalibrated.
planted_screen <- function(edges, n, precision, recall = 0.7) {
  found <- edges[stats::runif(nrow(edges)) < recall, ]
  all <- which(upper.tri(diag(n)), arr.ind = TRUE)
  false <- all[sample(nrow(all), nrow(found) * (1 / precision - 1)), ]
  false <- false[!pair_names(false) %in% pair_names(edges), ]
  data.frame(
    from = paste0("g", c(found[, 1], false[, 1])),
    to = paste0("g", c(found[, 2], false[, 2])),
    weight = c(stats::rbeta(nrow(found), 3, 2), stats::rbeta(nrow(false), 2, 3))
  )
}

# Named screens of three groups, with the true `edges` as an attribute.
planted_screens <- function(precisions, n = 300) {
  edges <- planted_edges(rep(1:3, each = n / 3), 30 / n, 3 / n)
  structure(
    lapply(precisions, planted_screen, edges = edges, n = n),
    edges = matrix(paste0("g", edges), ncol = 2)
  )
}

is_planted_edge <- function(fit, screens) {
  pair_names(igraph::as_edgelist(fit)) %in% pair_names(attr(screens, "edges"))
}

# One measurement of these edges, with calibrated scores.
planted_measurement <- function(edges, n, recall = 1) {
  table <- planted_screen(edges, n, precision = 0.5, recall)
  igraph::graph_from_data_frame(table, FALSE, paste0("g", seq_len(n)))
}

# Group 1 splits, 3 joins 2, 4 dissolves, and `movers` of 5 and 7 go to 6 and 8.
changed_blocks <- function(block, movers) {
  first <- which(block == 1)
  moved <- c(which(block == 5)[1:movers], which(block == 7)[1:movers])
  after <- replace(block, first[seq_len(length(first) / 2)], max(block) + 1)
  after[block == 3] <- 2
  after[block == 4] <- 0
  after[moved] <- block[moved] + 1
  structure(after, moved = moved)
}

# What a comparison says of the community that holds most of these vertices.
change_of <- function(comparison, vertices, side = "a") {
  rows <- match(paste0("g", vertices), comparison$vertices$name)
  community <- names(which.max(table(comparison$vertices[[side]][rows])))
  unique(comparison$communities$change[
    comparison$communities[[side]] %in% community
  ])
}
