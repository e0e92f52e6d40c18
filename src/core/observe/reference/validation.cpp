#include "core/observe/reference/validation.h"

#include <algorithm>
#include <cmath>

#include "core/support/random.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kFolds = 10;
constexpr std::size_t kMostBins = 10;
constexpr std::size_t kFewestInBin = 15;

std::vector<std::size_t> deal_folds(const std::vector<Example>& examples) {
  Random random(0);
  std::vector<std::uint32_t> order = shuffled(examples.size(), random);
  std::stable_partition(order.begin(), order.end(),
                        [&](std::size_t i) { return examples[i].real; });
  std::vector<std::size_t> fold(examples.size());
  for (std::size_t i = 0; i < order.size(); ++i) fold[order[i]] = i % kFolds;
  return fold;
}

std::vector<Prediction> held_out_outcomes(const std::vector<Example>& examples, Workers& workers) {
  const std::vector<std::size_t> fold_of = deal_folds(examples);
  std::vector<Prediction> outcomes(examples.size());
  workers.for_each(kFolds, [&](std::size_t fold, int /*worker*/) {
    workers.checkpoint();
    std::vector<Example> training;
    for (std::size_t i = 0; i < examples.size(); ++i) {
      if (fold_of[i] != fold) training.push_back(examples[i]);
    }
    const MonotoneCurve curve(training);
    for (std::size_t i = 0; i < examples.size(); ++i) {
      if (fold_of[i] != fold) continue;
      outcomes[i] = {curve.probability(examples[i].position), examples[i].real};
    }
  });
  std::sort(outcomes.begin(), outcomes.end());
  return outcomes;
}

ReliabilityBin summarise(const std::vector<Prediction>& outcomes, std::size_t begin,
                         std::size_t end) {
  ReliabilityBin bin{end - begin};
  for (std::size_t i = begin; i < end; ++i) {
    bin.predicted += outcomes[i].first;
    bin.observed += outcomes[i].second ? 1.0 : 0.0;
  }
  bin.predicted /= static_cast<double>(bin.pairs);
  bin.observed /= static_cast<double>(bin.pairs);
  return bin;
}

// Bins of equal width over the range of the predictions; one with few pairs joins the next.
std::vector<ReliabilityBin> reliability(const std::vector<Prediction>& outcomes) {
  const double least = outcomes.front().first;
  const double width = (outcomes.back().first - least) / kMostBins;
  std::vector<ReliabilityBin> bins;
  std::size_t begin = 0;
  for (std::size_t bin = 1; bin < kMostBins; ++bin) {
    const Prediction limit{least + width * static_cast<double>(bin), true};
    const auto end = static_cast<std::size_t>(
        std::upper_bound(outcomes.begin(), outcomes.end(), limit) - outcomes.begin());
    if (std::min(end - begin, outcomes.size() - end) < kFewestInBin) continue;
    bins.push_back(summarise(outcomes, begin, end));
    begin = end;
  }
  bins.push_back(summarise(outcomes, begin, outcomes.size()));
  return bins;
}

}  // namespace

Validation cross_validate(const std::vector<Example>& examples, Workers& workers) {
  const std::vector<Prediction> outcomes = held_out_outcomes(examples, workers);
  const auto total = static_cast<double>(outcomes.size());
  Validation validation;
  validation.folds = kFolds;
  validation.auc = area_under_curve(outcomes);
  validation.bins = reliability(outcomes);
  const double mean_absolute_normal = std::sqrt(2 / std::acos(-1.0));
  for (const ReliabilityBin& bin : validation.bins) {
    const auto pairs = static_cast<double>(bin.pairs);
    validation.calibration_error += pairs / total * std::abs(bin.observed - bin.predicted);
    validation.chance_error +=
        mean_absolute_normal * std::sqrt(pairs * bin.predicted * (1 - bin.predicted)) / total;
  }
  for (const auto& [prediction, real] : outcomes) {
    validation.brier += std::pow(prediction - (real ? 1.0 : 0.0), 2) / total;
  }
  const double share = static_cast<double>(count_real(examples)) / total;
  validation.baseline_brier = share * (1 - share);
  return validation;
}

}  // namespace uncertainsbm
