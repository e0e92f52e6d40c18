# What the report's scripts read. Genes, sets, members, links and edges are
# lists of columns, and refer to each other by position, counted from 0.

# These keep the page quick to open, and its picture readable.
report_limits <- list(
  pairs = 300000, partners = 5, changed = 250, drawn = 100, links = 50,
  candidates = 200
)

report_data <- function(fit, stability, query = NULL, limits = report_limits) {
  record <- any_record(fit)
  pairs <- fitted_pairs(fit)
  members <- memberships(fit, nested = TRUE, pairs)
  sets <- report_sets(fit, members, stability)
  links <- report_links(members, pairs, record, is_directed_fit(fit))
  sets$links <- tabulate(links$from + 1L, length(sets$name))
  data <- list(
    unit = if (has_modules(fit)) "Module" else "Community",
    directed = is_directed_fit(fit),
    genes = report_genes(fit, pairs, stability),
    sets = sets,
    members = report_members(members),
    drawn = limits$drawn,
    links = as.list(links[rank_in_group(links$from) <= limits$links, ]),
    tree = if (has_modules(fit)) nesting_rows(fit) else tree_rows(fit)
  )
  data$query <- report_query(query, fit, limits$candidates)
  data$sources <- as.list(record[["sources"]]$table)
  c(data, report_edges(pairs, record, limits))
}

report_genes <- function(fit, pairs, stability) {
  annotation <- vertex_values(fit, "annotation")
  genes <- list(
    label = id_text(readable_labels(fit)),
    id = if (!is.null(vertex_symbols(fit))) id_text(vertex_labels(fit)),
    annotation = if (!is.null(annotation)) id_text(annotation),
    stability = stability$vertices$stability,
    linked = is_linked(fit, pairs),
    pairs = tabulate(pairs$ends, igraph::vcount(fit))
  )
  Filter(Negate(is.null), genes)
}

report_sets <- function(fit, members, stability) {
  record <- any_record(fit)
  if (has_modules(fit)) {
    name <- sub("_", " ", set_names(record))
    kind <- record$kind
  } else {
    name <- as.character(seq_len(record$k))
    kind <- c("community", "remainder")[1 + is_remainder(fit)]
  }
  count <- length(name)
  size <- tabulate(members$set, count)
  titles <- id_text(community_titles(record))
  sets <- list(
    name = name, title = replace(name, seq_along(titles), titles),
    kind = kind, size = size,
    central = id_text(central_members(fit, count, members)),
    certainty = ratio_or_na(
      group_sums(members$probability, members$set, count), size
    )
  )
  sets$stability <- stability$communities$stability[seq_len(count)]
  terms <- record[["terms"]]
  if (!is.null(terms)) {
    terms <- terms[seq_len(count), ]
    sets$naming <- list(
      hits = terms$term_hits, annotated = terms$annotated, q = p_text(terms$q)
    )
  }
  sets
}

# The page's numbers have four decimals, which would turn a small p into 0.
p_text <- function(p) {
  as.character(signif(p, 4))
}

# For each value, how many times it has come so far.
rank_in_group <- function(group) {
  sorted <- order(group)
  replace(group, sorted, sequence(rle(group[sorted])$lengths))
}

report_members <- function(members) {
  list(
    set = members$set - 1L, gene = members$vertex - 1L,
    # Rounding up could carry a doubtful member over the threshold.
    probability = floor(members$probability * 1e4) / 1e4,
    inside = members$inside
  )
}
