/* The tree over a fit's groups. <igraph_uncertain_sbm.h> includes this file, and states the
 * conventions.
 */
#ifndef IGRAPH_UNCERTAIN_TREE_H
#define IGRAPH_UNCERTAIN_TREE_H

#include "igraph_uncertain_sbm.h"

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Merges the two groups of a fit that the network gives the least reason to keep apart, and repeats
 * that until one is left. It uses no generator of random numbers. A remainder meets the other
 * groups only once those are one. The two sides of a bipartite network meet only in the last row,
 * which adds no height.
 *
 * \param graph The graph that igraph_community_uncertain_sbm() fitted.
 * \param posterior That fit's posteriors. Those of loops are not read.
 * \param membership That fit's labels, each below k.
 * \param k Its number of groups, which is the length of its `gamma`.
 * \param options NULL for the defaults. Only `degree_corrected`, `directed` and `types` apply; give
 *   them as in the fit. With `types`, an empty group is refused, since no member shows its side.
 * \param merges k - 1 by 2, in the form of igraph_community_to_membership(). The leaves 0 to k - 1
 *   are the groups, not the vertices, and row i joins two nodes into node k + i.
 * \param heights For each row, the log evidence that its merge loses, or that of an earlier row if
 *   that is more. Empty groups merge first, at height 0.
 * \return IGRAPH_EINVAL for bad input, IGRAPH_ENOMEM or IGRAPH_INTERRUPTED.
 *
 * Time complexity: O(k^2 log k + |V| + |E|), and less where each group touches few others.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_sbm_tree(
    const igraph_t* graph, const igraph_vector_t* posterior, const igraph_vector_int_t* membership,
    igraph_integer_t k, const igraph_uncertain_sbm_options_t* options, igraph_matrix_int_t* merges,
    igraph_vector_t* heights);

/**
 * Finds the levels at which that tree is best cut. The first five arguments, the errors and the
 * time are those of igraph_uncertain_sbm_tree().
 *
 * \param levels Numbers of groups below k, best supported first. It is empty if no level is better
 *   than both the fit itself and a single group.
 * \param support For each, how many times more readily its groups formed than they would merge
 *   further. It is above 1, and a level stands out from about 1.5.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_sbm_levels(
    const igraph_t* graph, const igraph_vector_t* posterior, const igraph_vector_int_t* membership,
    igraph_integer_t k, const igraph_uncertain_sbm_options_t* options, igraph_vector_int_t* levels,
    igraph_vector_t* support);

/**
 * Cuts that tree into k branches, and makes each branch one group. It changes the fit's parts in
 * place, so copy those that you want to keep. After IGRAPH_EINVAL none has changed.
 *
 * Nothing is fitted again: each new group stands for some old ones, and the posteriors still hold.
 *
 * \param merges From igraph_uncertain_sbm_tree().
 * \param k The number of groups to keep, from 1 (2 for two sides) to that of the fit.
 * \param membership Each vertex goes to its likeliest new group, which for a doubtful one need not
 *   hold its old group. The new groups are numbered largest first.
 * \param marginals Their columns add up. With NULL, each vertex counts as sure of its group.
 * \param gamma The shares add up. May be NULL.
 * \param omega Each new block keeps the edges that the fit expects in it. May be NULL.
 * \param theta The fit's `options.theta`. If it varies, it takes up the differences in degree
 *   between the groups that merge. It needs `omega`. With NULL, each vertex counts as having 1.
 *   For a directed fit, append its `options.theta_in`, so that there are 2 |V| values.
 * \return IGRAPH_EINVAL if the parts do not belong together, or IGRAPH_ENOMEM.
 *
 * Time complexity: O(K^2 + K |V|) for a fit of K groups, or O(K log K + |V|) for the labels alone.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_uncertain_sbm_coarsen(
    const igraph_matrix_int_t* merges, igraph_integer_t k, igraph_vector_int_t* membership,
    igraph_matrix_t* marginals, igraph_vector_t* gamma, igraph_matrix_t* omega,
    igraph_vector_t* theta);

#ifdef __cplusplus
}
#endif

#endif
