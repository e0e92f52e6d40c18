#ifndef UNCERTAINSBM_CORE_MODEL_LABELS_H
#define UNCERTAINSBM_CORE_MODEL_LABELS_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace uncertainsbm {

using Group = std::uint32_t;
constexpr Group kNoGroup = std::numeric_limits<Group>::max();

/// A group for each vertex.
using Labels = std::vector<Group>;

/// One more than the highest label.
inline std::size_t group_count(const Labels& labels) {
  return labels.empty() ? 0 : std::size_t{*std::max_element(labels.begin(), labels.end())} + 1;
}

/// Numbers the groups from 0 without gaps, in order of first appearance.
inline Labels renumbered(Labels labels) {
  std::vector<Group> name(group_count(labels), kNoGroup);
  Group next = 0;
  for (Group& label : labels) {
    if (name[label] == kNoGroup) name[label] = next++;
    label = name[label];
  }
  return labels;
}

/// Each of k groups' vertices, in order.
inline std::vector<std::vector<std::uint32_t>> members_of(const Labels& labels, std::size_t k) {
  std::vector<std::vector<std::uint32_t>> members(k);
  for (std::uint32_t vertex = 0; vertex < labels.size(); ++vertex) {
    members[labels[vertex]].push_back(vertex);
  }
  return members;
}

}  // namespace uncertainsbm

#endif
