#include "core/starts/from_labels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/model/degrees.h"
#include "core/starts/affinities.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

std::vector<double> group_sizes(const Labels& labels, std::size_t k) {
  std::vector<double> sizes(k);
  for (const Group label : labels) sizes[label] += 1;
  return sizes;
}

// Scales what the groups' degrees do not explain, if it is weaker than `signal_to_noise`.
void raise_contrast(const Problem& problem, Model& model, double signal_to_noise) {
  const std::size_t k = model.k();
  const std::vector<double> unmixed = model.unmixed_factors(model.gamma);
  double contrast = 0.0;
  double most_boost = HUGE_VAL;
  const auto keep_positive = [&](double relative) {
    if (relative < 1) most_boost = std::min(most_boost, 0.9 / (1 - relative));
  };
  model.affinity.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (!model.sides.join(r, s)) return;
    const double expected = unmixed[r] * unmixed[s];
    contrast += model.gamma[r] * model.gamma[s] * std::pow(model.affinity[at] - 1, 2) /
                std::max(expected, 1.0);
    keep_positive(model.affinity[at] / expected);
  });
  for (std::size_t r = 0; r < model.rest.size(); ++r) {
    keep_positive(std::pow(model.rest[r] / unmixed[r], 2));
  }
  const double density = problem.network.density();
  // Two sides count each block twice, and signal crosses them in turn, unless twins pool it.
  const Sides& sides = problem.sides();
  const double across =
      std::sqrt(static_cast<double>(sides.size(0)) * static_cast<double>(sides.size(1)));
  const double reach = sides.two() ? across / (sides.tied() ? 1 : 2) : problem.vertices();
  const double found = contrast * problem.information.per_edge(1) * density * reach /
                       static_cast<double>(std::max<std::size_t>(k / sides.count(), 2) - 1);
  const double boost = std::sqrt(signal_to_noise / (found + 1e-12));
  model.scale_contrast(unmixed, std::max(std::min(boost, most_boost), 1.0));
  const double ceiling =
      std::min(k == sides.count() ? 1.0 : (0.95 + 0.05 * density) / density, 1e8);
  for (std::size_t at = 0; at < model.affinity.size(); ++at) {
    model.affinity[at] = std::min(model.affinity[at], ceiling);
  }
}

// Observed propensities already carry the differences in degree between groups.
void discount_propensities(const std::vector<double>& sizes, Start& start) {
  const std::size_t k = sizes.size();
  std::vector<double> mean(k);
  for (std::size_t vertex = 0; vertex < start.labels.size(); ++vertex) {
    const Group own = start.labels[vertex];
    mean[own] += static_cast<double>(start.propensity[vertex]) / sizes[own];
  }
  Model& model = start.model;
  model.affinity.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (mean[r] > 0 && mean[s] > 0) model.affinity[at] /= std::max(mean[r] * mean[s], 1e-6);
  });
  for (std::size_t r = 0; r < model.rest.size(); ++r) {
    if (mean[r] > 0) model.rest[r] /= std::max(mean[r], 1e-3);
  }
}

void apply_given_parameters(const Problem& problem, Model& model) {
  const ModelOptions& options = problem.options;
  const std::size_t k = model.communities();
  if (options.start_gamma.size() == k) {
    std::array<double, 2> total{};
    for (std::size_t r = 0; r < model.k(); ++r) {
      total[model.sides.of(r)] += model.gamma[r] = options.start_gamma[r % k];
    }
    for (std::size_t r = 0; model.sides.two() && r < model.k(); ++r) {
      model.gamma[r] /= total[model.sides.of(r)] + 1e-300;
    }
  }
  if (options.start_omega.size() != k * k) return;
  for (std::size_t i = 0; i < k * k; ++i) {
    const std::size_t from = i % k;
    const std::size_t to = model.sides.twin(i / k);
    if (!model.sides.join(from, to)) continue;
    model.affinity(to, from) =
        std::clamp(options.start_omega[i] / problem.network.density(), 1e-9, 1e9);
    if (model.sides.tied()) model.affinity(from, to) = model.affinity(to, from);
  }
}

}  // namespace

// Counts leave a vertex fewer plausible groups. With 35 groups, shortlists take a fifth as long.
bool takes_shortlists(const Problem& problem, std::size_t k) {
  return static_cast<double>(k) * (1 + 5 * problem.tempering) > tuning::kMostDenseGroups;
}

Start start_from_labels(const Problem& problem, Labels labels, std::size_t k, Degrees degrees,
                        bool sure) {
  Start start;
  Model& model = start.model;
  model.sides = SidedGroups(problem.sides(), labels, k);
  start.labels = model.sides.with_twins(std::move(labels));
  start.sparse = sure && takes_shortlists(problem, k);
  k += model.sides.offset();
  const std::vector<double> sizes = group_sizes(start.labels, k);
  model.degrees = degrees;
  std::array<double, 2> groups{};
  for (std::size_t r = 0; r < k; ++r) groups[model.sides.of(r)] += 1;
  for (std::size_t r = 0; r < k; ++r) {
    const std::size_t side = model.sides.of(r);
    const auto vertices = static_cast<double>(problem.sides().size(side));
    model.gamma.push_back((sizes[r] + 0.1) / (vertices + 0.1 * groups[side]));
  }
  guess_affinities(problem, start.labels, sizes, start.sparse && k > 2, model);
  raise_contrast(problem, model, tuning::kLeastSignalToNoise);
  if (degrees == Degrees::kObserved) {
    start.propensity = observed_propensities(problem);
    discount_propensities(sizes, start);
  }
  apply_given_parameters(problem, model);
  start.group_degree.assign(k, 1.0);
  if (degrees == Degrees::kLearned) {
    start.propensity = guess_propensities(problem, start.labels, k);
    model.prior = guess_prior(start.propensity);
    model.scale.assign(k, 1.0);
    start.group_degree = model.products(model.gamma);
    for (double& degree : start.group_degree) degree += 1e-3;
  }
  return start;
}

Start start_after(const Problem& problem, const Model& parent, Labels labels, std::size_t k,
                  bool sure) {
  Start start = start_from_labels(problem, std::move(labels), k, parent.degrees, sure);
  if (parent.degrees != Degrees::kLearned) return start;
  start.model.prior = parent.prior;
  double mean = 0.0;
  for (const PropensityComponent& part : start.model.prior) mean += part.weight * part.mean;
  for (PropensityComponent& part : start.model.prior) {
    part = {part.weight, part.mean / mean, std::min(part.shape, 100.0)};
  }
  return start;
}

Labels matched_to_given_omega(const Problem& problem, Labels labels, std::size_t k) {
  Model found;
  const SidedGroups& sides = found.sides = SidedGroups(problem.sides(), labels, k);
  const Labels groups = sides.with_twins(labels);
  const std::vector<double> sizes = group_sizes(groups, k + sides.offset());
  guess_affinities(problem, groups, sizes, false, found);
  std::vector<std::uint32_t> name(k);
  std::iota(name.begin(), name.end(), 0U);
  const auto gap = [&](std::size_t from, std::size_t to) {
    const double given =
        problem.options.start_omega[name[to] * k + name[from]] / problem.network.density();
    return std::pow(std::sqrt(given) - std::sqrt(found.affinity(from, sides.twin(to))), 2);
  };
  const auto misfit = [&](std::size_t r) {
    double sum = 0.0;
    for (std::size_t s = 0; s < k; ++s) {
      sum += (r == s ? 0.5 : 1) * sizes[r] * sizes[s] * (gap(s, r) + gap(r, s)) / 2;
    }
    return sum;
  };
  for (std::size_t round = 0; round < k; ++round) {
    problem.workers.checkpoint();
    bool swapped = false;
    for (std::size_t r = 0; r < k; ++r) {
      for (std::size_t s = r + 1; s < k; ++s) {
        const double before = misfit(r) + misfit(s);
        std::swap(name[r], name[s]);
        if (misfit(r) + misfit(s) < before) {
          swapped = true;
        } else {
          std::swap(name[r], name[s]);
        }
      }
    }
    if (!swapped) break;
  }
  for (std::uint32_t& label : labels) label = name[label];
  return labels;
}

}  // namespace uncertainsbm
