# What a picture of the network shows, whichever system then draws it.

# What the user asked of plot() or autoplot(), checked: the vertices `shown`,
# each vertex's `community`, its `labels` (NA for none), any `colour`, and the
# communities' `titles`. The three have a value for every vertex of the fit.
picture_request <- function(fit, labels, colour, communities, modules = FALSE) {
  record <- whole_record(fit)
  given <- shown_community(fit)
  # Names that the user gave the communities serve as their titles.
  titles <- if (is.numeric(given)) {
    plot_titles(record, given)
  } else {
    sort(unique(given))
  }
  community <- if (is.numeric(given)) given else match(given, titles)
  shown <- seq_along(community)
  if (modules) {
    sets <- chosen_sets(communities, record)
    shown <- sort(unique(record$members$vertex[record$members$set %in% sets]))
    community <- vertex_values(with_fitted_labels(fit), "community")
    titles <- community_titles(record)
  } else if (!is.null(communities)) {
    shown <- which(community %in% chosen_communities(communities, titles))
  }
  list(
    shown = shown, community = community, titles = as.character(titles),
    labels = chosen_labels(fit, labels, shown), named = is.character(labels),
    colour = colour_values(fit, colour), record = record,
    unit = if (has_modules(fit)) "Module" else "Community",
    sizes = if (modules) tabulate(record$members$set)
  )
}

# NULL for a graph that was cut down, or has lost its record.
whole_record <- function(fit) {
  record <- if (has_modules(fit)) {
    modules_record(fit, whole = FALSE)
  } else if (has_record(fit)) {
    fit_record(fit, whole = FALSE)
  }
  if (!is.null(record) && is_whole(fit, record)) record
}

plot_titles <- function(record, community) {
  count <- max(community, 0, na.rm = TRUE)
  titles <- community_titles(record, count)
  remainder <- which(as.logical(record[["remainder"]]))
  remainder <- remainder[remainder <= count]
  replace(titles, remainder, sprintf("%d: remainder", remainder))
}

chosen_communities <- function(communities, titles, argument = "communities") {
  rule <- paste0(
    "`", argument, "` must be numbers from 1 to ", length(titles), ", or the ",
    "communities' names, not "
  )
  fail_if(!is.atomic(communities) || length(communities) == 0,
    rule, describe(communities), "."
  )
  text <- as.character(communities)
  forms <- list(seq_along(titles), titles, sub("^[0-9]+: ", "", titles))
  unknown <- which(!text %in% unlist(forms))
  fail_if(length(unknown) > 0, rule, describe(communities[[unknown[1]]]), ".")
  which(Reduce(`|`, lapply(forms, `%in%`, text)))
}

chosen_labels <- function(fit, labels, shown) {
  text <- as.character(readable_labels(fit))
  if (is.null(labels)) labels <- length(shown) <= 60
  one_each <- length(labels) == length(text) && length(text) > 1
  if (is.logical(labels) && one_each) {
    return(replace(text, !labels %in% TRUE, NA))
  }
  if (!is.character(labels) && !is.factor(labels)) {
    return(replace(text, !check_flag(labels, "labels"), NA))
  }
  labels <- as.character(labels)
  vertices <- gene_vertices(labels, vertex_aliases(fit))
  missing <- labels[!vertices %in% shown]
  warn_if(length(missing) > 0,
    "Not labelling ", first_few(missing), ": no one vertex of this picture ",
    "has such a name or symbol."
  )
  replace(text, !seq_along(text) %in% vertices, NA)
}

# The `title` and each vertex's `values`, or NULL to colour by community.
colour_values <- function(fit, colour) {
  if (is.null(colour) || identical(colour, "community")) {
    return(NULL)
  }
  count <- igraph::vcount(fit)
  attributes <- Filter(is.atomic, attribute_list(fit, "vertex"))
  if (is_string(colour) && colour %in% names(attributes)) {
    return(list(title = colour, values = attributes[[colour]]))
  }
  colour <- by_vertex(colour, fit)
  if (is_string(colour) && are_colours(colour)) colour <- rep(colour, count)
  fail_if(!is.atomic(colour) || length(colour) != count,
    "`colour` must be a vertex attribute, a value for each of the ", count,
    " vertices, or values named by genes, not ", describe(colour), ". The ",
    "attributes are ",
    backticked(setdiff(names(attributes), marginal_names(fit))), "."
  )
  list(title = "Value", values = colour)
}

# Values that are named by genes get a place for each vertex.
by_vertex <- function(values, fit) {
  if (!is.atomic(values) || is.null(names(values))) {
    return(values)
  }
  vertices <- gene_vertices(names(values), vertex_aliases(fit))
  if (!any(vertices > 0, na.rm = TRUE)) {
    return(values)
  }
  unname(values)[match(seq_len(igraph::vcount(fit)), vertices)]
}

# The paper's Fig. 3: `vertices` and `discs` with their places, the `pairs`
# among those vertices, and the `key` to any colours.
network_scene <- function(fit, request) {
  shown <- request$shown
  pairs <- fitted_pairs(fit)
  ends <- matrix(match(pairs$ends, shown), ncol = 2)
  inside <- stats::complete.cases(ends)
  pairs <- list(
    ends = ends[inside, , drop = FALSE], posterior = pairs$posterior[inside]
  )
  community <- request$community[shown]
  layout <- community_layout(community, pairs)
  discs <- layout$discs
  whole <- which(discs$community %in% seq_along(request$sizes))
  discs$size[whole] <- request$sizes[discs$community[whole]]
  discs$title <- replace(
    request$titles[discs$community], is.na(discs$community), "none"
  )
  # Chosen communities take the first colours, so that they differ.
  chosen <- length(shown) < igraph::vcount(fit)
  discs$look <- if (chosen) cumsum(discs$community > 0) else discs$community
  strength <- group_sums(rep(pairs$posterior, 2), pairs$ends, length(shown))
  drawn <- rev(utils::head(order(-pairs$posterior), most_edges_drawn))
  list(
    vertices = data.frame(
      x = layout$xy[, 1], y = layout$xy[, 2],
      look = discs$look[match(community, discs$community)],
      certainty = fit_values(fit, "vertex", "community_prob")[shown],
      label = request$labels[shown], strength = strength
    ),
    pairs = list(
      ends = pairs$ends[drawn, , drop = FALSE],
      posterior = pairs$posterior[drawn]
    ),
    discs = discs, unit = request$unit,
    key = colour_key(request$colour$values[shown], request$colour$title)
  )
}

most_edges_drawn <- 50000

# The more edges, the fainter each, so that a dense part does not clot.
edge_ink <- function(posterior) {
  min(0.9, 9 / sqrt(sum(posterior)))
}

# Whether the discs need names of their own, since no legend tells them apart.
names_discs <- function(scene) {
  max(scene$discs$look, 0, na.rm = TRUE) > length(safe_colours) ||
    (!is.null(scene$key) && nrow(scene$discs) > 1)
}

readable_labels <- function(graph) {
  symbols <- vertex_symbols(graph)
  if (is.null(symbols)) vertex_labels(graph) else symbols
}

# "network" or "groups".
automatic_type <- function(fit, request) {
  share <- length(request$shown) / max(igraph::vcount(fit), 1)
  small <- length(request$shown) <= 3000 && share * igraph::ecount(fit) <= 2e5
  if (small) "network" else "groups"
}
