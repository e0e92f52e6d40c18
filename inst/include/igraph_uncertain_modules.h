/* Small modules, such as protein complexes. <igraph_uncertain_sbm.h> includes this file, and
 * states the conventions.
 */
#ifndef IGRAPH_UNCERTAIN_MODULES_H
#define IGRAPH_UNCERTAIN_MODULES_H

#include "igraph_uncertain_sbm.h"

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Finds dense groups of three or more vertices, by sampling an assortative block model whose
 * number of groups, sizes and densities are all learned.
 *
 * \param graph Directions are ignored, repeats of a pair count once, and loops are ignored with a
 *   warning.
 * \param probabilities For each edge, the probability in [0, 1] that it is real; or its score or
 *   hits, as the options `noise` and `trials` say.
 * \param options NULL for the defaults. Only `threads`, `unlisted`, `duplicates`, `noise`,
 *   `reference` and those for repeated measurements apply. With `trials`, `directed` says that the
 *   two directions of a pair were tried apart, as from bait to prey, and their counts add up.
 *   Otherwise `directed` is refused, as is `types`.
 * \param membership Each vertex's module, largest first, or -1 for none. Give each -1 a label of
 *   its own before passing this to igraph_modularity() and the like.
 * \param certainty For each vertex, the probability of that label, -1 included.
 * \param posterior For each edge, the probability that it is real given the fit; NaN on a loop.
 * \param members Sets of vertices, each with its likeliest members first. The modules come first,
 *   in the order of their labels, and also hold the vertices that they share with others. Then
 *   come the assemblies, which are made of several modules, and the cores, which are the tightest
 *   parts of modules.
 * \param member_certainty The probability of each entry of `members`.
 * \param parents For each set, the index in `members` of the one that it is part of, or -1. A
 *   module's parent is an assembly, an assembly has none, and a core's is a module.
 * \return IGRAPH_EINVAL for bad input, IGRAPH_ENOMEM if the request does not fit, or
 *   IGRAPH_INTERRUPTED.
 *
 * Time complexity: O(|V| + |E|), whatever the number of modules.
 */
IGRAPH_UNCERTAIN_SBM_EXPORT igraph_error_t igraph_community_uncertain_modules(
    const igraph_t* graph, const igraph_vector_t* probabilities,
    const igraph_uncertain_sbm_options_t* options, igraph_vector_int_t* membership,
    igraph_vector_t* certainty, igraph_vector_t* posterior, igraph_vector_int_list_t* members,
    igraph_vector_list_t* member_certainty, igraph_vector_int_t* parents);

#ifdef __cplusplus
}
#endif

#endif
