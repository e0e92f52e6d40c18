#include "core/starts/from_labels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/model/degrees.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

std::vector<double> group_sizes(const Labels& labels, std::size_t k) {
  std::vector<double> sizes(k);
  for (const Group label : labels) sizes[label] += 1;
  return sizes;
}

// For each two groups, over ordered pairs of vertices: the listed scores above the unlisted one.
struct BlockSums {
  BlockSums(const Problem& problem, const Labels& labels, std::size_t k, const SidedGroups& sides)
      : scores(k) {
    const Network& network = problem.network;
    const auto sum_over = [&](std::size_t begin, std::size_t end) {
      GroupTable sums(k);
      double squares = 0.0;
      for (std::size_t pair = begin; pair < end; ++pair) {
        const Group r = labels[network.pairs()[pair].low];
        const Group s = labels[network.pairs()[pair].high];
        const double excess = network.probabilities()[pair] - network.unlisted();
        sums(r, s) += excess;
        squares +=
            static_cast<double>(sides.between(r, s)) * excess * excess / problem.weight_of(pair);
      }
      return std::pair(std::move(sums), squares);
    };
    const std::size_t pairs = k > 1 ? network.pairs().size() : 0;
    for (const auto& [sums, squares] :
         problem.workers.map_ranges(pairs, Workers::kCheapPiece + 16 * k * k, sum_over)) {
      for (std::size_t i = 0; i < k * k; ++i) scores.data()[i] += sums.data()[i];
      squares_between += squares;
    }
    for (std::size_t r = 0; r < k; ++r) {
      for (std::size_t s = r; s < k; ++s) scores(s, r) = scores(r, s) += scores(s, r);
    }
  }

  GroupTable scores;
  double squares_between = 0.0;
};

// A block's mean score moves only by the information fraction of its affinity; this undoes that.
GroupTable block_affinities(const Problem& problem, const BlockSums& sums,
                            const std::vector<double>& sizes, const SidedGroups& sides) {
  const std::size_t k = sizes.size();
  const double density = problem.network.density();
  const double information = std::max(problem.information.per_edge(1), 1e-6);
  GroupTable affinity(k, 1.0);
  for (std::size_t r = 0; k > 1 && r < k; ++r) {
    for (std::size_t s = r; s < k; ++s) {
      const double pairs = sizes[r] * (sizes[s] - (sides.between(r, s) ? 0 : 1));
      if (!sides.join(r, s)) affinity(r, s) = affinity(s, r) = 0;
      if (!sides.join(r, s) || pairs <= 0) continue;
      const double ratio = (problem.network.unlisted() + sums.scores(r, s) / pairs) / density;
      affinity(r, s) = affinity(s, r) = std::max(1 + (ratio - 1) / information, 0.1 * ratio + 0.01);
    }
  }
  return affinity;
}

// Most pairs of small groups share too few edges to tell their omega. They borrow from the others
// through a gamma prior, whose shape follows from how much the blocks vary beyond chance.
void pool_affinities(const Problem& problem, const BlockSums& sums,
                     const std::vector<double>& sizes, Model& model) {
  const auto for_each_two = [&](const auto& visit) {
    for (std::size_t r = 0; r < sizes.size(); ++r) {
      for (std::size_t s = 0; s < r; ++s) {
        if (model.sides.between(r, s)) visit(r, s, sizes[r] * sizes[s]);
      }
    }
  };
  double all_pairs = 1e-9;
  double all_scores = 0.0;
  for_each_two([&](std::size_t r, std::size_t s, double pairs) {
    all_pairs += pairs;
    all_scores += sums.scores(r, s);
  });
  const double density = problem.network.density();
  const double information = std::min(problem.information.per_edge(1), 1.0);
  const double ratio = (problem.network.unlisted() + all_scores / all_pairs) / density;
  const double pooled = std::max(1 + (ratio - 1) / information, 0.1 * ratio + 0.01);
  double scatter = -sums.squares_between;
  double scale = 0.0;
  for_each_two([&](std::size_t r, std::size_t s, double pairs) {
    scatter += std::pow(sums.scores(r, s) - pairs * all_scores / all_pairs, 2);
    scale += std::pow(information * density * pooled * pairs, 2);
  });
  model.pooling = scale / std::max(scatter, 1e-3 * scale + 1e-300);
  for_each_two([&](std::size_t r, std::size_t s, double pairs) {
    const double own = information * density * pooled * pairs + 1e-300;
    model.affinity(s, r) = model.affinity(r, s) =
        (own * model.affinity(r, s) + model.pooling * pooled) / (own + model.pooling);
  });
}

// Scales what the groups' degrees do not explain, if it is weaker than `signal_to_noise`.
void raise_contrast(const Problem& problem, Model& model, double signal_to_noise) {
  const std::size_t k = model.k();
  const GroupTable expected = without_mixing(model, model.gamma.data());
  double contrast = 0.0;
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t s = 0; s < k; ++s) {
      if (!model.sides.join(r, s)) continue;
      contrast += model.gamma[r] * model.gamma[s] * std::pow(model.affinity(r, s) - 1, 2) /
                  std::max(expected(r, s), 1.0);
    }
  }
  const double density = problem.network.density();
  // Two sides count each block twice, and signal crosses them in turn, unless twins pool it.
  const Sides& sides = problem.sides();
  const double across =
      std::sqrt(static_cast<double>(sides.size(0)) * static_cast<double>(sides.size(1)));
  const double reach = sides.two() ? across / (sides.tied() ? 1 : 2) : problem.vertices();
  const double found = contrast * problem.information.per_edge(1) * density * reach /
                       static_cast<double>(std::max<std::size_t>(k / sides.count(), 2) - 1);
  const double boost = std::max(std::sqrt(signal_to_noise / (found + 1e-12)), 1.0);
  double most_boost = boost;
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t s = 0; s < k; ++s) {
      if (!model.sides.join(r, s)) continue;
      const double relative = model.affinity(r, s) / expected(r, s);
      if (relative < 1) most_boost = std::min(most_boost, 0.9 / (1 - relative));
    }
  }
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t s = 0; s < k; ++s) {
      double& affinity = model.affinity(r, s);
      affinity = expected(r, s) + std::max(most_boost, 1.0) * (affinity - expected(r, s));
      affinity =
          std::min({affinity, k == sides.count() ? 1.0 : (0.95 + 0.05 * density) / density, 1e8});
    }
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
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t s = 0; s < k; ++s) {
      if (mean[r] > 0 && mean[s] > 0)
        start.model.affinity(r, s) /= std::max(mean[r] * mean[s], 1e-6);
    }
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
  const BlockSums sums(problem, start.labels, k, model.sides);
  model.degrees = degrees;
  std::array<double, 2> groups{};
  for (std::size_t r = 0; r < k; ++r) groups[model.sides.of(r)] += 1;
  for (std::size_t r = 0; r < k; ++r) {
    const std::size_t side = model.sides.of(r);
    const auto vertices = static_cast<double>(problem.sides().size(side));
    model.gamma.push_back((sizes[r] + 0.1) / (vertices + 0.1 * groups[side]));
  }
  model.affinity = block_affinities(problem, sums, sizes, model.sides);
  if (start.sparse && k > 2) pool_affinities(problem, sums, sizes, model);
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
    start.group_degree.assign(k, 1e-3);
    for (std::size_t i = 0; i < k * k; ++i) {
      start.group_degree[i / k] += model.affinity.data()[i] * model.gamma[i % k];
    }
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
  const SidedGroups sides(problem.sides(), labels, k);
  const Labels groups = sides.with_twins(labels);
  const std::vector<double> sizes = group_sizes(groups, k + sides.offset());
  const GroupTable found =
      block_affinities(problem, BlockSums(problem, groups, sizes.size(), sides), sizes, sides);
  std::vector<std::uint32_t> name(k);
  std::iota(name.begin(), name.end(), 0U);
  const auto gap = [&](std::size_t from, std::size_t to) {
    const double given =
        problem.options.start_omega[name[to] * k + name[from]] / problem.network.density();
    return std::pow(std::sqrt(given) - std::sqrt(found(from, sides.twin(to))), 2);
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
