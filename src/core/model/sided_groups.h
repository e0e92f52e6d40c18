#ifndef UNCERTAINSBM_CORE_MODEL_SIDED_GROUPS_H
#define UNCERTAINSBM_CORE_MODEL_SIDED_GROUPS_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/model/labels.h"
#include "core/network/sides.h"

namespace uncertainsbm {

/// The sides of a model's groups. In a directed graph, each of k *communities* is two groups, as
/// each vertex is two twins: r sends its edges, and k + r receives them. Elsewhere a community is a
/// group.
class SidedGroups {
 public:
  SidedGroups() = default;

  /// From a label below k for each vertex of the graph itself. In a bipartite one, a label keeps to
  /// one side, and an unused label goes to the larger.
  SidedGroups(const Sides& sides, const Labels& labels, std::size_t k) : tied_(sides.tied()) {
    if (tied_) {
      side_.assign(k, 0);
      side_.resize(2 * k, 1);
    }
    if (!sides.bipartite()) return;
    side_.assign(k, sides.size(1) > sides.size(0) ? 1 : 0);
    for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
      side_[labels[vertex]] = static_cast<std::uint8_t>(sides.of(vertex));
    }
  }

  [[nodiscard]] bool two() const { return !side_.empty(); }
  [[nodiscard]] bool tied() const { return tied_; }
  [[nodiscard]] std::size_t of(std::size_t group) const { return two() ? side_[group] : 0; }
  /// The side that its members make pairs with.
  [[nodiscard]] std::size_t facing(std::size_t group) const { return two() ? 1 - of(group) : 0; }

  /// From a community's first group to the one that receives its edges.
  [[nodiscard]] std::size_t offset() const { return tied_ ? side_.size() / 2 : 0; }
  [[nodiscard]] std::size_t twin(std::size_t group) const {
    return group < offset() ? group + offset() : group - offset();
  }

  /// Whether members of the two can make pairs. If not, their affinity is 0.
  [[nodiscard]] bool join(std::size_t r, std::size_t s) const { return !two() || of(r) != of(s); }
  /// Whether they make pairs that lie between two communities.
  [[nodiscard]] bool between(std::size_t r, std::size_t s) const {
    return join(r, s) && s != twin(r);
  }

  /// From a community for each vertex of the graph to a group for each of the network.
  [[nodiscard]] Labels with_twins(Labels labels) const {
    for (std::size_t vertex = 0, n = labels.size(); tied_ && vertex < n; ++vertex) {
      labels.push_back(static_cast<Group>(twin(labels[vertex])));
    }
    return labels;
  }

 private:
  std::vector<std::uint8_t> side_;
  bool tied_ = false;
};

/// From the k by k omega of a directed graph, column-major with a row for each sender, to the
/// symmetric one of its 2k groups.
inline std::vector<double> omega_of_twins(const double* omega, std::size_t k) {
  std::vector<double> both(4 * k * k);
  for (std::size_t i = 0; i < k * k; ++i) {
    const std::size_t from = i % k;
    const std::size_t to = k + i / k;
    both[from * 2 * k + to] = both[to * 2 * k + from] = omega[i];
  }
  return both;
}

/// The labelling without structure, of the graph's own vertices.
inline Labels plain_labels(const Sides& sides) {
  Labels labels(sides.graph_vertices());
  for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
    labels[vertex] = static_cast<Group>(sides.of(vertex));
  }
  return labels;
}

}  // namespace uncertainsbm

#endif
