#include "core/observe/edge_model.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

#include "core/model/pair_probability.h"
#include "core/observe/local_evidence.h"
#include "core/support/tabulate.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

std::vector<double> log_affinities(const Network& network, const Structure& structure,
                                   Workers& workers) {
  const std::vector<double>& theta = structure.propensity;
  return tabulate(structure.prior.size(), workers, [&](std::size_t pair) {
    const auto [low, high] = network.pairs()[pair];
    const double ends = theta.empty() ? 1.0 : theta[low] * theta[high];
    return std::log(static_cast<double>(structure.prior[pair]) / (ends + 1e-300) +
                    tuning::kLeastOverlap);
  });
}

// The mean of these values within groups, less that between.
double contrast(const std::vector<double>& values, const Structure& structure) {
  std::array<double, 2> sum{};
  std::array<double, 2> pairs{1e-300, 1e-300};
  for (std::size_t pair = 0; pair < values.size(); ++pair) {
    const double together = structure.together(pair);
    sum = {sum[0] + together * values[pair], sum[1] + (1 - together) * values[pair]};
    pairs = {pairs[0] + together, pairs[1] + 1 - together};
  }
  return sum[0] / pairs[0] - sum[1] / pairs[1];
}

}  // namespace

EdgeModel::EdgeModel(const Network& network, const ScoreLevels& levels, ErrorCorrelation errors,
                     Workers& workers)
    : network_(network), levels_(levels), errors_(errors), workers_(workers) {
  if (errors.correlation <= 0) return;
  scores_ = tabulate(network.pairs().size(), workers, [&](std::size_t pair) {
    const double score = network.probabilities()[pair];
    return score - errors.correlation * std::max(score - tuning::kMostScore, 0.0);
  });
  LocalEvidence local = local_evidence(network, workers);
  workers.for_indices(scores_.size(),
                      [&](std::size_t pair) { local.partners[pair] -= local.stickiness[pair]; });
  terms_.push_back({std::move(local.partners), 0.0});
}

// The weights need no truth. A calibrated score is a noisy label of its own pair, which no term
// has seen: its density is proportional to Q among edges, and to 1 - Q among the rest.
LogOdds EdgeModel::fit_weights() const {
  constexpr std::size_t kSample = 20'000;
  std::vector<Observation> observations;
  double sum = 0.0;
  for (std::size_t pair = 0; pair < scores_.size(); pair += scores_.size() / kSample + 1) {
    if (levels_.of_pair[pair] == 0) continue;
    observations.push_back({pair, scores_[pair], 1 - scores_[pair]});
    sum += scores_[pair];
  }
  const double mean = sum / static_cast<double>(observations.size());
  for (Observation& observation : observations) {
    observation = {observation.pair, observation.if_edge / mean, observation.if_none / (1 - mean)};
  }
  return fit_log_odds(terms_, observations, workers_);
}

std::vector<double> EdgeModel::with_surroundings(const Structure& structure, EdgeWeights& weights) {
  terms_.resize(1);
  if (!structure.prior.empty())
    terms_.push_back({log_affinities(network_, structure, workers_), 0.0});
  LogOdds model = fit_weights();
  model.intercept = 0;
  // Scores that share a source back each other up. The partners' free weight shows how many times
  // over, and a group repeats that at both ends.
  const double echo = std::max(model.weights[0], 1.0);
  const double bound = tuning::kMostWeight / std::sqrt(errors_.dispersion);
  model.weights[0] /= structure.is_sought ? echo : std::hypot(1.0, model.weights[0] / bound);
  if (terms_.size() > 1) model.weights[1] = std::min(model.weights[1], 1.0) / (echo * echo);
  for (double& weight : model.weights) weight *= errors_.correlation;
  weights.local_weight = model.weights[0];
  weights.group_weight = terms_.size() > 1 ? (model.weights[1] + 1 - errors_.correlation) *
                                                 contrast(terms_[1].values, structure)
                                           : 0.0;
  std::vector<double> posterior = tabulate(scores_.size(), workers_, [&](std::size_t pair) {
    const double edge =
        scores_[pair] * (levels_.of_pair[pair] > 0 ? std::exp(model.at(terms_, pair)) : 1.0);
    return edge / (edge + (1 - scores_[pair]));
  });
  levels_.restore_means(posterior, scores_.data(), 0.0, workers_);
  return posterior;
}

std::vector<double> EdgeModel::posteriors(const Structure& structure, EdgeWeights& weights) {
  const double* scores = scores_.empty() ? network_.probabilities() : scores_.data();
  std::vector<double> posterior =
      bayes_posteriors(scores_.empty() ? std::vector(scores, scores + network_.pairs().size())
                                       : with_surroundings(structure, weights),
                       structure, 1 - errors_.correlation, weights.posterior_ratio, workers_);
  levels_.restore_means(posterior, scores, tuning::kChanceSigmas, workers_);
  return posterior;
}

std::vector<double> bayes_posteriors(std::vector<double> scores, const Structure& structure,
                                     double weight, double& ratio, Workers& workers) {
  const double density = structure.density;
  const double before = std::accumulate(scores.begin(), scores.end(), 1e-300);
  workers.for_indices(structure.prior.size(), [&](std::size_t pair) {
    double prior = density * static_cast<double>(structure.prior[pair]);
    if (weight < 1) {
      prior = logistic(logit(density) +
                       weight * (logit(std::clamp(prior, 1e-12, 1 - 1e-6)) - logit(density)));
    }
    scores[pair] = edge_posterior(scores[pair], prior, density);
  });
  ratio = std::accumulate(scores.begin(), scores.end(), 1e-300) / before;
  return scores;
}

}  // namespace uncertainsbm
