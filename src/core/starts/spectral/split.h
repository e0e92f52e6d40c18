#ifndef UNCERTAINSBM_CORE_STARTS_SPECTRAL_SPLIT_H
#define UNCERTAINSBM_CORE_STARTS_SPECTRAL_SPLIT_H

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/model/labels.h"
#include "core/model/problem.h"
#include "core/support/random.h"

namespace uncertainsbm {

/// One group as a network of its own. If the whole has two sides, so has this: the members, and
/// then their partners.
struct GroupNetwork {
  /// It borrows the scores. There is none if the group is too small or too even to split.
  [[nodiscard]] std::optional<Network> network(const Problem& whole) const;

  std::vector<Vertex> members;
  std::vector<std::int32_t> from;
  std::vector<std::int32_t> to;
  std::vector<double> scores;
};

std::vector<GroupNetwork> group_networks(const Problem& problem, const Labels& labels,
                                         std::size_t k);

/// Each group's halves by the extreme eigenvector of the pairs inside it, which finds small groups
/// that the whole network's spectrum drowns. Gives one half of each, the clearest split first.
/// Across two sides, it goes by all the pairs of the members. A split's *clarity* is its
/// eigenvalue over the edge of the bulk.
std::vector<std::vector<Vertex>> rank_splits(const Problem& problem, const Labels& labels,
                                             std::size_t k, const Random& random,
                                             double least_clarity);

}  // namespace uncertainsbm

#endif
