#include "core/model/m_step.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/model/pair_probability.h"

namespace uncertainsbm {
namespace {

// A twentieth of an edge draws each omega towards the density and keeps it from 0 and 1, where
// it would converge only in the limit and could never leave.
constexpr double kPseudoCount = 0.05;
constexpr double kLeastAffinity = 1e-7;
constexpr double kMostAffinity = 1e8;
constexpr double kMostOmega = 1 - 1e-5;
constexpr double kLeastShape = 0.3;
constexpr double kMostShape = 3000;

// The mean affinity of two vertices in different groups, propensities included.
double mean_between_groups(const Model& model, const Statistics& sweep) {
  double edges = 1e-9;
  double pairs = 1e-9;
  model.affinity.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (s >= r || !model.sides.between(r, s)) return;
    edges += model.affinity[at] * sweep.mass[r] * sweep.mass[s];
    pairs += sweep.count[r] * sweep.count[s];
  });
  const std::vector<double> rest_edges = model.rest_products(sweep.mass);
  const std::vector<double> rest_members = model.rest_sums(sweep.count);
  for (std::size_t r = 0; r < model.k(); ++r) {
    edges += sweep.mass[r] * rest_edges[r] / 2;
    pairs += sweep.count[r] * rest_members[r] / 2;
  }
  return edges / pairs;
}

}  // namespace

MStep::MStep(const Problem& problem, const Model& model)
    : problem_(problem),
      last_density_(model.affinity.filled(0.0)),
      last_step_(model.affinity.size() + model.rest.size()),
      pace_(last_step_.size(), 1.0) {}

double MStep::update(Model& model, const Statistics& sweep) {
  const ModelOptions& options = problem_.options;
  const std::size_t k = model.k();
  if (!options.fixed || options.start_gamma.empty()) {
    std::array<double, 2> total{};
    for (std::size_t r = 0; r < k; ++r) {
      // Of two twins, the one that receives is updated later.
      const double count = sweep.count[std::max(r, model.sides.twin(r))];
      total[model.sides.of(r)] += model.gamma[r] = count + 1e-6;
    }
    for (std::size_t r = 0; r < k; ++r) model.gamma[r] /= total[model.sides.of(r)];
  }
  const bool omega_is_fixed = options.fixes_omega();
  const double change = omega_is_fixed ? 0.0 : update_affinities(model, sweep);
  if (model.degrees != Degrees::kLearned) return change;

  if (!prior_settled_) update_prior(model, sweep);
  double prior_mean = 0.0;
  for (const PropensityComponent& part : model.prior) prior_mean += part.weight * part.mean;
  for (std::size_t r = 0; r < k; ++r) {
    // Letting the scale follow the propensities spares omega a slow drift against them.
    const double growth = (sweep.scale_pull[r] + 1) / (sweep.scale_weight[r] + 1);
    model.scale[r] =
        omega_is_fixed ? 1 / prior_mean : std::clamp(model.scale[r] * growth, 1e-3, 1e3);
  }
  return change;
}

// Raising a group's propensities is the same as raising its row of omega, but the two gradients
// come from different approximations. Left to disagree, they would chase each other for ever.
void MStep::align_with_propensities(const Model& model, const Statistics& sweep,
                                    BlockTable& gradient) const {
  constexpr int kRounds = 8;
  const std::size_t k = model.k();
  const double* mass = sweep.mass.data();
  const auto edges = [&](std::size_t r, std::size_t s, std::size_t at) {
    if (!model.sides.join(r, s)) return 0.0;
    return problem_.network.density() * model.affinity[at] * mass[r] * mass[s] + kPseudoCount;
  };
  std::vector<double> excess(k);
  for (int round = 0; round < kRounds; ++round) {
    for (std::size_t r = 0; r < k; ++r) {
      double row = sweep.scale_weight[r] - sweep.scale_pull[r];
      double row_edges = 1e-300;
      gradient.for_row(r, [&](std::size_t s, std::size_t at) {
        row += gradient[at];
        row_edges += edges(r, s, at);
      });
      excess[r] = row / row_edges / 2;
    }
    gradient.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
      gradient[at] -= edges(r, s, at) * (excess[r] + excess[s]);
    });
  }
}

double MStep::update_affinities(Model& model, const Statistics& sweep) {
  const double density = problem_.network.density();
  const double* mass = sweep.mass.data();
  const double* square_mass = sweep.square_mass.data();
  const auto mean = [&](const double* sums, std::size_t r, std::size_t s) {
    const double* count = sweep.count.data();
    return (sums[r] + 1e-9) / (count[r] + 1e-9) * (sums[s] + 1e-9) / (count[s] + 1e-9);
  };
  // With hubs omega has no ceiling to keep from.
  const auto odds = [&](double affinity) {
    return model.hubs() ? 0.0 : 1 / (1 - std::min(affinity * density, kMostOmega)) - 1;
  };
  const double pooled = model.pooling > 0 ? mean_between_groups(model, sweep) : 1.0;
  const auto pooling = [&](std::size_t r, std::size_t s) {
    return model.sides.between(r, s) ? model.pooling : 0.0;
  };
  BlockTable gradient = sweep.gradient;
  gradient.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (!model.sides.join(r, s)) return;
    const double relative = model.affinity[at] * mean(mass, r, s);
    gradient[at] +=
        kPseudoCount * ((1 - relative) / (1 + relative) - odds(model.affinity[at]) + odds(1)) +
        pooling(r, s) * (1 - relative / pooled);
  });
  if (model.degrees == Degrees::kLearned) align_with_propensities(model, sweep, gradient);

  double moved = update_rest(model, sweep, pooled);
  gradient.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (s < r || !model.sides.join(r, s)) return;
    const double affinity = model.affinity[at];
    const double pairs = sweep.pairs(model.sides, r, s);
    const double usual = model.hubs() ? std::min(affinity * std::sqrt(mean(square_mass, r, s)),
                                                 kLinearPrior / density)
                                      : affinity;
    const double information = density * affinity * pairs * problem_.information.per_edge(usual) +
                               kPseudoCount * std::pow(1 + odds(affinity), 2) +
                               pooling(r, s) * affinity * mean(mass, r, s) / pooled;
    const double ceiling = model.hubs() ? 4 / mean(mass, r, s) : 1 - 0.1 / (1 + odds(affinity));
    const double step = paced(at, gradient[at] / information);
    const double next = std::clamp(std::min(affinity * (1 + step), ceiling / density),
                                   kLeastAffinity, kMostAffinity);
    model.affinity[at] = model.affinity[gradient.mirror(at)] = next;
    // Learned propensities can make up for a change of omega, which then moves no posterior.
    const double density_now = affinity * mean(mass, r, s);
    const double growth = model.degrees == Degrees::kLearned
                              ? std::exchange(last_density_[at], density_now) / density_now
                              : next / affinity;
    moved += (r == s ? 1 : 2) * information * std::pow(growth - 1, 2);
  });
  return std::sqrt(moved / (2 * density * problem_.network.possible_pairs() + 1));
}

// A group's blocks of the rest step together, and share one pseudo-count. Each has two factors, so
// a factor takes the root of the step. Returns the squared steps, weighed by the edges they move.
double MStep::update_rest(Model& model, const Statistics& sweep, double pooled) {
  if (model.rest.empty()) return 0.0;
  std::vector<double> mean(model.k());
  for (std::size_t r = 0; r < model.k(); ++r) {
    mean[r] = (sweep.mass[r] + 1e-9) / (sweep.count[r] + 1e-9);
  }
  const std::vector<double> blocks = model.rest_sums(std::vector<double>(model.k(), 1.0));
  const std::vector<double> reach = model.rest_products(sweep.mass);
  const std::vector<double> relatives = model.rest_products(mean);
  double moved = 0.0;
  for (std::size_t r = 0; r < model.k(); ++r) {
    if (blocks[r] == 0) continue;
    const double relative = mean[r] * relatives[r] / blocks[r];
    const double prior = model.pooling * blocks[r];
    const double gradient = sweep.rest_gradient[r] + prior * (1 - relative / pooled) +
                            kPseudoCount * (1 - relative) / (1 + relative);
    const double edges = problem_.network.density() * sweep.mass[r] * reach[r] *
                         problem_.information.per_edge(relative);
    const double step = paced(model.affinity.size() + r,
                              gradient / (edges + prior * relative / pooled + kPseudoCount));
    const double square = model.rest[r] * model.rest[r];
    const double next = std::clamp(square * (1 + step), kLeastAffinity, kMostAffinity);
    model.rest[r] = std::sqrt(next);
    moved += edges * std::pow(next / square - 1, 2);
  }
  return moved;
}

bool MStep::lower_contrast(Model& model, const Statistics& sweep) {
  if (problem_.options.fixes_omega()) return false;
  model.scale_contrast(model.unmixed_factors(sweep.mass), 0.5);
  std::fill(pace_.begin(), pace_.end(), 0.5);
  return true;
}

double MStep::paced(std::size_t at, double step) {
  const double turn = step * last_step_[at];
  double& pace = pace_[at];
  // A step that left this share of the way undone was too short by that share.
  if (turn > 0) pace = std::min(pace / (1 - std::clamp(step / last_step_[at], 0.15, 0.35)), 2.0);
  if (turn < 0) pace = std::max(std::min(pace, 1.4) / 2, 1e-3);
  last_step_[at] = step;
  return std::clamp(pace * step, -0.75, 2.0);
}

void MStep::update_prior(Model& model, const Statistics& sweep) {
  const double n = problem_.vertices();
  double pull = 0.0;
  double weight = 0.0;
  for (std::size_t c = 0; c < kComponents; ++c) {
    pull += model.prior[c].shape * sweep.components[c].mean_ratio;
    weight += model.prior[c].shape * sweep.components[c].members;
  }
  double gain = 0.0;
  for (std::size_t c = 0; c < kComponents; ++c) {
    PropensityComponent& part = model.prior[c];
    const double members = sweep.components[c].members + 0.01;
    const double shape_information = sweep.components[c].shape_information / 2 + 0.5;
    const double learned = std::sqrt(2 * shape_information / (members + 1));

    const double drift =
        std::log((sweep.components[c].mean_ratio + 0.01 * pull / weight) / members * weight / pull);
    const double mean_step = std::clamp(drift / std::max(learned, 0.3), -1.0, 1.0);
    const double widening =
        std::clamp(-sweep.components[c].shape_gradient / shape_information / 2, -0.5, 1.0);
    const double shape = std::clamp(part.shape / (1 + widening), kLeastShape, kMostShape);
    const double share = members / (n + 0.01 * kComponents);

    gain +=
        members * (part.shape * drift * mean_step + std::pow(std::log(share / part.weight), 2)) +
        sweep.components[c].shape_gradient * std::log(shape / part.shape);
    part = {share, std::clamp(part.mean * std::exp(mean_step), 1e-4, 1e6), shape};
  }
  // Overlapping components trade members for ever, to no effect on the groups.
  ++prior_updates_;
  prior_settled_ =
      prior_updates_ >= 3 && gain < problem_.negligible_gain() * (1 + prior_updates_ / 10.0);
}

}  // namespace uncertainsbm
