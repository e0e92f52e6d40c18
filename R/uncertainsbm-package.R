# Importing from igraph loads its methods, which a graph from readRDS() needs.

#' @section Where to start:
#' `vignette("uncertainsbm")` goes from a gene list to named communities, and
#' defines the words that these pages use.
#'
#' @section Example files:
#' `system.file("extdata", package = "uncertainsbm")` holds a simulated network
#' of invented proteins, as STRING's three files of links, info and terms.
#' The first three letters of a symbol name the group that it was simulated in.
#'
#' @section Options:
#' * `uncertainsbm.threads` is the default number of threads, and is 2 unless
#'   you set it. Results do not depend on it.
#' * `uncertainsbm.progress` is the default of the argument `progress`.
#' * `uncertainsbm.max_bytes` is the largest size to which a file may unpack.
#' @keywords internal
#' @useDynLib uncertainsbm, .registration = TRUE
#' @importFrom Rcpp sourceCpp
#' @importFrom igraph is_igraph
"_PACKAGE"
