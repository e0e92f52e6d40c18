#ifndef UNCERTAINSBM_CORE_MODULES_SAMPLE_H
#define UNCERTAINSBM_CORE_MODULES_SAMPLE_H

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/network/network.h"

namespace uncertainsbm {

/// A partition of the vertices into groups, whose labels are below the number of vertices. A
/// vertex that is alone is in the background.
struct Partition {
  std::vector<std::uint32_t> group;  ///< By vertex.
  std::vector<std::uint32_t> size;   ///< By group; 0 for a label not in use.
  std::vector<std::uint8_t> level;   ///< By group: see level_density().
};

/// One draw from the posterior.
struct Sample : Partition {
  /// The members of a group form a cycle under this map.
  std::vector<Vertex> next_member;
  /// Sorted (group, vertex): the vertex is in another group, but would join this one too.
  std::vector<std::pair<std::uint32_t, Vertex>> guests;
  /// The background density of the first block.
  double background = 0.0;
};

/// A group's density is the midpoint of one of this many equal parts of (0, 1).
constexpr std::size_t kLevels = 16;
using LevelWeights = std::array<double, kLevels>;

constexpr double level_density(std::size_t level) {
  return (static_cast<double>(level) + 0.5) / kLevels;
}

}  // namespace uncertainsbm

#endif
