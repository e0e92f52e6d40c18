#include "core/modules/propensities.h"

#include <algorithm>
#include <cmath>

namespace uncertainsbm {

void Propensities::draw(const std::vector<std::uint32_t>& vertices,
                        const std::vector<double>& stray_links, Random& random) {
  constexpr double kSmallest = 1e-10;  // Keeps the evidence of a link finite.
  const auto count = static_cast<double>(vertices.size());
  double mean = 0.0;
  for (const std::uint32_t vertex : vertices) mean += stray_links[vertex] / count;
  double variance = 0.0;
  for (const std::uint32_t vertex : vertices) {
    variance += (stray_links[vertex] - mean) * (stray_links[vertex] - mean) / count;
  }
  if (variance <= mean) {
    std::fill(inverse_.begin(), inverse_.end(), 1.0);
    return;
  }
  // The counts are negative binomial, with variance mean + mean^2 / shape.
  // One hub can make that shape tiny. Most propensities would then vanish, and any link would bind.
  constexpr double kSmallestShape = 0.15;
  const double shape = std::max(mean * mean / (variance - mean), kSmallestShape);
  for (const std::uint32_t vertex : vertices) {
    const double propensity =
        std::exp(draw_log_gamma(shape + stray_links[vertex], random)) / (shape + mean);
    inverse_[vertex] = 1.0 / std::max(propensity, kSmallest);
  }
}

}  // namespace uncertainsbm
