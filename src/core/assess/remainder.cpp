#include "core/assess/remainder.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace uncertainsbm {
namespace {

double median(std::vector<double> values) {
  if (values.empty()) return std::nan("");
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace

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

// On the real networks of docs/accuracy.md, a remainder is at most 1.1 times as dense as the
// network and 0.08 times as dense as the median other group, while every other large group is over
// 3 times as dense as the network.
std::vector<bool> remainders(const Fit& fit) {
  const std::size_t k = fit.gamma.size();
  const std::vector<double> sizes = group_sizes(fit);
  const std::vector<double> between = densities_between(fit);
  const double median_size = median(sizes);
  double overall = 0.0;
  for (std::size_t i = 0; i < k * k; ++i) {
    overall += fit.gamma[i / k] * fit.gamma[i % k] * fit.omega[i];
  }
  std::vector<bool> remainder(k);
  for (std::size_t r = 0; r < k; ++r) {
    const double densest = std::max(between[r], fit.omega[r * k + r]);
    if (!(sizes[r] > median_size && densest < 2 * overall)) continue;
    std::vector<double> within_others;
    for (std::size_t s = 0; s < k; ++s) {
      if (s != r && sizes[s] > 0) within_others.push_back(fit.omega[s * k + s]);
    }
    remainder[r] = densest < median(within_others) / 10;
  }
  return remainder;
}

}  // namespace uncertainsbm
