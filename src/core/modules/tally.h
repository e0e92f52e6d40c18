#ifndef UNCERTAINSBM_CORE_MODULES_TALLY_H
#define UNCERTAINSBM_CORE_MODULES_TALLY_H

#include <cstdint>
#include <vector>

#include "core/modules/blocks.h"
#include "core/modules/sample.h"

namespace uncertainsbm {

/// The fewest members of a module: two vertices are only an edge.
constexpr std::uint32_t kSmallestModule = 3;

/// How the samples bear out a set of vertices. In each sample, its match is the group of the
/// highest overlap score, shared^2 / (size of set * size of group), with at least two shared.
struct Support {
  struct Entry {
    Vertex vertex;
    double member;  ///< The probability of being in the match.
    double guest;   ///< That of being elsewhere, but fit to join the match too.
  };
  std::vector<Entry> entries;  ///< For the set's vertices, in order, then any others seen.
  double overlap = 0.0;        ///< The mean overlap score.
};

/// Reads the samples of a posterior.
class Tally {
 public:
  explicit Tally(std::vector<Sample> samples);

  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }

  /// The probability that two vertices share a group.
  [[nodiscard]] double together(Vertex one, Vertex other) const;

  /// Whether that exceeds a half; it reads no more samples than it must.
  [[nodiscard]] bool mostly_together(Vertex one, Vertex other) const;

  /// The probability that a vertex is in a group of fewer than `size`.
  [[nodiscard]] double in_smaller_than(Vertex vertex, std::uint32_t size) const;

  /// Groups of fewer than `smallest` match nothing.
  Support support(const VertexSet& set, std::uint32_t smallest);

 private:
  std::vector<Sample> samples_;
  std::vector<std::uint32_t> shared_;  // Scratch, by group.
  std::vector<std::uint32_t> place_;   // Scratch, by vertex: one more than its entry's index.
};

}  // namespace uncertainsbm

#endif
