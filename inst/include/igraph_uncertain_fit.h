/* A fit that can be kept, and asked for more than its groups. <igraph_uncertain_sbm.h> includes
 * this file, and states the conventions.
 *
 * A function that reads a fit never changes it, and uses as many threads as the fit did. It returns
 * IGRAPH_EINVAL for bad input, a NULL fit included, and IGRAPH_ENOMEM if memory is short. Those
 * that predict, draw or fit again can also return IGRAPH_INTERRUPTED.
 */
#ifndef IGRAPH_UNCERTAIN_FIT_H
#define IGRAPH_UNCERTAIN_FIT_H

#include "igraph_uncertain_sbm.h"

#ifdef __cplusplus
extern "C" {
#endif

/** A block model or modules, with its own copy of the network. It borrows nothing. */
typedef struct igraph_uncertain_fit_t igraph_uncertain_fit_t;

/**
 * Fits the block model as igraph_community_uncertain_sbm() does, and keeps the result. One seed
 * gives both the same fit. The outputs in `options` are written too.
 *
 * \param fit Receives the fit, which is yours to destroy; NULL after an error. It is set before any
 *   warning is raised.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_sbm(
    const igraph_t* graph, const igraph_vector_t* probabilities, igraph_integer_t k,
    const igraph_uncertain_sbm_options_t* options, igraph_uncertain_fit_t** fit);

/** The same for igraph_community_uncertain_modules(). */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_modules(
    const igraph_t* graph, const igraph_vector_t* probabilities,
    const igraph_uncertain_sbm_options_t* options, igraph_uncertain_fit_t** fit);

/** Frees a fit, and does nothing with NULL. It suits IGRAPH_FINALLY(). */
IGRAPH_UNCERTAIN_SBM_EXPORT void igraph_uncertain_fit_destroy(igraph_uncertain_fit_t* fit);

/** Where the vertices' propensities came from. */
typedef enum {
  /** Each is 1: the plain model. */
  IGRAPH_UNCERTAIN_DEGREES_EQUAL = 0,
  /** They were integrated out under a learned prior. */
  IGRAPH_UNCERTAIN_DEGREES_LEARNED = 1,
  /** Each follows the vertex's sum of probabilities, as in the paper. */
  IGRAPH_UNCERTAIN_DEGREES_OBSERVED = 2
} igraph_uncertain_degrees_t;

/**
 * Which model was fitted, and how it went. A real that does not apply is NaN, and a count is 0.
 * Later releases add fields at the end only, and write no more than the caller knows of.
 */
typedef struct igraph_uncertain_fit_info_t {
  igraph_integer_t vertices;
  /** The distinct pairs that the graph lists. */
  igraph_integer_t pairs;
  /** The number of groups, or of modules without their assemblies and cores. */
  igraph_integer_t k;
  /** Whether these are modules, and not a block model. */
  igraph_bool_t modules;
  igraph_bool_t directed;
  igraph_bool_t bipartite;
  /** Whether `correlation` is over a half. */
  igraph_bool_t correlated;
  /** Whether the best start converged. Modules are sampled, and always have this set. */
  igraph_bool_t converged;
  /** As in the options. */
  igraph_uncertain_sbm_noise_t noise;
  igraph_uncertain_degrees_t degrees;
  /** How far the errors go together, from 0 in the paper's model to 1. */
  igraph_real_t correlation;
  /** The share of the probabilities that is the scores' own scale; the rest was learned. */
  igraph_real_t scale_trust;
  /** The probability carried by an unlisted pair: as in the options, or learned from hits. */
  igraph_real_t unlisted;
  /** With `trials`: the chance of a hit in one trial of an edge, and of any other pair. */
  igraph_real_t true_positive;
  igraph_real_t false_positive;
  /** The listed pairs' sum of posteriors over their sum of probabilities; near 1 if calibrated. */
  igraph_real_t posterior_ratio;

  /** As from igraph_community_uncertain_sbm(). */
  igraph_real_t loglik;
  /** The log-likelihood above that of one group, and what chance could have given. */
  igraph_real_t gain;
  igraph_real_t gain_needed;
  /** The sweeps that the best start took. */
  igraph_integer_t sweeps;
  /** The starts tried at this k, and how many of them reached the best solution. */
  igraph_integer_t restarts;
  igraph_integer_t restarts_at_best;

  /** The distinct pairs that `reference` labels real, and false. */
  igraph_integer_t reference_positives;
  igraph_integer_t reference_negatives;
  /**
   * Areas under the ROC curve on labelled pairs among held-out vertices: of the posteriors, of the
   * scores, and of the posteriors without the reference. NaN if the labels are too few to split.
   */
  igraph_real_t auc;
  igraph_real_t auc_score;
  igraph_real_t auc_without_reference;
} igraph_uncertain_fit_info_t;

/** Writes the first `size` bytes. For bindings that cannot call the next one. */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_info_size(
    const igraph_uncertain_fit_t* fit, igraph_uncertain_fit_info_t* info, size_t size);

/** Fills `info`, which need not be initialised. */
static inline igraph_error_t igraph_uncertain_fit_info(const igraph_uncertain_fit_t* fit,
                                                       igraph_uncertain_fit_info_t* info) {
  return igraph_uncertain_fit_info_size(fit, info, sizeof *info);
}

/**
 * \param membership Each vertex's most likely group or module, largest first; -1 for no module.
 * \param certainty For each vertex, the probability of that label.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_membership(
    const igraph_uncertain_fit_t* fit, igraph_vector_int_t* membership, igraph_vector_t* certainty);

/**
 * \param in_community For each vertex, whether there is evidence that it is in any community. It is
 *   false for one without a link, for a member of a remainder, and for one in no module.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_in_community(
    const igraph_uncertain_fit_t* fit, igraph_vector_bool_t* in_community);

/**
 * Repeats of a pair share their values, and a loop has NaN.
 *
 * \param posterior For each edge, the probability that it is real given the fit.
 * \param probabilities For each edge, that probability before the groups had their say: as given,
 *   or as learned where `scale_trust` is under 1.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_edges(
    const igraph_uncertain_fit_t* fit, igraph_vector_t* posterior, igraph_vector_t* probabilities);

/**
 * For a fit of several `sources`: what was learned of each.
 *
 * \param pairs The distinct pairs that each lists.
 * \param vertices The vertices that each measured.
 * \param reliability The mean probability that each, by itself, gives to a real edge that it lists;
 *   NaN if it lists none.
 * \param log_odds A row for each edge, which sums to the log odds of its posterior. The columns are
 *   one for each source, then the baseline, the rest of the network, and the reference.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_sources(
    const igraph_uncertain_fit_t* fit, igraph_vector_int_t* pairs, igraph_vector_int_t* vertices,
    igraph_vector_t* reliability, igraph_matrix_t* log_odds);

/** For a block model: vertices by groups, the probability of each membership. */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t
igraph_uncertain_fit_marginals(const igraph_uncertain_fit_t* fit, igraph_matrix_t* marginals);

/** For a block model: its parameters, as igraph_community_uncertain_sbm() describes them. */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_parameters(
    const igraph_uncertain_fit_t* fit, igraph_vector_t* gamma, igraph_matrix_t* omega,
    igraph_vector_t* theta, igraph_vector_t* theta_in);

/** For a block model: a row for each k tried, with k, log-likelihood, penalty and eligibility. */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t
igraph_uncertain_fit_k_scores(const igraph_uncertain_fit_t* fit, igraph_matrix_t* k_scores);

/**
 * For a block model: one value for each group.
 *
 * \param between Its density towards the other groups that it can reach; NaN if there are none.
 * \param remainder Whether it only gathers the vertices that fit no other group.
 * \param types Its side, as in the options' `types`; false for all unless the graph is bipartite.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t
igraph_uncertain_fit_groups(const igraph_uncertain_fit_t* fit, igraph_vector_t* between,
                            igraph_vector_bool_t* remainder, igraph_vector_bool_t* types);

/** For modules: their sets of vertices, as igraph_community_uncertain_modules() describes them. */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t
igraph_uncertain_fit_members(const igraph_uncertain_fit_t* fit, igraph_vector_int_list_t* members,
                             igraph_vector_list_t* member_certainty, igraph_vector_int_t* parents);

/**
 * For a block model: the posterior of any pairs. A listed pair has that of its edge. Any other
 * carries `unlisted`, raised or lowered by the rest of the network, and so has 0 if that is 0.
 *
 * \param pairs Two vertex ids for each pair, as for igraph_create(). In a directed fit the first
 *   sends to the second.
 * \param posterior One for each pair. A vertex with itself has NaN, and a pair within a side 0.
 *
 * Time complexity: O(k |V| + |E|) for the call and O(k^2) for each pair, and more where the errors
 * are correlated. Ask for many pairs at once.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t
igraph_uncertain_fit_predict(const igraph_uncertain_fit_t* fit, const igraph_vector_int_t* pairs,
                             igraph_vector_t* posterior);

/**
 * For a block model: the unlisted pairs that are likeliest to be edges, best first. The search is
 * exact, and does not visit every pair.
 *
 * \param count How many to find. If fewer pairs are unlisted, all are returned.
 * \param pairs Two vertex ids for each.
 * \param prior The probability of an edge given only the rest of the network.
 * \param posterior As from igraph_uncertain_fit_predict().
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_missing_edges(
    const igraph_uncertain_fit_t* fit, igraph_integer_t count, igraph_vector_int_t* pairs,
    igraph_vector_t* prior, igraph_vector_t* posterior);

/**
 * For a block model: draws networks that the true one might be. A draw takes each vertex's group
 * from its marginals, and then each pair given the groups. Over many draws, a pair is an edge about
 * as often as its posterior says.
 *
 * \param count The number of draws.
 * \param graphs Becomes `count` simple graphs on the fit's vertices, directed if the fit is.
 * \param memberships For each draw, the vertices' groups.
 *
 * Time complexity: O(k^2 |E|) at most for the call, and O(k |V| + |E|) and its edges for each draw.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t
igraph_uncertain_fit_sample(const igraph_uncertain_fit_t* fit, igraph_integer_t count,
                            igraph_graph_list_t* graphs, igraph_vector_int_list_t* memberships);

/**
 * Fits the network again several times, each from another seed and without a fifth of the vertices,
 * and measures how well each group or module comes back. Two sets agree by their Jaccard index,
 * corrected for chance. Rely on what reaches 0.75, and do not interpret what stays under 0.5.
 *
 * The refits use the fit's model, but not its starts or limits. They keep a k that was given, and
 * otherwise each chooses its own.
 *
 * \param times The number of refits, at least 1. Each takes about as long as the fit did.
 * \param stability For each group, its mean agreement with the most similar group of a refit; NaN
 *   if no refit kept enough of it.
 * \param lowest For each group, the lowest of those agreements.
 * \param highest For each group, the highest.
 * \param vertex_stability For each vertex, the mean agreement between its group and the one that a
 *   refit puts it in. NaN if it has no link, is in no module, or was in no refit.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_stability(
    const igraph_uncertain_fit_t* fit, igraph_integer_t times, igraph_vector_t* stability,
    igraph_vector_t* lowest, igraph_vector_t* highest, igraph_vector_t* vertex_stability);

/**
 * The reasons to doubt a fit. Both outputs are empty if there are none.
 *
 * \param codes A name for each, such as "not_converged". A name never changes, but later releases
 *   may add others.
 * \param messages For each, its cause and remedy in plain sentences.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_fit_concerns(
    const igraph_uncertain_fit_t* fit, igraph_strvector_t* codes, igraph_strvector_t* messages);

#ifdef __cplusplus
}
#endif

#endif
