#ifndef UNCERTAINSBM_CORE_NETWORK_LINKED_PART_H
#define UNCERTAINSBM_CORE_NETWORK_LINKED_PART_H

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// A network without its unlinked vertices, which then cost nothing and change no result. A pair
/// listed with the probability of an unlisted one does not count as a link. The vertices here are
/// the graph's own, so twins stay or go together.
class LinkedPart {
 public:
  /// Unlinked vertices are kept, in order, while the part has fewer than
  /// `least_vertices`, or links take up more than `most_density` of its pairs.
  LinkedPart(Network whole, std::size_t least_vertices, double most_density, Workers& workers);

  [[nodiscard]] const Network& network() const { return part_ ? *part_ : source_; }
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  [[nodiscard]] Vertex whole_vertex(std::size_t vertex) const {
    return is_whole_ ? static_cast<Vertex>(vertex) : whole_vertex_[vertex];
  }

  /// From one value for each of the part's pairs to one for each of the whole's.
  [[nodiscard]] std::vector<float> by_whole_pair(std::vector<float> values, float outside) const;

  /// From one posterior for each of the part's pairs to one for each of the whole's edges. A pair
  /// outside the part keeps its probability.
  [[nodiscard]] std::vector<double> by_edge(std::vector<double> posterior) const;

 private:
  void keep(const std::vector<std::uint8_t>& kept, Workers& workers);
  void extract(const std::vector<Vertex>& part_vertex, const std::uint8_t* side, Workers& workers);

  Network source_;  // The whole, or the part itself if that has all its pairs.
  bool is_whole_ = true;
  std::vector<Vertex> whole_vertex_;
  std::vector<std::uint32_t> whole_pair_;
  std::vector<double> probabilities_;  // The part borrows these.
  std::optional<Network> part_;
};

}  // namespace uncertainsbm

#endif
