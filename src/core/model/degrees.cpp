#include "core/model/degrees.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/tabulate.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

struct Moments {
  double count = 1e-9;
  double sum = 0.0;
  double squares = 0.0;
  double noise = 0.0;

  void add(double value) {
    count += 1;
    sum += value;
    squares += value * value;
  }
  [[nodiscard]] double mean() const { return sum / count; }
  [[nodiscard]] double scatter() const { return std::max(squares - sum * mean(), 0.0); }
};

// Labels may be those of the graph's own vertices. Twins are counted apart.
std::vector<Moments> moments_by_group(const Problem& problem, const Labels& labels, std::size_t k) {
  const Sides& sides = problem.sides();
  std::vector<Moments> groups(sides.count() * k);
  for (std::size_t vertex = 0; vertex < problem.strength.size(); ++vertex) {
    const std::size_t side = sides.of(vertex);
    Moments& group =
        groups[side * k + labels[vertex < labels.size() ? vertex : sides.twin(vertex)]];
    const auto strength = static_cast<double>(problem.strength[vertex]);
    group.add(strength);
    group.noise += static_cast<double>(problem.strength_noise[vertex]) -
                   strength * strength / sides.partners(side);
  }
  return groups;
}

}  // namespace

double dispersion(const Problem& problem, const Labels& labels, std::size_t k) {
  double scatter = 0.0;
  double noise = 1e-30;
  for (const Moments& group : moments_by_group(problem, labels, k)) {
    scatter += group.scatter();
    noise += std::max(group.noise, 0.0);
  }
  return scatter / noise;
}

std::vector<float> observed_propensities(const Problem& problem) {
  std::vector<float> propensities(problem.strength.size());
  for (std::size_t vertex = 0; vertex < propensities.size(); ++vertex) {
    const double others = problem.sides().partners(problem.sides().of(vertex));
    const double sum =
        static_cast<double>(problem.strength[vertex]) + problem.network.unlisted() * others;
    propensities[vertex] = static_cast<float>(sum / (problem.network.density() * others));
  }
  return propensities;
}

std::vector<float> guess_propensities(const Problem& problem, const Labels& labels, std::size_t k) {
  const std::vector<Moments> groups = moments_by_group(problem, labels, k);
  const double information = std::min(problem.information.per_edge(1), 1.0);
  // A guess is linear in a vertex's strength, with a slope for each side and group.
  std::vector<double> slope(groups.size());
  for (std::size_t i = 0; i < groups.size(); ++i) {
    // Noise adds a constant to each strength, and leaves this much for each unit of propensity.
    const double partners = problem.sides().partners(i / k);
    const double degree = problem.network.density() * partners;
    const double constant = degree - problem.network.unlisted() * partners - information * degree;
    const double unit = std::max(groups[i].mean() - constant, 0.1 * information * degree) + 1e-30;
    slope[i] = std::clamp(1 - groups[i].noise / (groups[i].scatter() + 1e-30), 0.05, 0.95) / unit;
  }
  std::vector<float> propensities =
      tabulate(labels.size(), problem.workers, [&](std::size_t vertex) {
        const std::size_t i = problem.sides().of(vertex) * k + labels[vertex];
        const double excess = static_cast<double>(problem.strength[vertex]) - groups[i].mean();
        return static_cast<float>(std::clamp(1 + slope[i] * excess, 0.1, problem.vertices()));
      });
  std::vector<Moments> guessed(k);
  for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
    guessed[labels[vertex]].add(static_cast<double>(propensities[vertex]));
  }
  problem.workers.for_indices(labels.size(), [&](std::size_t vertex) {
    propensities[vertex] /= static_cast<float>(guessed[labels[vertex]].mean());
  });
  return propensities;
}

PropensityPrior guess_prior(const std::vector<float>& propensities) {
  constexpr std::size_t kSample = 4096;
  std::vector<float> sample;
  for (std::size_t vertex = 0; vertex < propensities.size();
       vertex += propensities.size() / kSample + 1) {
    sample.push_back(propensities[vertex]);
  }
  std::sort(sample.begin(), sample.end());
  constexpr std::array<double, kComponents + 1> kQuantiles = {0.0, 0.7, 0.96, 1.0};
  const auto last = static_cast<double>(sample.size() - 1);
  PropensityPrior prior;
  for (std::size_t c = 0; c < kComponents; ++c) {
    Moments logs;
    for (auto i = static_cast<std::size_t>(kQuantiles[c] * last);
         i <= static_cast<std::size_t>(kQuantiles[c + 1] * last); ++i) {
      logs.add(std::log(static_cast<double>(sample[i])));
    }
    const double variance = logs.scatter() / logs.count;
    prior[c] = {kQuantiles[c + 1] - kQuantiles[c], std::exp(logs.mean() + variance / 2),
                std::max(1 / (1.5 * variance + 0.01), 0.5)};
  }
  return prior;
}

bool may_have_hubs(const Problem& problem, const Labels& labels, std::size_t k) {
  return problem.options.degree_corrected &&
         dispersion(problem, labels, k) > 1 + tuning::kHubSigmas / std::sqrt(problem.vertices());
}

double degree_price(const Problem& problem, const Model& model) {
  // Schwarz's price, but for the share that each vertex's stickiness would claim anyway.
  if (model.degrees == Degrees::kObserved)
    return (1 - problem.tempering) * problem.vertices() * std::log(problem.vertices()) / 2;
  if (model.degrees == Degrees::kEqual) return 0.0;
  // Few vertices cannot tell a spread of degrees from a core, and the spread claims less.
  const double prior = std::max(4.5 * std::log(problem.vertices() / 50), 2.0);
  // The prior is learned only so far, and a further group must gain more than finishing it would.
  return prior + static_cast<double>(model.communities() - problem.sides().fewest_groups()) *
                     problem.negligible_gain();
}

}  // namespace uncertainsbm
