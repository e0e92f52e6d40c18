# The known answers of the real networks, for the scripts beside this one.

# NULL where the network has no such table.
read_answers <- function(folder, name) {
  file <- list.files(folder, paste0("^", name, "[.]tsv"), full.names = TRUE)
  if (length(file) == 1) {
    utils::read.delim(file, quote = "", colClasses = "character")
  }
}

# Whether each edge is known to be real; NA where that is not judged.
judged_edges <- function(graph, judged) {
  ids <- function(from, to) {
    names <- igraph::V(graph)$name
    ends <- cbind(match(from, names), match(to, names))
    paste(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
  }
  ends <- igraph::as_edgelist(graph)
  real <- tapply(judged$truth == "1", ids(judged$from, judged$to), any)
  as.vector(real[ids(ends[, 1], ends[, 2])])
}

nmi_above_chance <- function(found, labels) {
  found <- as.integer(found[!is.na(labels)])
  labels <- as.integer(factor(labels[!is.na(labels)]))
  nmi <- function(x) igraph::compare(x, labels, method = "nmi")
  chance <- mean(replicate(30, nmi(sample(found))))
  (nmi(found) - chance) / (1 - chance)
}

noise_of <- function(folder) {
  if (file.exists(file.path(folder, "ranks"))) "ranks" else "learned"
}
