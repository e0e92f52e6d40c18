# Several sources of evidence, as the columns that r_sources() reads.

is_network_list <- function(x) {
  is.list(x) && !is.object(x) && is.null(dim(x))
}

has_several_sources <- function(x, weights) {
  is_network_list(x) || (is.character(weights) && length(weights) > 1)
}

# The `graph` of all sources' pairs, its `input` and the common `noise`.
sources_input <- function(x, weights, noise, trials, kind, unlisted,
                          duplicates) {
  listed <- is_network_list(x)
  names <- source_names(if (listed) x else weights, listed)
  plans <- source_plans(names, noise, trials)
  if (listed) {
    weights <- for_each_source(weights, names, "weights")
    joined <- joined_networks(x, weights, plans, kind, duplicates)
    x <- joined$graph
    plans <- joined$plans
  } else if (!igraph::is_igraph(x)) {
    x <- graph_of_columns(x, plans, kind, duplicates)
  }
  input <- graph_input(
    x, rep(1, igraph::ecount(x)), c(duplicates, "error")[1], unlisted
  )
  input <- with_kind(input, x, kind)
  input$sources <- with_distinct_messages(
    lapply(plans, source_column, x, input, names, listed)
  )
  note_odd_sources(input$sources)
  papers <- vapply(plans, function(plan) plan$noise == "paper", NA)
  noise <- if (all(papers)) "paper" else "learned"
  list(graph = x, input = input, noise = noise)
}

source_names <- function(x, listed) {
  fail_if(length(x) == 0, "The list of networks is empty. Give at least one.")
  names <- if (listed) padded(names(x), length(x)) else unname(x)
  blank <- is.na(names) | !nzchar(names)
  fail_if(!listed && any(blank),
    "`weights` must name a source in each place, but place ", which(blank)[1],
    " is blank."
  )
  names[blank] <- paste0("source_", which(blank))
  fail_if(anyDuplicated(names) > 0,
    "Each source must be given once, but ",
    describe(names[duplicated(names)][1]), " is there twice. If `weights` ",
    "holds numbers as text, convert them with as.numeric()."
  )
  fail_if("posterior" %in% names,
    "A source cannot be called \"posterior\", which the fit replaces. ",
    "Rename it."
  )
  names
}

# A list with an argument's value for each source; NULL where it has none.
for_each_source <- function(value, names, argument) {
  if (!is.null(names(value)) && all(nzchar(names(value)))) {
    unknown <- setdiff(names(value), names)
    fail_if(length(unknown) > 0,
      "`", argument, "` has a value for ", describe(unknown[1]), ", but the ",
      "sources are ", backticked(names), ". Correct the name."
    )
    value <- as.list(value)[names]
  }
  fail_if(!length(value) %in% c(0, 1, length(names)),
    "`", argument, "` must have one value, or one for each of the ",
    counted(length(names), "source"), ", not ", length(value), "."
  )
  lapply(seq_along(names), function(place) {
    one <- if (length(value) > 0) value[[min(place, length(value))]]
    if (!isTRUE(is.na(one))) one
  })
}

source_plans <- function(names, noise, trials) {
  is_common <- length(noise) == 1 && is.null(names(noise))
  Map(function(name, noise, trials) {
    # Hits have a scale of their own, whatever the other sources have.
    if (is.null(noise) || (is_common && noise == "ranks" && length(trials))) {
      noise <- "learned"
    }
    noise <- check_noise(noise)
    list(
      name = name, noise = noise, trials = trials,
      kind = value_kind(noise, trials)
    )
  },
  names, for_each_source(noise, names, "noise"),
  for_each_source(trials, names, "trials"),
  USE.NAMES = FALSE
  )
}

# `joined` is whether joined_networks() made the graph, and so has read it all.
source_column <- function(plan, graph, input, names, joined) {
  in_source(plan$name, {
    edge <- attribute_list(graph, "edge")
    if (!joined) {
      plan$values <- source_values(edge, plan, names, igraph::ecount(graph))
      plan$values[plan$values %in% 0] <- NA
      plan$counts <- trial_settings(graph, plan$trials, input)
    }
    measured <- vertex_values(graph, paste0("measured_", plan$name))
    c(
      plan[c("name", "noise", "kind", "values")], plan$counts,
      list(label = backticked(plan$name), measured = measured %in% TRUE)
    )
  })
}

source_values <- function(edge, plan, names, count) {
  if (count == 0) {
    return(double())
  }
  columns <- source_columns(plan$name, names(edge), names)
  parts <- Map(function(values, name) {
    if (is.logical(values)) values <- as.double(values)
    as_probabilities(values, name, plan$kind != "hits" && is_channel(name))
  }, edge[columns], columns)
  values <- if (length(parts) > 1) with_transferred(parts) else parts[[1]]
  warn_if_inverse(plan$name, values, plan$kind)
  values
}

# Says which source an error or a warning is about.
in_source <- function(name, expression) {
  about <- function(condition) {
    paste0("Source ", backticked(name), ": ", conditionMessage(condition))
  }
  withCallingHandlers(expression,
    error = function(error) fail(about(error)),
    warning = function(warning) {
      warning(about(warning), call. = FALSE)
      invokeRestart("muffleWarning")
    }
  )
}

with_distinct_messages <- function(expression) {
  said <- character()
  withCallingHandlers(expression, message = function(message) {
    if (conditionMessage(message) %in% said) invokeRestart("muffleMessage")
    said <<- c(said, conditionMessage(message))
  })
}

note_odd_sources <- function(sources) {
  values <- lapply(sources, function(source) stats::na.omit(source$values))
  for (place in seq_along(sources)) {
    label <- sources[[place]]$label
    own <- values[[place]]
    warn_if(length(own) == 0 && length(sources[[place]]$values) > 0,
      "Source ", label, " lists no pair: all its values are 0 or missing, so ",
      "it counts for nothing. Check its scores, or leave it out."
    )
    note_if(length(own) > 1 && all(own == own[1]),
      "Source ", label, " has no variation: it gives all its pairs the same ",
      "value, ", describe(own[[1]]), ". Only which pairs it lists can count."
    )
  }
}
