#ifndef UNCERTAINSBM_CORE_STARTS_AFFINITIES_H
#define UNCERTAINSBM_CORE_STARTS_AFFINITIES_H

#include <vector>

#include "core/model/labels.h"
#include "core/model/parameters.h"
#include "core/model/problem.h"

namespace uncertainsbm {

/// Sets the model's affinities from the mean scores between groups of these sizes. `labels` has a
/// group for each vertex of the network.
///
/// With `pooled`, the blocks between groups borrow from each other. Unless omega is given, two
/// groups then have a block of their own only if they share a pair, or would by chance.
void guess_affinities(const Problem& problem, const Labels& labels,
                      const std::vector<double>& sizes, bool pooled, Model& model);

}  // namespace uncertainsbm

#endif
