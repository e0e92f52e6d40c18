#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_CHOICES_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_CHOICES_H

// How moves and merges choose the few groups that they weigh.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "core/starts/merging/partition.h"
#include "core/support/random.h"

namespace uncertainsbm {

using Ranked = std::vector<std::pair<double, Group>>;

inline void take_best(Ranked& ranked, std::size_t count, std::vector<Group>& chosen) {
  count = std::min(count, ranked.size());
  std::partial_sort(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(count),
                    ranked.end(), std::greater<>());
  chosen.clear();
  for (std::size_t i = 0; i < count; ++i) chosen.push_back(ranked[i].second);
  ranked.clear();
}

inline void offer(Group group, Group own, std::vector<Group>& chosen) {
  if (group != own && std::find(chosen.begin(), chosen.end(), group) == chosen.end()) {
    chosen.push_back(group);
  }
}

// A group drawn by its size, such as a sparse remainder, which few links lead to.
inline Group group_of_any_vertex(const HardPartition& partition, Random& random) {
  return partition.label(static_cast<Vertex>(random.below(partition.labels().size())));
}

}  // namespace uncertainsbm

#endif
