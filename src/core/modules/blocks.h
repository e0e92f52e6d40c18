#ifndef UNCERTAINSBM_CORE_MODULES_BLOCKS_H
#define UNCERTAINSBM_CORE_MODULES_BLOCKS_H

#include <cstddef>
#include <vector>

#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

using VertexSet = std::vector<Vertex>;

/// Disjoint sets of vertices, each searched as a network of its own, with the listed pairs that
/// lie within one. Each such pair is a link of both its ends.
struct Blocks {
  Blocks(const Network& network, std::vector<VertexSet> sets, Workers& workers);

  [[nodiscard]] std::size_t vertex_count() const { return block_of.size(); }

  /// The number of pairs in a block, listed or not.
  [[nodiscard]] double possible_pairs(std::size_t block) const {
    const auto size = static_cast<double>(members[block].size());
    return size * (size - 1) / 2;
  }

  /// The share of all the blocks' pairs that are links.
  [[nodiscard]] double listed_share() const;

  /// Calls visit(other end, link) for each link of a vertex.
  template <typename Visit>
  void for_links(Vertex vertex, Visit visit) const {
    for (std::size_t link = first_link[vertex]; link < first_link[vertex + 1]; ++link) {
      visit(neighbour[link], link);
    }
  }

  /// Calls visit(one end, other end, link) once for each listed pair of a block.
  template <typename Visit>
  void for_pairs(std::size_t block, Visit visit) const {
    for (const Vertex vertex : members[block]) {
      for (std::size_t link = first_link[vertex]; link < first_lower[vertex]; ++link) {
        visit(vertex, neighbour[link], link);
      }
    }
  }

  std::vector<VertexSet> members;
  std::vector<int> block_of;
  std::size_t member_count = 0;
  double unlisted;
  /// A vertex's links to higher vertices come first, then from `first_lower` those to lower ones.
  std::vector<std::size_t> first_link;
  std::vector<std::size_t> first_lower;
  std::vector<Vertex> neighbour;
  std::vector<double> score;
};

}  // namespace uncertainsbm

#endif
