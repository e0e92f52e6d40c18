# Runs work(), and adds to its result the `provenance` that a paper needs: the
# package's version, and a seed with which set.seed() repeats the fit.
with_provenance <- function(work) {
  seed <- fresh_seed()
  if (is.null(seed)) {
    seed <- sample.int(.Machine$integer.max, 1)
    result <- with_seed(seed, work())
  } else {
    result <- work()
  }
  version <- unname(getNamespaceVersion("uncertainsbm"))
  c(result, list(provenance = list(version = version, seed = seed)))
}

# The argument of set.seed(), if nothing was drawn since; else NULL. R fills its
# default generator by x -> 69069 x + 1, which this undoes, and then checks.
fresh_seed <- function() {
  state <- globalenv()[[".Random.seed"]]
  if (length(state) < 3 || anyNA(state[1:3])) {
    return(NULL)
  }
  x <- state[3] %% 2^32
  inverse <- c(high = 42466, low = 42757) # Of 69069, in halves that stay exact.
  for (step in 1:52) {
    x <- (x - 1) %% 2^32
    x <- ((x * inverse[["high"]]) %% 2^16 * 2^16 + x * inverse[["low"]]) %% 2^32
  }
  seed <- if (x != 2^31) as.integer(x - 2^32 * (x > 2^31)) else 0L
  if (identical(with_seed(seed, globalenv()[[".Random.seed"]]), state)) seed
}

# Results of releases before 0.3.0 have neither.
provenance_of <- function(record) {
  stored <- record[["provenance"]]
  unknown <- list(version = NA_character_, seed = NA_integer_)
  if (is.null(stored)) unknown else stored
}
