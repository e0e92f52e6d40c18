#include "core/modules/propensities.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/support/log_weights.h"

namespace uncertainsbm {
namespace {

// The vertices that have one number of stray links.
struct Count {
  double vertices = 0.0;
  std::vector<double> posterior;  // Over the grid.
};

// From the least to well beyond the most that any vertex could have, in steps of a root of two.
std::vector<double> grid_up_to(double most) {
  std::vector<double> grid{1.0 / 512};
  while (grid.back() < 2 * most) grid.push_back(grid.back() * std::sqrt(2.0));
  return grid;
}

// Kiefer and Wolfowitz's mixture of Poisson distributions, by EM from a gamma of this shape.
void fit_mixture(const std::vector<double>& grid, double mean, double shape,
                 std::map<std::size_t, Count>& counts) {
  // Stopping early smooths it. At 30 steps, real networks' matching ratio is 0.281, not 0.289. At
  // 2, a rewired screen gets 64 modules, not 2.
  constexpr int kSteps = 3;
  std::vector<double> prior;
  std::vector<double> log_grid;
  for (const double point : grid) {
    log_grid.push_back(std::log(point));
    prior.push_back(std::exp(shape * (log_grid.back() - point + 1)) + 1e-12);
  }
  std::vector<std::vector<double>> likelihoods;
  for (const auto& entry : counts) {
    std::vector<double>& likelihood = likelihoods.emplace_back(grid.size());
    for (std::size_t j = 0; j < grid.size(); ++j) {
      likelihood[j] = static_cast<double>(entry.first) * log_grid[j] - mean * grid[j];
    }
    normalise_logs(likelihood);
  }
  for (int step = 0; step < kSteps; ++step) {
    std::vector<double> next(grid.size(), 1e-9);
    auto likelihood = likelihoods.begin();
    for (auto& [strays, count] : counts) {
      count.posterior = *likelihood++;
      double total = 0.0;
      for (std::size_t j = 0; j < grid.size(); ++j) total += count.posterior[j] *= prior[j];
      for (std::size_t j = 0; j < grid.size(); ++j)
        next[j] += count.vertices * count.posterior[j] / total;
    }
    prior = std::move(next);
  }
}

}  // namespace

void Propensities::draw(const std::vector<std::uint32_t>& vertices,
                        const std::vector<double>& stray_links, Random& random) {
  const auto size = static_cast<double>(vertices.size());
  double mean = 0.0;
  for (const std::uint32_t vertex : vertices) mean += stray_links[vertex] / size;
  double variance = 0.0;
  for (const std::uint32_t vertex : vertices) {
    variance += (stray_links[vertex] - mean) * (stray_links[vertex] - mean) / size;
  }
  if (variance <= mean) {
    std::fill(inverse_.begin(), inverse_.end(), 1.0);
    return;
  }
  std::map<std::size_t, Count> counts;
  std::vector<const Count*> count_of;
  for (const std::uint32_t vertex : vertices) {
    Count& count = counts[static_cast<std::size_t>(stray_links[vertex] + random.uniform())];
    ++count.vertices;
    count_of.push_back(&count);
  }
  const std::vector<double> grid =
      grid_up_to(static_cast<double>(counts.rbegin()->first + 1) / mean);
  // Under a gamma prior the counts would have the variance mean + mean^2 / shape.
  fit_mixture(grid, mean, mean * mean / (variance - mean), counts);
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    // Each point of the grid stands for a gamma distribution about as wide as a step.
    constexpr double kShape = 12;
    const double point = grid[draw_index(count_of[i]->posterior, random)];
    inverse_[vertices[i]] = (kShape / point + mean) / (kShape + stray_links[vertices[i]]);
  }
}

}  // namespace uncertainsbm
