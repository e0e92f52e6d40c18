#include "core/model/parameters.h"

#include <algorithm>
#include <cmath>

namespace uncertainsbm {

std::vector<double> Model::rest_sums(const std::vector<double>& values) const {
  std::vector<double> sums(k());
  if (rest.empty()) return sums;
  std::array<double, 2> total{};
  for (std::size_t s = 0; s < k(); ++s) total[sides.of(s)] += values[s];
  for (std::size_t r = 0; r < k(); ++r) {
    double sum = total[sides.facing(r)];
    affinity.for_row(r, [&](std::size_t s, std::size_t /*at*/) { sum -= values[s]; });
    sums[r] = std::max(sum, 0.0);
  }
  return sums;
}

std::vector<double> Model::rest_products(std::vector<double> values) const {
  for (std::size_t s = 0; s < rest.size(); ++s) values[s] *= rest[s];
  values = rest_sums(values);
  for (std::size_t r = 0; r < rest.size(); ++r) values[r] *= rest[r];
  return values;
}

std::vector<double> Model::products(const std::vector<double>& values) const {
  std::vector<double> sums = rest_products(values);
  affinity.for_each(
      [&](std::size_t r, std::size_t s, std::size_t at) { sums[r] += affinity[at] * values[s]; });
  return sums;
}

std::vector<double> Model::unmixed_factors(const std::vector<double>& sizes) const {
  std::vector<double> degree = products(sizes);
  double total = 1e-300;
  for (std::size_t r = 0; r < k(); ++r) total += sides.of(r) == 0 ? sizes[r] * degree[r] : 0.0;
  for (double& value : degree) value /= std::sqrt(total);
  return degree;
}

void Model::scale_contrast(const std::vector<double>& unmixed, double factor) {
  const auto scaled = [factor](double value, double flat) {
    return flat + factor * (value - flat);
  };
  affinity.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (sides.join(r, s)) affinity[at] = scaled(affinity[at], unmixed[r] * unmixed[s]);
  });
  for (std::size_t r = 0; r < rest.size(); ++r) {
    rest[r] = std::sqrt(scaled(rest[r] * rest[r], unmixed[r] * unmixed[r]));
  }
}

}  // namespace uncertainsbm
