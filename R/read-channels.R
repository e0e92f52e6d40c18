# Sources that are the columns of one table or file, such as STRING's channels.

# Each channel's plain_name() in the downloads, the web export and the API.
string_channels <- list(
  c("neighborhood", "neighborhoodonchromosome", "nscore"),
  c("fusion", "genefusion", "fscore"),
  c("cooccurence", "cooccurrence", "phylogeneticcooccurrence", "pscore"),
  c("coexpression", "ascore"),
  c(
    "experimental", "experiments", "experimentallydeterminedinteraction",
    "escore"
  ),
  c("database", "databases", "databaseannotated", "dscore"),
  c("textmining", "automatedtextmining", "tscore")
)

is_channel <- function(name) {
  plain_name(name) %in% string_scores
}

# The one of the `columns` that holds the source `name`, and then any that holds
# its transferred evidence, unless that is among the `sources` itself.
source_columns <- function(name, columns, sources) {
  keys <- sub("^stringdb", "", plain_name(columns))
  channel <- Find(function(x) plain_name(name) %in% x, string_channels)
  own <- c(intersect(name, columns), columns[keys %in% channel])
  fail_if(length(own) == 0,
    "There is no such column or edge attribute. `weights` can name ",
    if (length(columns) > 0) backticked(columns) else "none", ".",
    if (!is.null(channel)) {
      c(
        " STRING's plain links file has no channels: download ",
        "protein.links.detailed or protein.links.full."
      )
    }
  )
  transferred <- columns[keys %in% sprintf("%stransferred", channel)]
  c(own[1], setdiff(transferred, sources))
}

# STRING's own formula, which counts its prior once.
with_transferred <- function(parts) {
  message(
    "Adding the evidence that STRING transferred from other organisms to each ",
    "channel. To keep it apart, name its column as a source too."
  )
  prior <- 0.041
  parts <- lapply(parts, function(x) replace(x, is.na(x), 0))
  doubts <- lapply(parts, function(x) 1 - pmax(x - prior, 0) / (1 - prior))
  joint <- prior + (1 - prior) * (1 - Reduce(`*`, doubts))
  ifelse(Reduce(`+`, parts) > 0, joint, 0)
}

# The simple graph of a table or file, with the sources' columns as they came.
graph_of_columns <- function(x, plans, kind, duplicates) {
  names <- vapply(plans, `[[`, "", "name")
  first <- names[1]
  scores <- NULL
  edges <- scored_edges(x,
    directed = kind == "directed", bipartite = kind == "bipartite",
    score = function(columns) {
      if (length(columns) > 0) {
        first <<- in_source(first, source_columns(first, columns, names))[1]
      }
      first
    },
    # The reader's one score goes round its checks, as the numbers of its rows.
    scale = function(values) seq_along(scores <<- values)
  )
  edges$edge[[first]] <- scores[edges$score]
  edges$score[] <- 1
  rule <- c(duplicates, edges$duplicates, "error")[1]
  for (plan in plans) {
    in_source(plan$name, {
      for (column in source_columns(plan$name, names(edges$edge), names)) {
        edges$edge[[column]] <- merged_column(edges, column, rule, plan$kind)
      }
    })
  }
  weight <- edges$edge[["weight"]]
  edges$edge[["weight"]] <- NULL
  edges$score <- if (is.null(weight)) edges$score else seq_along(weight)
  edges$both_ways <- edges$both_ways && is.null(weight)
  if (!is.null(weight)) duplicates <- "min"
  graph <- simple_graph(edges, duplicates, "scores")
  weight <- weight[edge_values(graph, "weight")]
  with_attributes(graph, edge = list(weight = weight))
}

# The column, with one value in all the rows of a pair.
merged_column <- function(edges, column, rule, kind) {
  values <- edges$edge[[column]]
  if (is.logical(values)) values <- as.double(values)
  values <- as_probabilities(values, column, rescale = FALSE)
  rows <- which(values != 0)
  own <- with_rows(replace(edges, "edge", list(list())), rows)
  input <- network_input(
    own$ends, values[rows], edges$vertex_count, edges$vertex[["name"]], rule,
    values = if (kind == "hits") "hits" else "scores"
  )
  own$score <- values[rows]
  input$directed <- edges$directed
  merged <- with_places(own, merged_pairs(input))
  keys <- function(ends) pair_keys(ends[, 1], ends[, 2], edges$directed)
  pair <- match(keys(edges$ends), keys(merged$pairs))
  ifelse(is.na(pair), values, merged$probabilities[pair])
}
