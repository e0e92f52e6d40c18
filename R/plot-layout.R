#' The coordinates of a fit's picture
#'
#' Gives the places at which [plot()][plot.uncertain_sbm] draws the vertices,
#' so that ggraph or igraph can draw the same picture in your own style. Each
#' community fills a disc, and vertices lie about one unit apart. The result is
#' the same each time.
#'
#' @inheritParams as_communities
#' @return A matrix with a row for each vertex, and the columns `x` and `y`.
#' @examples
#' set.seed(1)
#' omega <- matrix(0.02, 3, 3) + diag(0.2, 3)
#' graph <- sample_uncertain_sbm(c(40, 30, 20), omega, a1 = 2, b1 = 2)
#' fit <- uncertain_sbm(graph, k = 3)
#' head(sbm_layout(fit))
#' @examplesIf requireNamespace("ggraph", quietly = TRUE)
#' library(ggraph)
#' ggraph(fit, layout = sbm_layout(fit)) +
#'   geom_edge_link0(aes(edge_alpha = posterior)) +
#'   geom_node_point(aes(colour = factor(community))) +
#'   coord_fixed()
#' @export
sbm_layout <- function(fit) {
  community <- shown_community(fit)
  xy <- if (length(community) == 0) {
    matrix(0, 0, 2)
  } else {
    community_layout(community, fitted_pairs(fit))$xy
  }
  colnames(xy) <- c("x", "y")
  xy
}

# Each community fills a disc of its own, with its vertices about one unit
# apart. Gives the vertices' `xy`, and the `discs`: community, size, x, y and
# radius. `pairs` is as from fitted_pairs().
community_layout <- function(community, pairs) {
  labels <- sort(unique(community), na.last = TRUE)
  disc <- match(community, labels)
  size <- tabulate(disc, length(labels))
  radius <- sqrt(size / pi) + 0.3
  centres <- pack_discs(radius, gap = max(1.5, 0.45 * stats::median(radius)))

  xy <- matrix(0, length(community), 2)
  from <- disc[pairs$ends[, 1]]
  inside <- which(from == disc[pairs$ends[, 2]])
  inner_pairs <- split(inside, factor(from[inside], seq_along(labels)))
  all_members <- split(seq_along(disc), disc)
  for (index in seq_along(labels)) {
    members <- all_members[[index]]
    rows <- inner_pairs[[index]]
    ends <- matrix(match(pairs$ends[rows, ], members), ncol = 2)
    places <- fill_disc(spring_layout(ends, pairs$posterior[rows], size[index]))
    xy[members, ] <- places + rep(centres[index, ], each = size[index])
  }
  discs <- data.frame(
    community = labels, size = size, x = centres[, 1], y = centres[, 2],
    radius = radius
  )
  list(xy = xy, discs = discs)
}

# The strongest few edges a vertex are enough to bring neighbours together.
spring_layout <- function(ends, posterior, vertex_count) {
  strongest <- utils::head(order(-posterior), 5 * vertex_count)
  graph <- graph_from_pairs(ends[strongest, , drop = FALSE], vertex_count)
  with_seed(1, igraph::layout_with_fr(
    graph,
    niter = 200, weights = pmax(posterior[strongest], 1e-3)
  ))
}

# Moves points onto concentric rings, keeping their order by distance from the
# middle and by angle, so that none hides another.
fill_disc <- function(xy) {
  count <- nrow(xy)
  if (count == 1) {
    return(matrix(0, 1, 2))
  }
  x <- xy[, 1] - stats::median(xy[, 1])
  y <- xy[, 2] - stats::median(xy[, 2])
  radius <- sqrt(count / pi)
  rings <- max(1, round(radius))
  area_within <- (rank(x^2 + y^2, ties.method = "first") - 0.5) / count
  ring <- ceiling(rings * sqrt(area_within))
  turn <- stats::ave(atan2(y, x), ring, FUN = function(angle) {
    (rank(angle, ties.method = "first") - 0.5) / length(angle)
  })
  distance <- radius * (ring - 0.5) / rings
  if (rings == 1) distance <- 0.4 + count / 12
  distance * cbind(cospi(2 * turn - 1), sinpi(2 * turn - 1))
}

# Centres for discs that keep `gap` apart. Each disc in turn touches one of the
# earlier ones, as near the middle as it can. Above 1, the heap is `wide`.
pack_discs <- function(radius, gap, wide = 1.2) {
  reach <- radius + gap / 2
  directions <- exp(2i * pi * (0:35) / 36)
  centre <- complex(length(radius))
  for (disc in seq_along(radius)[-1]) {
    placed <- seq_len(disc - 1)
    clearance <- reach[placed] + reach[disc]
    # The outermost disc always has a free side.
    outermost <- order(-Mod(centre[placed]) - reach[placed])
    beside <- utils::head(outermost, 40)
    spots <- c(centre[beside] + outer(clearance[beside], directions))
    # Only the neighbours of a disc can be in the way of a spot beside it.
    apart <- Mod(outer(centre[beside], centre[placed], "-"))
    near <- which(apart < outer(clearance[beside], clearance, "+"), TRUE)
    rows <- matrix(seq_along(spots), length(beside))[near[, 1], ]
    taken <- Mod(spots[rows] - centre[near[, 2]]) < clearance[near[, 2]] - 1e-9
    spots <- spots[setdiff(seq_along(spots), rows[taken])]
    offset <- spots - stats::weighted.mean(centre[placed], reach[placed]^2)
    centre[disc] <- spots[which.min(Re(offset)^2 + wide * Im(offset)^2)]
  }
  cbind(Re(centre), Im(centre))
}

# Evaluates `code` from a seed, and leaves the user's random stream as it was.
with_seed <- function(seed, code) {
  user <- globalenv()
  saved <- user[[".Random.seed"]]
  set.seed(seed)
  on.exit(
    if (is.null(saved)) {
      rm(".Random.seed", envir = user)
    } else {
      user[[".Random.seed"]] <- saved
    }
  )
  code
}

# Calls one of igraph's layout functions, which refuse a weight of 0.
igraph_layout <- function(layout, graph) {
  weight <- edge_values(graph, "weight")
  if (is.numeric(weight)) {
    graph <- with_attributes(graph, edge = list(weight = pmax(weight, 1e-3)))
  }
  layout(graph)
}
