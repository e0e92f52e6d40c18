#include "core/model/noise/dispersion.h"

#include <array>
#include <cmath>
#include <vector>

#include "core/network/end_sums.h"

namespace uncertainsbm {

ErrorDispersion error_dispersion(const Network& network, Workers& workers) {
  const double* scores = network.probabilities();
  const double all = network.possible_pairs();
  // Scores and their squares are measured from those of an unlisted pair, which then drop out.
  const double floor = network.unlisted();
  const auto sum_powers = [&](std::size_t begin, std::size_t end) {
    std::array<double, 3> sums{};
    for (std::size_t pair = begin; pair < end; ++pair) {
      const double x = scores[pair] - floor;
      sums = {sums[0] + x, sums[1] + x * x, sums[2] + x * x * x};
    }
    return sums;
  };
  double mean_x = 0.0;
  double xx = 0.0;
  double xy = 0.0;
  for (const auto& sums :
       workers.map_ranges(network.pairs().size(), Workers::kCheapPiece, sum_powers)) {
    mean_x += sums[0] / all;
    xx += sums[1];
    xy += sums[2];
  }
  const double mean_y = xx / all;
  const double slope = (xy - all * mean_x * mean_y) / (xx - all * mean_x * mean_x + 1e-300);
  const double unlisted = slope * mean_x - mean_y;

  const auto listed = sum_at_ends<double>(network, workers, [&](std::size_t pair) {
    const double x = scores[pair] - floor;
    const double excess = x * (x - slope);
    return std::array{excess, excess * (excess + 2 * unlisted)};
  });
  double found = 0.0;
  double expected = 0.0;
  double variance = 0.0;
  for (std::size_t vertex = 0; vertex < listed.size(); ++vertex) {
    const double others = network.sides().partners(network.sides().of(vertex));
    const double residuals = others * unlisted + listed[vertex][0];
    const double squares = others * unlisted * unlisted + listed[vertex][1];
    found += residuals * residuals;
    expected += squares;
    variance += squares * squares;
  }
  // Scores of just one value leave only rounding error.
  if (!(expected > 1e-9 * xx && variance > 0 && found > expected)) return {};
  // The sum is chi-squared, with Satterthwaite's degrees of freedom.
  const double ratio = found / expected;
  return {ratio, expected * expected / variance * (ratio - 1 - std::log(ratio)) / 2};
}

}  // namespace uncertainsbm
