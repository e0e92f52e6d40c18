#ifndef UNCERTAINSBM_CORE_NETWORK_ADJACENCY_H
#define UNCERTAINSBM_CORE_NETWORK_ADJACENCY_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/network/end_sort.h"
#include "core/network/network.h"
#include "core/support/large_array.h"
#include "core/support/span.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// One end's view of a listed pair.
struct Link {
  Vertex other;
  float weight;
};

/// Each vertex's links, in the order of the network's pairs.
class Adjacency {
 public:
  using Links = Span<Link>;

  /// `weights` has one value for each of the network's pairs.
  Adjacency(const Network& network, const double* weights, Workers& workers);

  [[nodiscard]] std::size_t vertex_count() const { return strength_.size(); }
  [[nodiscard]] const Sides& sides() const { return sides_; }
  [[nodiscard]] std::size_t link_count() const { return links_.size(); }
  [[nodiscard]] Links of(std::size_t vertex) const {
    return {links_.data() + first_[vertex], links_.data() + first_[vertex + 1]};
  }
  [[nodiscard]] std::size_t index_of(const Link& link) const {
    return static_cast<std::size_t>(&link - links_.data());
  }
  /// A link that a pass in order will soon reach, for prefetching.
  [[nodiscard]] const Link& ahead_of(const Link& link) const {
    return links_[std::min(index_of(link) + 96, links_.size() - 1)];
  }
  /// Asks for the links of a vertex that a pass in random order will reach next.
  void prefetch(std::size_t vertex) const {
    constexpr std::size_t kLinksPerLine = 8;
    const std::size_t end = std::min(first_[vertex + 1], first_[vertex] + 4 * kLinksPerLine);
    for (std::size_t at = first_[vertex]; at < end; at += kLinksPerLine) {
      __builtin_prefetch(&links_[at]);
    }
  }
  /// The sum of each vertex's weights.
  [[nodiscard]] const std::vector<double>& strength() const { return strength_; }

  /// Gives each pair's lower end its flow as the weight, and the higher end the opposite. The
  /// strengths stay as they were.
  void set_flows(const Network& network, const std::vector<double>& flows, Workers& workers);

  /// Calls visit(pair, the index of its lower end's link, that of its higher end's), on any thread.
  template <typename Visit>
  void for_each_pair(const Network& network, Workers& workers, const Visit& visit) const {
    EndSort(network.pairs(), vertex_count(), workers)
        .place([&](std::size_t vertex) { return first_[vertex]; }, 1,
               [](std::size_t, std::size_t) {}, visit);
  }

 private:
  Sides sides_;
  std::vector<std::size_t> first_;
  LargeArray<Link> links_;
  std::vector<double> strength_;
};

}  // namespace uncertainsbm

#endif
