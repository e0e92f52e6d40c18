#ifndef UNCERTAINSBM_CORE_OBSERVE_REFERENCE_VALIDATION_H
#define UNCERTAINSBM_CORE_OBSERVE_REFERENCE_VALIDATION_H

#include <cstddef>
#include <utility>
#include <vector>

#include "core/observe/reference/monotone_curve.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// A held-out prediction, and whether the pair is real.
using Prediction = std::pair<double, bool>;

/// The chance that a real pair outranks a false one; a tie counts half. The outcomes are sorted,
/// and hold both kinds.
inline double area_under_curve(const std::vector<Prediction>& outcomes) {
  double positives = 0.0;
  double negatives = 0.0;
  double wins = 0.0;
  for (std::size_t begin = 0, end = 0; begin < outcomes.size(); begin = end) {
    double real = 0.0;
    do {
      real += outcomes[end++].second ? 1.0 : 0.0;
    } while (end < outcomes.size() && outcomes[end].first == outcomes[begin].first);
    const double unreal = static_cast<double>(end - begin) - real;
    wins += real * (negatives + unreal / 2);
    positives += real;
    negatives += unreal;
  }
  return wins / (positives * negatives);
}

/// Held-out pairs with similar predictions.
struct ReliabilityBin {
  std::size_t pairs = 0;
  double predicted = 0.0;  ///< Their mean prediction.
  double observed = 0.0;   ///< The share of them that are real.
};

/// How well each labelled pair is predicted by a curve that was fitted without it.
struct Validation {
  int folds = 0;
  double calibration_error = 0.0;  ///< The mean over pairs of their bin's |observed - predicted|.
  double chance_error = 0.0;       ///< What sampling noise gives if the predictions are exact.
  double brier = 0.0;              ///< The mean squared error.
  double baseline_brier = 0.0;     ///< That of predicting the share of real pairs throughout.
  double auc = 0.0;
  std::vector<ReliabilityBin> bins;  ///< Ten at most, by increasing prediction.
};

/// Stratified cross-validation with fixed folds. The examples are sorted by position.
Validation cross_validate(const std::vector<Example>& examples, Workers& workers);

}  // namespace uncertainsbm

#endif
