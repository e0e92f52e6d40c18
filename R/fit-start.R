# `membership`, `gamma`, `omega` and `fixed` as the core takes them; a part that
# was not given is empty. The core checks the parameters' values.
check_start <- function(start, fixed, k, graph) {
  if (!is.null(start) && (!is.list(start) || is.object(start))) {
    start <- list(membership = start)
  }
  check_element_names(start, "start", c("membership", "gamma", "omega"))
  parts <- list(
    membership = start_labels(start$membership, graph),
    gamma = start_numbers(start$gamma, "gamma"),
    omega = start_omega(start$omega),
    fixed = check_flag(fixed, "fixed")
  )
  if (fixed && length(parts$gamma) + length(parts$omega) == 0) {
    fail(
      "`fixed = TRUE` needs parameters to keep. Give them as ",
      "`start = list(gamma = , omega = )`."
    )
  }
  check_start_sizes(parts, k)
  parts
}

start_labels <- function(labels, graph) {
  if (is.null(labels)) {
    return(integer())
  }
  labels <- plain_labels(labels)
  by_name <- all(
    is.atomic(labels), !is.null(names(labels)), igraph::is_named(graph)
  )
  if (by_name) labels <- in_vertex_order(labels, graph)
  if (!is.atomic(labels) || length(labels) != igraph::vcount(graph)) {
    fail(
      "`start` must have one label for each of the ",
      counted(igraph::vcount(graph), "vertex", "vertices"), ", not ",
      if (is.atomic(labels)) counted(length(labels), "label"),
      if (!is.atomic(labels)) describe(labels),
      ". To label only some, name the labels after their vertices."
    )
  }
  numbers <- if (is.numeric(labels) || is.factor(labels)) {
    as.double(unclass(labels))
  } else {
    match(labels, sort(unique(labels), method = "radix"))
  }
  bad <- which(!numbers %in% seq_len(max(length(labels), nlevels(labels))))
  bad <- bad[!(by_name & is.na(numbers[bad]))]
  if (length(bad) > 0) {
    fail(
      "`start` must number the groups 1, 2, and so on, but vertex ",
      vertex_labels(graph)[bad[1]], " has ", numbers[bad[1]],
      ". Give every vertex a label; factor() numbers any labels."
    )
  }
  # The core gives a vertex with a 0 the label of its neighbours.
  replace(as.integer(numbers), is.na(numbers), 0L)
}

# A vertex that an earlier fit left alone has no label, if it can go without.
plain_labels <- function(labels) {
  if (igraph::is_igraph(labels)) labels <- as_communities(labels)
  if (!inherits(labels, "communities")) {
    return(labels)
  }
  alone <- unclass(labels)[["alone"]]
  labels <- unclass(igraph::membership(labels))
  if (any(alone) && !all(alone)) {
    labels[alone] <- if (is.null(names(labels))) 1 else NA
  }
  labels
}

# Labels that carry vertex names or symbols are matched by them.
in_vertex_order <- function(labels, graph) {
  if (identical(names(labels), vertex_labels(graph))) {
    return(labels)
  }
  vertices <- named_vertices(graph, names(labels))
  twice <- anyDuplicated(vertices, incomparables = NA)
  if (twice > 0 || all(is.na(vertices) | is.na(labels))) {
    fail(
      "The names of `start` must be those of different vertices, but it has ",
      describe(names(labels)[max(twice, 1)]), if (twice > 0) " twice",
      ". To match by position, use unname()."
    )
  }
  position <- match(seq_len(igraph::vcount(graph)), vertices)
  if (anyNA(position)) {
    message(
      "`start` has no label for ",
      counted(sum(is.na(position)), "vertex", "vertices"),
      ". Each begins with the label of its neighbours."
    )
  }
  if (anyNA(vertices)) {
    message(
      "Ignoring ", counted(sum(is.na(vertices)), "label"), " of `start` for ",
      "vertices that the graph lacks, such as ",
      describe(names(labels)[is.na(vertices)][1]), "."
    )
    # A group may have left with its vertices.
    labels <- match(labels, sort(unique(labels[position]), method = "radix"))
  }
  labels[position]
}

start_numbers <- function(x, name) {
  if (!is.null(x) && !is.numeric(x)) {
    fail("`start$", name, "` must be numbers, not ", describe(x), ".")
  }
  as.double(x)
}

start_omega <- function(omega) {
  values <- start_numbers(omega, "omega")
  if (!is.null(omega) && NROW(omega) != NCOL(omega)) {
    fail(
      "`start$omega` must be a square matrix, not ", NROW(omega), " by ",
      NCOL(omega), "."
    )
  }
  values
}

check_start_sizes <- function(parts, k) {
  groups <- c(
    "`k`" = if (length(k) == 1) k,
    "`start$gamma`" = length(parts$gamma),
    "`start$omega`" = sqrt(length(parts$omega))
  )
  groups <- groups[groups > 0]
  other <- which(groups != groups[1])
  if (length(other) > 0) {
    fail(
      names(groups)[1], " is for ", counted(groups[1], "group"), ", but ",
      names(groups)[other[1]], " is for ", groups[other[1]],
      ". Make them agree."
    )
  }
  highest <- max(parts$membership, 0)
  if (length(groups) > 0 && highest > groups[1]) {
    fail(
      "`start` uses the label ", highest, ", but ", names(groups)[1],
      " is for ", counted(groups[1], "group"), ". Make them agree."
    )
  }
}
