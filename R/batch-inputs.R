# A list of inputs with distinct labels, and paths that hold in any directory.
labelled_inputs <- function(inputs) {
  if (is.factor(inputs)) inputs <- as.character(inputs)
  if (is.character(inputs) && is.null(dim(inputs))) {
    inputs <- as.list(inputs)
  } else if (igraph::is_igraph(inputs) || length(dim(inputs)) == 2 ||
    isS4(inputs)) {
    inputs <- list(inputs)
  } else if (!is.list(inputs)) {
    fail(
      "`inputs` must be file paths or a list of networks, not ",
      describe(inputs), "."
    )
  }
  if (any(vapply(inputs, inherits, NA, "connection"))) {
    fail("A worker cannot read a connection. Give the file's path instead.")
  }
  is_file <- vapply(inputs, is_string, NA)
  paths <- as.character(unlist(inputs[is_file]))
  labels <- sprintf("network_%d", seq_along(inputs))
  labels[is_file] <- path_labels(paths)
  given <- !is.na(names(inputs)) & nzchar(names(inputs))
  labels[which(given)] <- names(inputs)[given]
  repeated <- names(inputs)[given][duplicated(labels[which(given)])]
  if (length(repeated) > 0) {
    fail(
      "The names of `inputs` must differ, but ", describe(repeated[1]),
      " is there twice. Rename one."
    )
  }
  inputs[is_file] <- as.list(absolute_paths(paths))
  stats::setNames(inputs, make.unique(enc2utf8(labels)))
}

absolute_paths <- function(paths) {
  ifelse(is_url(paths), paths, normalizePath(paths, "/", mustWork = FALSE))
}

# File names, with as many of their folders as it takes to tell them apart.
path_labels <- function(paths) {
  labels <- basename(paths)
  parents <- dirname(paths)
  repeat {
    distinct <- labels[!duplicated(paths)]
    longer <- labels %in% distinct[duplicated(distinct)] &
      parents != dirname(parents)
    if (!any(longer)) {
      return(labels)
    }
    labels[longer] <- paste0(basename(parents[longer]), "/", labels[longer])
    parents[longer] <- dirname(parents[longer])
  }
}

# A mistake here would fail every input, so it stops the batch at once.
batch_settings <- function(settings) {
  if (sum(nzchar(names(settings))) < length(settings)) {
    fail("Arguments after `inputs` must be named, as in `k = 3`.")
  }
  fitting <- setdiff(names(formals(uncertain_sbm)), c("graph", "..."))
  unknown <- setdiff(names(settings), c(fitting, reader_settings))
  if (length(unknown) > 0) {
    fail(
      "Unknown argument `", unknown[1], "`. These go by their full names: ",
      backticked(c(union(fitting, reader_settings), "out_dir", "seed")), "."
    )
  }
  if (is_string(settings[["info"]])) {
    settings$info <- absolute_paths(settings$info)
  }
  do.call(reading_settings, settings[names(settings) %in% reader_settings])
  value_kind(settings[["noise"]], settings[["trials"]])
  particular <- c(
    "weights", "trials", "start", "fixed", "reference", reader_settings
  )
  if (length(settings[["noise"]]) > 1) particular <- c(particular, "noise")
  particular <- setdiff(particular, c("directed", "bipartite"))
  general <- settings[setdiff(names(settings), particular)]
  nothing <- igraph::make_empty_graph(directed = FALSE)
  with_seed(1L, do.call(uncertain_sbm, c(list(nothing), general)))
  settings[names(settings) != "progress"]
}
