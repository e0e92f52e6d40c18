#include "core/assess/groups.h"

#include <cmath>
#include <cstddef>

namespace uncertainsbm {

std::vector<double> group_sizes(const Fit& fit) {
  std::vector<double> sizes(static_cast<std::size_t>(fit.k));
  for (const int group : fit.membership) ++sizes[static_cast<std::size_t>(group)];
  return sizes;
}

std::vector<double> densities_between(const Fit& fit) {
  const std::size_t k = fit.gamma.size();
  std::vector<double> between(k);
  for (std::size_t r = 0; r < k; ++r) {
    double reached = 0.0;
    for (std::size_t s = 0; s < k; ++s) {
      if (fit.side.empty() ? r == s : fit.side[r] == fit.side[s]) continue;
      reached += fit.gamma[s];
      between[r] += fit.gamma[s] * (fit.omega[r * k + s] + fit.omega[s * k + r]) / 2;
    }
    between[r] = reached > 0 ? between[r] / reached : std::nan("");
  }
  return between;
}

}  // namespace uncertainsbm
