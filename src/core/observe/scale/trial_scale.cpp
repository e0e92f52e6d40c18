#include "core/observe/scale/trial_scale.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace uncertainsbm {
namespace {

// The rates have settled when the listed probabilities would move by less than this on average.
// A tenth of it gains nothing on simulated networks.
constexpr double kSettled = 0.003;

}  // namespace

TrialScale::TrialScale(const Network& hits, const Trials& trials, Workers& workers)
    : workers_(workers) {
  trust = 0;
  Outcomes outcomes = checked_outcomes(hits, trials);
  outcome_of_pair_ = std::move(outcomes.of_pair);
  data_.listed = std::move(outcomes.distinct);
  data_.unlisted_pairs = hits.possible_pairs() - static_cast<double>(hits.pairs().size());
  data_.unlisted_trials = trials.unlisted;
  if (hits.listed_sum() > 0) {
    adopt(fit_hits(data_, workers));
  } else {
    model_.rates = {std::nan(""), std::nan("")};
    probabilities.assign(outcome_of_pair_.size(), 0.0);
  }
}

void TrialScale::adopt(const HitModel& model) {
  model_ = model;
  std::vector<double> by_outcome;
  by_outcome.reserve(data_.listed.size());
  for (const Outcome& outcome : data_.listed) {
    by_outcome.push_back(model.probability(outcome.hits, outcome.trials));
  }
  probabilities.resize(outcome_of_pair_.size());
  std::transform(outcome_of_pair_.begin(), outcome_of_pair_.end(), probabilities.begin(),
                 [&](std::uint32_t outcome) { return by_outcome[outcome]; });
  double edges = 0.0;
  for (const Outcome& outcome : data_.unlisted(model)) {
    edges += outcome.pairs * model.probability(0, outcome.trials);
  }
  unlisted = std::min(edges / std::max(data_.unlisted_pairs, 1.0), 1 - 1e-9);
}

bool TrialScale::learn(const PairPriors& priors) {
  const HitModel model = refit_hits(
      data_, prior_cells(outcome_of_pair_, data_.listed.size(), priors.relative), model_, workers_);
  double moved = 0.0;
  double seen = 0.0;
  for (const auto& [hits, trials, pairs] : data_.listed) {
    moved += pairs * std::abs(model.probability(hits, trials) - model_.probability(hits, trials));
    seen += hits > 0 ? pairs : 0.0;
  }
  if (!(moved > kSettled * seen)) return false;
  adopt(model);
  return true;
}

}  // namespace uncertainsbm
