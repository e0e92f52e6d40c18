/* Communities and true edges in networks whose edges are only probabilities.
 *
 * As in igraph: the caller initialises the outputs and the function resizes them, a NULL output is
 * skipped, labels start at 0, errors and warnings go through igraph's handlers, and the seed comes
 * from igraph's default generator. The progress and interruption handlers run on the calling
 * thread and must return; if either asks to stop, the result is IGRAPH_INTERRUPTED.
 */
#ifndef IGRAPH_UNCERTAIN_SBM_H
#define IGRAPH_UNCERTAIN_SBM_H

#include <igraph.h>
#include <stddef.h>

#if defined(_WIN32) && defined(uncertainsbm_EXPORTS)
#define IGRAPH_UNCERTAIN_SBM_EXPORT __declspec(dllexport)
#elif !defined(_WIN32) && defined(__GNUC__)
#define IGRAPH_UNCERTAIN_SBM_EXPORT __attribute__((visibility("default")))
#else
#define IGRAPH_UNCERTAIN_SBM_EXPORT
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** Which value counts when a pair is listed more than once, with values that differ. */
typedef enum {
  IGRAPH_UNCERTAIN_SBM_DUPLICATES_ERROR = 0,
  IGRAPH_UNCERTAIN_SBM_DUPLICATES_MAX = 1,
  IGRAPH_UNCERTAIN_SBM_DUPLICATES_MIN = 2,
  IGRAPH_UNCERTAIN_SBM_DUPLICATES_MEAN = 3
} igraph_uncertain_sbm_duplicates_t;

/** How the probabilities arose from the true edges. */
typedef enum {
  /**
   * Learns how correlated the errors are, and how far to trust the scores as probabilities. For
   * calibrated scores with independent errors, it is the paper's model.
   */
  IGRAPH_UNCERTAIN_SBM_NOISE_LEARNED = 0,
  /** The published model, whatever the scores show: they are calibrated, and err independently. */
  IGRAPH_UNCERTAIN_SBM_NOISE_PAPER = 1,
  /**
   * The values are any scores where larger is surer, and only their order counts. An unlisted pair
   * is below them all. The level of the posteriors is a convention: the best score is nearly sure.
   */
  IGRAPH_UNCERTAIN_SBM_NOISE_RANKS = 2
} igraph_uncertain_sbm_noise_t;

/** One of several observations of the same network. Zero it first: zeros are the defaults. */
typedef struct igraph_uncertain_source_t {
  /** For each edge, its probability, score or hits; 0 or NaN if this source does not list it. */
  const igraph_vector_t* values;
  /** As in the options, for this source alone. */
  igraph_uncertain_sbm_noise_t noise;
  const igraph_vector_t* trials;
  /** For each vertex, whether the source measured it. NULL: if it lists one of its pairs. */
  const igraph_vector_bool_t* measured;
} igraph_uncertain_source_t;

/**
 * Fill it with igraph_uncertain_sbm_options_init(), then change what you need. It owns nothing.
 * Later releases add fields at the end only, and give them their defaults for older callers.
 */
typedef struct igraph_uncertain_sbm_options_t {
  /** The size of the struct as the caller was compiled. Leave it alone. */
  size_t struct_size;

  /** The threads to use, the calling one included; results do not depend on it. Default 2. */
  igraph_integer_t threads;
  /** The probability carried by each pair that is not an edge of the graph. Default 0. */
  igraph_real_t unlisted;
  /** Default IGRAPH_UNCERTAIN_SBM_DUPLICATES_ERROR. */
  igraph_uncertain_sbm_duplicates_t duplicates;

  /** Learn a propensity theta for each vertex, where groups leave hubs unexplained. Default on. */
  igraph_bool_t degree_corrected;
  /** Keep whichever of `start_gamma` and `start_omega` is given. Default off: learn them. */
  igraph_bool_t fixed;
  /** With k = 0, the numbers of groups to compare. Default NULL: any up to `max_k`. */
  const igraph_vector_int_t* k_candidates;
  /** With k = 0 and no candidates, the most groups to choose. Default INT_MAX: no limit. */
  igraph_integer_t max_k;
  /** The starts for each k; among many chosen groups, the searches that the marginals pool. Default
   * 0: as many as the network affords, or needs. */
  igraph_integer_t restarts;
  /** The most sweeps that one start may take. */
  igraph_integer_t max_sweeps;
  /** A start has converged when its marginals and parameters have less than this left to move. */
  igraph_real_t tolerance;
  /** A label below k for each vertex, to run from alone. Default NULL. */
  const igraph_vector_int_t* start_membership;
  /** k group shares to start from. Default NULL. */
  const igraph_vector_t* start_gamma;
  /** Symmetric k by k edge probabilities to start from. Default NULL. */
  const igraph_matrix_t* start_omega;

  /** Output, or NULL: each vertex's propensity, with mean 1. */
  igraph_vector_t* theta;
  /** Output, or NULL: whether the best start converged. If not, there is also a warning. */
  igraph_bool_t* converged;
  /** Output, or NULL: a row for each k tried, with k, log-likelihood, penalty and eligibility. */
  igraph_matrix_t* k_scores;

  /** Default IGRAPH_UNCERTAIN_SBM_NOISE_LEARNED. */
  igraph_uncertain_sbm_noise_t noise;

  /**
   * For a bipartite graph: each vertex's side. Only pairs across are possible, each group lies on
   * one side, and k counts the groups of both. Default NULL.
   */
  const igraph_vector_bool_t* types;
  /** Output, or NULL: each vertex's propensity to receive edges; `theta` unless `directed`. */
  igraph_vector_t* theta_in;
  /**
   * Give each direction of a pair its own probability and posterior. Then omega(r, s) is for edges
   * from r to s, as is `start_omega`, and `theta` is the propensity to send. Default off.
   */
  igraph_bool_t directed;

  /**
   * For repeated measurements, whose values count hits: how often each pair was tried. One number
   * for all pairs, listed or not, or one for each edge. Default NULL.
   */
  const igraph_vector_t* trials;
  /**
   * How often each unlisted pair was tried, without a hit; 0 for never. Default -1: as often as
   * `trials` suggests.
   */
  igraph_integer_t unlisted_trials;
  /** Output, or NULL: the chance of a hit in one trial of an edge. NaN without trials or hits. */
  igraph_real_t* true_positive;
  /** Output, or NULL: the same for a pair that is no edge. */
  igraph_real_t* false_positive;

  /**
   * For each edge: 1 if it is known to be real, 0 if it is known to be false, and -1 otherwise. The
   * posteriors are then learned from these, which takes 10 of each kind and 30 in all. Default
   * NULL.
   */
  const igraph_vector_int_t* reference;

  /**
   * An array of `source_count` sources, whose reliability is learned. They take the place of
   * `probabilities`, which must be NULL, and of `noise` and `trials`. Default NULL.
   */
  const igraph_uncertain_source_t* sources;
  igraph_integer_t source_count;
} igraph_uncertain_sbm_options_t;

/** Writes the defaults into the first `size` bytes. For bindings that cannot call the next one. */
IGRAPH_UNCERTAIN_SBM_EXPORT void igraph_uncertain_sbm_options_init_size(
    igraph_uncertain_sbm_options_t* options, size_t size);

/** Sets every option to its default. */
static inline void igraph_uncertain_sbm_options_init(igraph_uncertain_sbm_options_t* options) {
  igraph_uncertain_sbm_options_init_size(options, sizeof *options);
}

/**
 * Fits the block model for uncertain networks of Martin, Ball and Newman, Phys. Rev. E 93, 012306
 * (2016), by EM with belief propagation. It starts from the leading eigenvectors, and from merging
 * a fine partition down.
 *
 * \param graph Directions are ignored unless the options say `directed`. Repeats of a pair count
 *   once, and loops are ignored with a warning. The null graph takes any k and has no groups.
 * \param probabilities For each edge, the probability in [0, 1] that it is real; or its score
 *   or hits, as the options `noise` and `trials` say.
 * \param k The number of groups, at most the number of vertices; 0 chooses it.
 * \param options NULL for the defaults.
 * \param membership Each vertex's most likely group. Groups are ordered by size, largest first.
 * \param marginals Vertices by groups: the probability of each membership.
 * \param posterior For each edge, the probability that it is real given the fit; NaN on a loop.
 * \param gamma The share of each group. Its length is the k that was fitted.
 * \param omega k by k. A pair's prior is theta_i theta_j omega_rs. Where theta varies, a product x
 *   above 0.6 counts as 1 - 0.4 exp((0.6 - x) / 0.4), which stays below 1.
 * \param loglik The approximate log-likelihood; 0 for one group without degree correction. With the
 *   paper's noise model it is the Bethe value. Otherwise it also depends on what was learned of the
 *   scores' scale and errors, and is not for comparing fits.
 * \return IGRAPH_EINVAL for bad input, IGRAPH_ENOMEM if the request does not fit, or
 *   IGRAPH_INTERRUPTED.
 *
 * Time complexity: with up to some dozens of groups, O(k^2 (|V| + |E|)) for each sweep, in
 * O(k (|V| + |E|)) memory. With more, a vertex weighs only the few groups that it might be in, and
 * most sweeps take O(k^2 + |V| + |E|).
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_community_uncertain_sbm(
    const igraph_t* graph, const igraph_vector_t* probabilities, igraph_integer_t k,
    const igraph_uncertain_sbm_options_t* options, igraph_vector_int_t* membership,
    igraph_matrix_t* marginals, igraph_vector_t* posterior, igraph_vector_t* gamma,
    igraph_matrix_t* omega, igraph_real_t* loglik);

/**
 * Draws a block model network, and calibrated probabilities for its edges and for some non-edges.
 *
 * An edge scores Beta(a1, b1), and a share c of the non-edges score Beta(a1 - 1, b1 + 1). Give
 * `b1` and one of `a1` and `c`, and 0 for the other, which calibration fixes. With 0 for all
 * three, just the edges are listed, with probability 1.
 *
 * \param graph Uninitialised; becomes the simple undirected graph of the listed pairs. It stays
 *   uninitialised after an error.
 * \param sizes The number of vertices in each group. Vertices are numbered group by group.
 * \param omega Symmetric. A pair is an edge with probability min(1, theta_i theta_j omega_rs).
 * \param theta One value for each vertex, used as given; NULL for all ones.
 * \param probabilities For each listed pair, its score.
 * \param truth For each listed pair, whether it is an edge.
 * \param membership Each vertex's group.
 * \return IGRAPH_EINVAL for impossible settings, IGRAPH_ENOMEM or IGRAPH_INTERRUPTED.
 *
 * Time complexity: O(k^2 + |V| + |E|), up to logarithmic factors.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_sbm_game(
    igraph_t* graph, const igraph_vector_int_t* sizes, const igraph_matrix_t* omega,
    const igraph_vector_t* theta, igraph_real_t a1, igraph_real_t b1, igraph_real_t c,
    igraph_vector_t* probabilities, igraph_vector_bool_t* truth, igraph_vector_int_t* membership);

/**
 * As igraph_uncertain_sbm_game(), for repeated measurements. Each pair is tried `trials` times, and
 * the graph lists those that had a hit.
 *
 * \param true_positive The chance of a hit in one trial of an edge.
 * \param false_positive The same for a pair that is no edge.
 * \param hits For each listed pair, its number of hits.
 *
 * Time complexity: O(k^2 + |V| + the number of hits), up to logarithmic factors.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_sbm_trials_game(
    igraph_t* graph, const igraph_vector_int_t* sizes, const igraph_matrix_t* omega,
    const igraph_vector_t* theta, igraph_integer_t trials, igraph_real_t true_positive,
    igraph_real_t false_positive, igraph_vector_t* hits, igraph_vector_bool_t* truth,
    igraph_vector_int_t* membership);

#ifdef __cplusplus
}
#endif

#include "igraph_uncertain_fit.h"
#include "igraph_uncertain_modules.h"
#include "igraph_uncertain_tree.h"

#endif
