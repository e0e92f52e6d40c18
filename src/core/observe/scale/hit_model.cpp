#include "core/observe/scale/hit_model.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

#include "core/observe/logistic.h"

namespace uncertainsbm {
namespace {

// EM stops when no parameter moves by this share, or after this many visits to cells.
constexpr double kPrecision = 1e-7;
constexpr std::size_t kMostVisits = 2'000'000;

// The expected counts of an E-step. Half a hit and half a miss keep each rate from 0 and 1.
struct Counts {
  void add(const Outcome& outcome, double count, double real) {
    edge_hits += count * real * outcome.hits;
    edge_trials += count * real * outcome.trials;
    other_hits += count * (1 - real) * outcome.hits;
    other_trials += count * (1 - real) * outcome.trials;
    // A pair that was never tried would only slow the steps.
    if (outcome.trials > 0) {
      edges += count * real;
      pairs += count;
    }
  }

  [[nodiscard]] HitModel model() const {
    return {{edge_hits / edge_trials, other_hits / other_trials},
            std::clamp(edges / pairs, 1e-15, 1 - 1e-9)};
  }

  double edge_hits = 0.5;
  double edge_trials = 1.0;
  double other_hits = 0.5;
  double other_trials = 1.0;
  double edges = 0.0;
  double pairs = 1e-300;
};

bool agree(const HitModel& a, const HitModel& b) {
  const auto close = [](double x, double y) { return std::abs(x - y) <= kPrecision * x; };
  return close(a.density, b.density) && close(a.rates.true_positive, b.rates.true_positive) &&
         close(a.rates.false_positive, b.rates.false_positive);
}

// Priors fitted at other rates have another contrast. It is right when (x - 1) / prior averages 0
// over the edges, as x - 1 does over all pairs. This takes one Newton step towards that.
struct Contrast {
  [[nodiscard]] double prior(double relative) const { return 1 + value * (relative - 1); }
  void add(double relative, double edges) {
    const double term = (relative - 1) / prior(relative);
    slope += edges * term;
    curvature += edges * term * term;
    least = std::min(least, relative);
  }
  void step() {
    const double most = (1 - 1e-6) / std::max(1 - least, 1e-3);
    const double next = value + std::exchange(slope, 0.0) / std::exchange(curvature, 1e-9);
    value = std::clamp(next, value / 2, (value + most) / 2);
  }

  double value = 1 - 1e-6;
  double slope = 0.0;
  double curvature = 1e-9;
  double least = 1.0;
};

// Pairs without a hit take the mean prior, as the unlisted ones must. That costs no bias.
HitModel converge(const HitData& data, const std::vector<PriorCell>& cells, HitModel model,
                  bool learns_rates, Workers& workers) {
  Contrast contrast;
  std::vector<double> ratio(data.listed.size());
  for (std::size_t step = 0; step < 100 + kMostVisits / (cells.size() + 100); ++step) {
    workers.checkpoint();
    for (std::size_t i = 0; i < ratio.size(); ++i) {
      const double log_ratio = model.log_ratio(data.listed[i].hits, data.listed[i].trials);
      ratio[i] = std::exp(std::clamp(log_ratio, -300.0, 300.0));
    }
    Counts counts;
    for (const PriorCell& cell : cells) {
      const Outcome& outcome = data.listed[cell.level];
      const double relative = outcome.hits > 0 ? cell.prior : 1.0;
      const double prior = std::min(model.density * contrast.prior(relative), 1 - 1e-9);
      const double real = prior * ratio[cell.level] / (prior * ratio[cell.level] + 1 - prior);
      counts.add(outcome, cell.pairs, real);
      contrast.add(relative, cell.pairs * real);
    }
    for (const Outcome& outcome : data.unlisted(model)) {
      counts.add(outcome, outcome.pairs, model.probability(0, outcome.trials));
    }
    contrast.step();
    HitModel next = counts.model();
    if (!learns_rates) next.rates = model.rates;
    if (agree(std::exchange(model, next), next)) break;
  }
  return model;
}

std::vector<PriorCell> cells_without_structure(const HitData& data) {
  std::vector<PriorCell> cells;
  cells.reserve(data.listed.size());
  for (std::size_t i = 0; i < data.listed.size(); ++i)
    cells.push_back({i, data.listed[i].pairs, 1});
  return cells;
}

double log_likelihood(const HitData& data, const HitModel& model) {
  double sum = 0.0;
  for (const std::vector<Outcome>& outcomes : {data.listed, data.unlisted(model)}) {
    for (const auto& [hits, trials, pairs] : outcomes) {
      const double rate = model.rates.false_positive;
      const double odds = logit(model.density) + model.log_ratio(hits, trials);
      sum += pairs * (hits * std::log(rate) + (trials - hits) * std::log1p(-rate) +
                      std::log1p(-model.density) + std::max(odds, 0.0) +
                      std::log1p(std::exp(-std::abs(odds))));
    }
  }
  return sum;
}

// The likelihood cannot tell the two kinds of pair apart: edges are those that are seen more.
HitModel with_edges_seen_more(const HitModel& model) {
  const auto [true_positive, false_positive] = model.rates;
  if (true_positive >= false_positive) return model;
  return {{false_positive, true_positive}, 1 - model.density};
}

}  // namespace

double HitModel::log_ratio(double hits, double trials) const {
  return hits * std::log(rates.true_positive / rates.false_positive) +
         (trials - hits) * (std::log1p(-rates.true_positive) - std::log1p(-rates.false_positive));
}

double HitModel::probability(double hits, double trials) const {
  return logistic(logit(density) + log_ratio(hits, trials));
}

// For each pair that was seen in so many trials, there are P(no hit) / P(a hit) that were not.
std::vector<Outcome> HitData::unlisted(const HitModel& model) const {
  if (unlisted_trials) return {{0, *unlisted_trials, unlisted_pairs}};
  std::map<double, double> seen;
  for (const Outcome& outcome : listed) {
    if (outcome.hits > 0) seen[outcome.trials] += outcome.pairs;
  }
  std::vector<Outcome> outcomes;
  double total = 0.0;
  for (const auto& [trials, pairs] : seen) {
    const double hit =
        -model.density * std::expm1(trials * std::log1p(-model.rates.true_positive)) -
        (1 - model.density) * std::expm1(trials * std::log1p(-model.rates.false_positive));
    outcomes.push_back({0, trials, pairs * std::max(1 - hit, 1e-100) / hit});
    total += outcomes.back().pairs;
  }
  for (Outcome& outcome : outcomes) outcome.pairs *= unlisted_pairs / total;
  return outcomes;
}

HitModel fit_hits(const HitData& data, Workers& workers) {
  const std::vector<PriorCell> cells = cells_without_structure(data);
  HitModel best;
  double best_value = -HUGE_VAL;
  // A start takes a pair's share of hits, to one of these powers, for its probability.
  for (const double power : {0.1, 1.0, 4.0}) {
    Counts counts;
    for (const Outcome& outcome : data.listed) {
      counts.add(outcome, outcome.pairs,
                 std::pow(outcome.hits / std::max(outcome.trials, 1.0), power));
    }
    for (const Outcome& outcome : data.unlisted({{1e-3, 1e-3}, 0.5})) {
      counts.add(outcome, outcome.pairs, 0.0);
    }
    const HitModel model = converge(data, cells, counts.model(), true, workers);
    const double value = log_likelihood(data, model);
    if (value > best_value) {
      best = model;
      best_value = value;
    }
  }
  return with_edges_seen_more(best);
}

HitModel refit_hits(const HitData& data, const std::vector<PriorCell>& cells, HitModel start,
                    Workers& workers) {
  const HitModel model = with_edges_seen_more(converge(data, cells, start, true, workers));
  // The engines divide by the mean probability, so the density must be just that.
  return converge(data, cells_without_structure(data), model, false, workers);
}

}  // namespace uncertainsbm
