#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_MERGE_DOWN_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_MERGE_DOWN_H

#include <cstddef>
#include <limits>
#include <map>

#include "core/model/labels.h"
#include "core/network/adjacency.h"
#include "core/starts/merging/partition.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

struct MergeStep {
  double evidence = std::numeric_limits<double>::lowest();
  double price = 0.0;
};

struct Merged {
  Labels labels;  ///< Without gaps.
  double evidence = std::numeric_limits<double>::lowest();
  std::map<std::size_t, MergeStep> steps;  ///< The best met on the way, by number of groups.
  bool from_coarse = false;                ///< Which of the two starts led to it.
};

/// The hard partition with the most evidence that it finds within `range`, by merging down from a
/// fine partition (after Peixoto, Phys. Rev. E 89, 012804) or a coarse one, and then moving pieces
/// of groups. Given the result of a `first` run on much the same links, it takes half the work: it
/// tries only that kind of start, and stops once it has passed that number of groups.
Merged merge_down(const Adjacency& links, bool degree_corrected, GroupRange range, Random random,
                  Workers& workers, const Merged* first = nullptr);

}  // namespace uncertainsbm

#endif
