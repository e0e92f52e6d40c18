#include "core/assess/groups.h"

#include <algorithm>
#include <array>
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
  // Two groups of one side have an omega of 0.
  std::vector<double> between = fit.omega.row_sums(fit.gamma);
  const std::vector<double> received = fit.omega.column_sums(fit.gamma);
  std::array<double, 2> total{};
  for (std::size_t r = 0; r < k; ++r)
    total[fit.side.empty() || fit.side[r] == 0 ? 0 : 1] += fit.gamma[r];
  for (std::size_t r = 0; r < k; ++r) {
    const double reached =
        fit.side.empty() ? total[0] - fit.gamma[r] : total[fit.side[r] == 0 ? 1 : 0];
    const double edges = (between[r] + received[r]) / 2 - fit.gamma[r] * fit.omega(r, r);
    between[r] = reached > 0 ? std::max(edges, 0.0) / reached : std::nan("");
  }
  return between;
}

std::vector<double> certainties(const Fit& fit) {
  std::vector<double> certainty(fit.membership.size());
  for (std::size_t vertex = 0; vertex < certainty.size(); ++vertex) {
    certainty[vertex] = fit.marginals(vertex, static_cast<std::size_t>(fit.membership[vertex]));
  }
  return certainty;
}

}  // namespace uncertainsbm
