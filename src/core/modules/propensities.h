#ifndef UNCERTAINSBM_CORE_MODULES_PROPENSITIES_H
#define UNCERTAINSBM_CORE_MODULES_PROPENSITIES_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/support/random.h"

namespace uncertainsbm {

/// How much more often than the average each vertex is listed with others outside its group.
/// Their prior is learned, and may have any shape: a gamma that is wide enough for the hubs expects
/// most vertices to have no stray link, and makes modules of chance paths. With no sticky vertices,
/// all are 1.
class Propensities {
 public:
  explicit Propensities(std::size_t vertex_count) : inverse_(vertex_count, 1.0) {}

  [[nodiscard]] double inverse(std::size_t vertex) const { return inverse_[vertex]; }

  /// Draws those of `vertices`, given how many of each one's links no group explains.
  void draw(const std::vector<std::uint32_t>& vertices, const std::vector<double>& stray_links,
            Random& random);

 private:
  std::vector<double> inverse_;
};

}  // namespace uncertainsbm

#endif
