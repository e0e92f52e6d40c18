#ifndef UNCERTAINSBM_CORE_STARTS_SPECTRAL_SPLIT_H
#define UNCERTAINSBM_CORE_STARTS_SPECTRAL_SPLIT_H

#include <cstddef>
#include <vector>

#include "core/model/labels.h"
#include "core/model/problem.h"
#include "core/support/random.h"

namespace uncertainsbm {

/// Each group's halves by the extreme eigenvector of the pairs inside it, which finds small groups
/// that the whole network's spectrum drowns. Gives one half of each, the clearest split first.
/// Across two sides, it goes by all the pairs of the members.
std::vector<std::vector<Vertex>> rank_splits(const Problem& problem, const Labels& labels,
                                             std::size_t k, const Random& random);

}  // namespace uncertainsbm

#endif
