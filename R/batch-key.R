# A stored fit is reused if the input's content, settings and seed all match.

# Settings at their defaults are left out, so that neither spelling them out nor
# a new argument causes a refit.
settings_hash <- function(settings) {
  settings <- changed_values(settings, uncertain_sbm)
  settings$control <- changed_values(settings$control, sbm_control)
  if (!is.null(settings$info)) settings$info <- content_hash(settings$info)
  if (is_string(settings$reference) && file.exists(settings$reference)) {
    settings$reference <- c(settings$reference, file_hash(settings$reference))
  }
  # A function may depend on anything, so its fits are never reused.
  if (is.function(settings$scale)) {
    return(NA)
  }
  object_hash(as.pairlist(settings[lengths(settings) > 0]))
}

changed_values <- function(values, fun) {
  plain <- function(x) if (is.numeric(x)) as.double(x) else x
  values <- lapply(values, plain)
  usual <- vapply(names(values), function(name) {
    default <- eval(formals(fun)[[name]], environment(fun))
    identical(values[[name]], plain(default))
  }, NA)
  values[sort(as.character(names(values)[!usual]), method = "radix")]
}

# NA for a file that cannot be read.
content_hash <- function(input, directed = FALSE) {
  if (is_string(input)) {
    return(file_hash(input))
  }
  if (igraph::is_igraph(input)) {
    direction <- igraph::is_directed(input)
    if (directed && direction) direction <- direction_fingerprint(input)
    input <- list(
      graph_identity(input),
      direction,
      lapply(names(attribute_lists), function(kind) {
        as.list(attribute_list(input, kind))
      })
    )
  }
  object_hash(input)
}

file_hash <- function(path) {
  unname(suppressWarnings(tools::md5sum(path)))
}

# The header of a serialised object names R's version, so it is left out.
object_hash <- function(x) {
  bytes <- serialize(x, NULL, version = 2)
  bytes[1:14] <- as.raw(0)
  bytes_hash(bytes)
}

bytes_hash <- function(bytes) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(bytes, path)
  file_hash(path)
}
