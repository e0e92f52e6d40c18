#' Simulate an uncertain network with planted groups
#'
#' Draws a network from a stochastic block model, then hides it behind
#' calibrated scores: among pairs that score `q`, a share `q` are true edges.
#' Use it to try a method on data whose answer is known.
#'
#' Vertices `i` and `j`, of groups `r` and `s`, are joined by a true edge with
#' probability `min(1, theta[i] * theta[j] * omega[r, s])`. Each true edge gets
#' a score from a Beta(`a1`, `b1`) distribution. A share `c` of the other pairs
#' get one from Beta(`a1 - 1`, `b1 + 1`), and the rest are left out. Calibration
#' requires
#'
#' \deqn{c = \frac{\rho}{1 - \rho} \frac{b_1}{a_1 - 1},}{
#'   c = rho / (1 - rho) * b1 / (a1 - 1),}
#'
#' where \eqn{\rho}{rho} is the expected density of true edges. (The paper
#' prints the inverse.) So give `b1` and one of `a1` and `c`. Give none of the
#' three for the true network itself, with every weight 1.
#'
#' Time and memory grow with the vertices and the pairs listed, not with all
#' possible pairs. [set.seed()] fixes the result.
#'
#' @param sizes The number of vertices in each group.
#' @param omega A symmetric matrix, with a row and a column for each group, of
#'   the probabilities of a true edge. One number will do for one group.
#' @param ... Must be empty: later arguments go by name.
#' @param a1 A number above 1. There are about `b1 / (a1 - 1)` false pairs for
#'   each true edge, whatever the size of the network.
#' @param b1 A positive number. Larger values mean more noise.
#' @param c The share of non-edges that are listed: above 0 and at most 1.
#' @param theta `NULL`, or a non-negative propensity for each vertex, used as
#'   given. Keep its mean at 1 for `omega` to stay a density.
#' @param directed Whether each direction of a pair is drawn by itself. Then
#'   `omega[r, s]` is for edges from `r` to `s`, and need not be symmetric;
#'   `theta` may have two columns, for sending and for receiving.
#' @param bipartite Whether to draw only pairs across two sides. Then `sizes` is
#'   a list of two vectors, one for each side, and `omega` has a row for each
#'   group of the first and a column for each of the second. The vertices get
#'   the logical attribute `type`.
#' @param trials,true_positive,false_positive For repeated measurements in place
#'   of scores: how often each pair is tried, and the chance of a hit in one
#'   trial of a true edge and of any other pair.
#'
#' @return A simple igraph graph of the listed pairs. Its vertices
#'   are numbered group by group and have the integer attribute `block`. Its
#'   edges have the score `weight` and the logical `truth`. With `trials`, the
#'   pairs that had a hit are listed, with `hits` and `trials` for `weight`.
#'
#' @references T. Martin, B. Ball and M. E. J. Newman (2016). Structural
#'   inference for uncertain networks. *Physical Review E* 93, 012306.
#'   \doi{10.1103/PhysRevE.93.012306}
#'
#' @examples
#' set.seed(1)
#' omega <- matrix(c(0.2, 0.02, 0.02, 0.2), 2)
#' graph <- sample_uncertain_sbm(c(100, 100), omega, a1 = 1.4, b1 = 2)
#'
#' # The share of true edges follows the score.
#' edges <- igraph::as_data_frame(graph)
#' tapply(edges$truth, cut(edges$weight, 0:5 / 5), mean)
#'
#' # Hubs, and a quarter of the non-edges listed.
#' theta <- rexp(200)
#' sample_uncertain_sbm(c(100, 100), omega, b1 = 4, c = 0.25, theta = theta)
#' @export
sample_uncertain_sbm <- function(sizes, omega, ..., a1 = NULL, b1 = NULL,
                                 c = NULL, theta = NULL, directed = FALSE,
                                 bipartite = FALSE, trials = NULL,
                                 true_positive = NULL, false_positive = NULL) {
  check_dots_empty(...)
  shape <- planted_shape(sizes, omega, theta, check_kind(directed, bipartite))
  sizes <- shape$sizes
  omega <- shape$omega
  theta <- shape$theta
  sizes <- check_whole(sizes, "sizes", min = 0, several = TRUE)
  check_planted_omega(omega, length(sizes))
  check_planted_theta(theta, sum(as.double(sizes)))
  noise <- list(a1 = a1, b1 = b1, c = c)
  for (name in names(noise)) {
    if (!is.null(noise[[name]]) && !is_number(noise[[name]])) {
      fail("`", name, "` must be a number, not ", describe(noise[[name]]), ".")
    }
  }
  noise$measured <- planted_trials(trials, true_positive, false_positive)

  noise <- c(noise, shape$settings)
  planted <- in_core(function(report) {
    sample_planted_cpp(sizes, as.double(omega), as.double(theta), noise)
  })
  graph <- igraph::make_empty_graph(sum(sizes), directed = directed)
  if (bipartite) {
    type <- rep(shape$settings$side == 1, sizes)
    graph <- with_attributes(graph, vertex = list(type = type))
  }
  edge <- planted["weight"]
  if (!is.null(trials)) {
    hits <- as.integer(planted$weight)
    edge <- list(hits = hits, trials = rep(as.integer(trials), length(hits)))
  }
  with_attributes(
    igraph::add_edges(graph, planted$ends),
    graph = if (is.null(trials)) list() else list(unlisted_trials = trials),
    vertex = planted["block"], edge = c(edge, planted["truth"])
  )
}

planted_trials <- function(trials, true_positive, false_positive) {
  given <- !vapply(list(trials, true_positive, false_positive), is.null, NA)
  if (!any(given)) {
    return(NULL)
  }
  if (!all(given)) {
    fail("Give all of `trials`, `true_positive` and `false_positive`, or none.")
  }
  c(
    check_whole(trials, "trials"),
    check_probability(true_positive, "true_positive"),
    check_probability(false_positive, "false_positive")
  )
}

check_planted_omega <- function(omega, k) {
  if (!is.numeric(omega) || NROW(omega) != k || NCOL(omega) != k) {
    fail(
      "`omega` must be a ", k, " by ", k, " numeric matrix for ",
      counted(k, "group"), ", not ",
      if (is.matrix(omega)) {
        paste("a", nrow(omega), "by", ncol(omega), mode(omega), "one")
      } else {
        describe(omega)
      },
      "."
    )
  }
}

check_planted_theta <- function(theta, count) {
  if (!is.null(theta) && (!is.numeric(theta) || length(theta) != count)) {
    fail(
      "`theta` must have one number for each of the ",
      counted(count, "vertex", "vertices"), ", not ", describe(theta), "."
    )
  }
}

# The generator's `sizes`, `omega` and `theta` in the form that an undirected
# network has, and the further `settings` that sample_planted_cpp() reads.
planted_shape <- function(sizes, omega, theta, kind) {
  settings <- list(kind = kind)
  if (kind == "directed" && is.matrix(theta) && ncol(theta) == 2) {
    check_planted_theta(theta[, 2], nrow(theta))
    settings$theta_in <- as.double(theta[, 2])
    theta <- theta[, 1]
  }
  if (kind == "bipartite") {
    check_two_sides(sizes, omega)
    settings$side <- rep(0:1, lengths(sizes))
    across <- omega
    omega <- matrix(0, length(settings$side), length(settings$side))
    omega[settings$side == 0, settings$side == 1] <- across
    omega <- omega + t(omega)
    sizes <- unlist(sizes, use.names = FALSE)
  }
  list(sizes = sizes, omega = omega, theta = theta, settings = settings)
}

check_two_sides <- function(sizes, omega) {
  if (!is.list(sizes) || length(sizes) != 2 || any(lengths(sizes) == 0)) {
    fail(
      "With `bipartite = TRUE`, `sizes` must be a list of two vectors, with ",
      "the sizes of each side's groups, not ", describe(sizes), "."
    )
  }
  k <- lengths(sizes)
  if (!is.numeric(omega) || NROW(omega) != k[1] || NCOL(omega) != k[2]) {
    fail(
      "With `bipartite = TRUE`, `omega` must be a ", k[1], " by ", k[2],
      " numeric matrix: a row for each group of the first side, and a column ",
      "for each of the second."
    )
  }
}
