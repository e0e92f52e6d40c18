#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_MERGES_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_MERGES_H

#include <vector>

#include "core/starts/merging/partition.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

struct Merge {
  Group kept = 0;
  Group absorbed = 0;
  double gain = 0.0;    ///< In evidence.
  double worth = gain;  ///< What the merges are ordered by.
};

enum class MergeOrder {
  kEvidence,
  kRelatedFirst,  ///< A loss counts more, the less related the two groups are.
};

/// Merges greedily down to `range.most` groups, and on to `range.least` while that gains. With
/// `random`, a group weighs only a few likely partners; without, all of them.
std::vector<Merge> merge_groups(HardPartition& partition, GroupRange range, Random* random,
                                Workers& workers, MergeOrder order = MergeOrder::kEvidence);

}  // namespace uncertainsbm

#endif
