#include "core/observe/noise.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/observe/scale/rank_scale.h"
#include "core/observe/scale/trial_scale.h"
#include "core/observe/sources/source_scale.h"

namespace uncertainsbm {

NoiseModel::NoiseModel(const Network& observed, const NoiseOptions& options, Workers& workers)
    : observed_(observed),
      noise_(options.noise),
      workers_(workers),
      scale_(std::make_unique<Scale>()),
      network_(observed.with_probabilities(observed.probabilities(), observed.unlisted())) {
  const Values values = options.values();
  if (options.sources) {
    auto sources = std::make_unique<SourceScale>(observed, *options.sources, workers);
    sources_ = sources.get();
    scale_ = std::move(sources);
    follow_scale();
  } else if (values == Values::kHits) {
    scale_ = std::make_unique<TrialScale>(observed, options.trials, workers);
    follow_scale();
  }
  const double* scores = network_.probabilities();
  levels_.emplace(Span<double>{scores, scores + network_.pairs().size()},
                  values == Values::kScores ? -HUGE_VAL : network_.unlisted(), workers);
  // Vertices that different sources measured differ in their joined scores, with no error at all.
  ErrorCorrelation& errors = report = {
      sources_ != nullptr ? sources_->errors() : error_correlation(network_, *levels_, workers),
      {}};
  if (noise_ == Noise::kPaper) errors.correlation = errors.tempering = 0;
  if (noise_ == Noise::kCorrelated) errors.correlation = errors.tempering = 1;
  report.scale_trust = scale_->trust;
  report.correlated = errors.correlation > 0.5;
  if (sources_ != nullptr || values == Values::kHits || noise_ == Noise::kPaper) return;
  const double most = (1 - errors.correlation) * (1 - errors.tempering);
  scale_ = std::make_unique<RankScale>(observed, *levels_, values == Values::kProbabilities, most);
  follow_scale();
}

void NoiseModel::follow_scale() {
  const bool given = scale_->probabilities.empty();
  edges_.reset();
  network_ =
      observed_.with_probabilities(given ? observed_.probabilities() : scale_->probabilities.data(),
                                   given ? observed_.unlisted() : scale_->unlisted);
  report.scale_trust = scale_->trust;
}

Evidence NoiseModel::evidence(double power) {
  const double tempering = report.tempering;
  if (tempering == 0) return {network_};
  const double unlisted = network_.unlisted();
  Structure none;
  none.is_sought = true;
  expected_ = posteriors(none);
  for (std::size_t pair = 0; pair < expected_.size(); ++pair) {
    const double excess = std::max(expected_[pair] - unlisted, 0.0) / (1 - unlisted);
    const double count =
        power == 1 ? expected_[pair] : unlisted + (1 - unlisted) * std::pow(excess, power);
    expected_[pair] = tempering * count + (1 - tempering) * network_.probabilities()[pair];
  }
  expected_network_ = network_.with_probabilities(expected_.data(), network_.unlisted());
  return {*expected_network_, tempering};
}

bool NoiseModel::learn(const Structure& structure, double price) {
  if (structure.prior.empty() || !scale_->can_learn()) return false;
  PairPriors priors{{structure.prior.begin(), structure.prior.end()}, structure.density, price};
  for (double& prior : priors.relative) prior /= structure.mean;
  if (!scale_->learn(priors)) return false;
  follow_scale();
  return true;
}

bool NoiseModel::guess_again() {
  const bool guessed = scale_->guess_again();
  follow_scale();
  return guessed;
}

std::vector<double> NoiseModel::posteriors(const Structure& structure) {
  const double* scores = network_.probabilities();
  if (noise_ == Noise::kPaper) {
    return bayes_posteriors({scores, scores + network_.pairs().size()}, structure, 1.0,
                            report.posterior_ratio, workers_);
  }
  if (!edges_) edges_.emplace(network_, *levels_, report, workers_);
  return edges_->posteriors(structure, report);
}

std::optional<LearnedScale> NoiseModel::learned_scale() const {
  if (scale_->trust == 1) return std::nullopt;
  LearnedScale learned{
      observed_.by_edge(scale_->probabilities), scale_->unlisted, scale_->rates(), {}, {}};
  if (sources_ != nullptr) {
    learned.sources = sources_->report();
    learned.readings = sources_->readings();
  }
  return learned;
}

}  // namespace uncertainsbm
