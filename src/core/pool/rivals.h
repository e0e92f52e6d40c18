#ifndef UNCERTAINSBM_CORE_POOL_RIVALS_H
#define UNCERTAINSBM_CORE_POOL_RIVALS_H

#include <cstddef>
#include <vector>

#include "core/model/labels.h"
#include "core/support/compact_matrix.h"

namespace uncertainsbm {

/// The partitions that repeats of a search ended in, and the one that the fit went on from.
struct Rivals {
  Labels start;
  std::vector<Labels> partitions;
  /// The start's own share of the vote, which it casts against what the sweeps changed.
  double start_share = 0.0;
};

/// Belief propagation covers the doubt of each vertex within one partition. This adds the doubt
/// between partitions: each rival moves its share of a vertex's belief to the group where it has
/// that vertex. A group that the fit lacks says nothing of the fit's own, so its members are spread
/// evenly over those of their `side`.
///
/// `side` has one value for each group, or none.
void pool_marginals(const Rivals& rivals, const std::vector<int>& side, CompactMatrix& marginals);

}  // namespace uncertainsbm

#endif
