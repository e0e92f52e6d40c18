#include "core/observe/sources/source_scale.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/observe/sources/backing.h"
#include "core/support/tabulate.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// A refit is worth its time if the probabilities would move by this much on average.
constexpr double kSettled = 0.01;

ErrorCorrelation mean_errors(const Readings& readings, const std::vector<double>& weights) {
  ErrorCorrelation mean{0.0, 0.0, 0.0};
  double total = 0.0;
  for (std::size_t source = 0; source < readings.size(); ++source) {
    const Reading& reading = readings.each[source];
    // A plain list shows nothing of its errors.
    if (!reading.varies) continue;
    const double weight = weights[source] * static_cast<double>(reading.pairs);
    mean.dispersion += weight * reading.errors.dispersion;
    mean.correlation += weight * reading.errors.correlation;
    mean.tempering += weight * reading.errors.tempering;
    total += weight;
  }
  if (total == 0) return {};
  return {mean.dispersion / total, mean.correlation / total, mean.tempering / total};
}

}  // namespace

SourceScale::SourceScale(const Network& all, const std::vector<Source>& sources, Workers& workers)
    : all_(all), workers_(workers), readings_(std::make_shared<Readings>(all, sources, workers)) {
  trust = 0;
  unlisted = all.unlisted();
  const std::optional<std::vector<double>> backing = backing_weights(all, *readings_, workers);
  weights_ = backing.value_or(std::vector(sources.size(), 1.0));
  errors_ = mean_errors(*readings_, weights_);
  if (backing) {
    classes_.emplace(all, *readings_, workers);
    independence_ = 1 - errors_.correlation;
  }
  probabilities = combined();
}

double SourceScale::weighed(std::size_t source, std::size_t pair) const {
  const auto first = static_cast<double>(readings_->each[source].probability[pair]);
  return weights_[source] * std::min(first, tuning::kMostScore);
}

// -Inf for a pair that only sources without any weight list, or none. If `parts` is given, it gets
// each source's part of the log odds above the baseline.
double SourceScale::log_odds(std::size_t pair, double baseline, double* parts) const {
  const Readings& readings = *readings_;
  const Pair ends = all_.pairs()[pair];
  const auto hazard_of = [&](std::size_t source) {
    return -readings.share(source, pair, ends) * std::log1p(-weighed(source, pair));
  };
  double hazard = 0.0;
  double independent = classes_ ? classes_->prior_log_odds() : 0.0;
  double listings = 0.0;
  for (std::size_t source = 0; source < readings.size(); ++source) {
    const double share = readings.share(source, pair, ends);
    if (share == 0) continue;
    const double evidence = classes_ ? share * classes_->evidence(source, pair) : 0.0;
    independent += evidence;
    if (parts != nullptr) parts[source] = independence_ * evidence;
    if (!readings.each[source].lists(pair)) continue;
    listings += share;
    hazard += hazard_of(source);
  }
  if (listings == 0) return -HUGE_VAL;
  const double any = independence_ < 1 ? bounded_logit(-std::expm1(-hazard)) : 0.0;
  for (std::size_t source = 0; parts != nullptr && source < readings.size(); ++source) {
    if (!readings.each[source].lists(pair)) continue;
    const double even = readings.share(source, pair, ends) / listings;
    // To be a candidate at all speaks for a pair.
    if (classes_) parts[source] += independence_ * even * (classes_->prior_log_odds() - baseline);
    parts[source] +=
        (1 - independence_) * (hazard > 0 ? hazard_of(source) / hazard : even) * (any - baseline);
  }
  if (hazard == 0 && independence_ < 1) return -HUGE_VAL;
  return independence_ * independent + (1 - independence_) * any;
}

// No partner is shared across two sides.
double SourceScale::surroundings(std::size_t pair) const {
  if (!classes_ || all_.sides().two()) return 0.0;
  double sum = 0.0;
  double total = 0.0;
  for (std::size_t source = 0; source < weights_.size(); ++source) {
    const double weight =
        weights_[source] / readings_->copies.col(static_cast<Eigen::Index>(source)).sum();
    sum += weight * static_cast<double>(readings_->each[source].closeness[pair]);
    total += weight;
  }
  return (1 - independence_) * tuning::kClosenessPower *
         std::log(std::min(sum / total + tuning::kLeastOverlap, 1.0));
}

std::vector<double> SourceScale::combined() const {
  return tabulate(all_.pairs().size(), workers_, [&](std::size_t pair) {
    const double own = log_odds(pair, 0.0, nullptr);
    return std::isfinite(own) ? logistic(own + surroundings(pair)) : unlisted;
  });
}

double SourceScale::restoring_shift() const {
  double wanted = 0.0;
  std::vector<double> odds;
  for (std::size_t pair = 0; independence_ < 1 && pair < probabilities.size(); ++pair) {
    const double own = log_odds(pair, 0.0, nullptr);
    if (!std::isfinite(own)) continue;
    wanted += logistic(own);
    odds.push_back(std::exp(bounded_logit(probabilities[pair])));
  }
  // The sum is concave in the factor, so Newton's steps settle from below.
  double factor = 1.0;
  for (double growth = 1.0; growth > 1e-4;) {
    double sum = 0.0;
    double slope = 1e-9;
    for (const double own : odds) {
      const double probability = factor * own / (1 + factor * own);
      sum += probability;
      slope += probability * (1 - probability);
    }
    growth = (wanted - sum) / slope;
    if (growth > 1e-4) factor *= 1 + growth;
  }
  return std::log(factor);
}

// Groups witness for an edge only where false pairs do not follow them too.
bool SourceScale::can_learn() const { return independence_ > 0.5; }

bool SourceScale::learn(const PairPriors& priors) {
  if (!classes_) return false;
  LatentClass before = *classes_;
  classes_->refit(priors, workers_);
  std::vector<double> next = combined();
  double moved = 0.0;
  for (std::size_t pair = 0; pair < next.size(); ++pair)
    moved += std::abs(next[pair] - probabilities[pair]);
  const bool moves = moved > kSettled * static_cast<double>(next.size());
  if (moves) {
    probabilities = std::move(next);
  } else {
    classes_ = std::move(before);
  }
  return moves;
}

SourceReport SourceScale::report_on(std::size_t source) const {
  const Reading& reading = readings_->each[source];
  const Sides& sides = all_.sides();
  SourceReport report;
  report.pairs = reading.pairs;
  for (std::size_t vertex = 0; vertex < sides.graph_vertices(); ++vertex)
    report.vertices += reading.measured[vertex] + reading.measured[sides.twin(vertex)] > 0 ? 1 : 0;
  double sum = 0.0;
  double squares = 0.0;
  for (std::size_t pair = 0; pair < all_.pairs().size(); ++pair) {
    if (!reading.lists(pair)) continue;
    const double alone = logistic((classes_ ? independence_ * classes_->alone(source, pair) : 0.0) +
                                  (1 - independence_) * bounded_logit(weighed(source, pair)));
    sum += alone;
    squares += alone * alone;
  }
  report.reliability = squares / sum;
  for (std::size_t other = source; other-- > 0;) {
    if (readings_->copy(source, other) > 0.5) report.copy_of = static_cast<int>(other);
  }
  report.contribution.resize(all_.pairs().size());
  return report;
}

SourcesReport SourceScale::report() const {
  const std::size_t count = readings_->size();
  SourcesReport report;
  for (std::size_t source = 0; source < count; ++source) report.each.push_back(report_on(source));
  const auto distinct = std::count_if(report.each.begin(), report.each.end(), [](const auto& one) {
    return one.pairs > 0 && one.copy_of < 0;
  });
  report.unrelated = !classes_ && distinct > 1;
  report.shift = restoring_shift();
  report.baseline =
      bounded_logit(all_.with_probabilities(probabilities.data(), unlisted).density());
  workers_.for_ranges(all_.pairs().size(), Workers::kCheapPiece, [&](auto begin, auto end) {
    std::vector<double> parts(count);
    for (std::size_t pair = begin; pair < end; ++pair) {
      std::fill(parts.begin(), parts.end(), 0.0);
      static_cast<void>(log_odds(pair, report.baseline, parts.data()));
      for (std::size_t source = 0; source < count; ++source)
        report.each[source].contribution[pair] = parts[source];
    }
  });
  for (SourceReport& source : report.each)
    source.contribution = all_.by_edge(std::move(source.contribution));
  return report;
}

}  // namespace uncertainsbm
