#ifndef UNCERTAINSBM_CORE_OBSERVE_REFERENCE_CALIBRATE_H
#define UNCERTAINSBM_CORE_OBSERVE_REFERENCE_CALIBRATE_H

#include <cstddef>
#include <optional>
#include <vector>

#include "core/observe/reference/validation.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// What a reference says of the pair that has the score at `index`.
struct Label {
  std::size_t index = 0;
  bool real = false;
};

struct CalibrationOptions {
  /// The share of all scored pairs that are real. Empty: their share among the labels.
  std::optional<double> prevalence;
};

struct Calibration {
  std::vector<double> probability;  ///< One for each score, strictly between 0 and 1.
  bool increasing = true;           ///< Whether higher scores mean likelier edges.
  Validation validation;            ///< At the labels' own share of real pairs.
};

/// Learns a smooth monotone map from scores to probabilities, and cross-validates it.
///
/// Only the order of the scores matters, so they may be infinite, but not NaN. The map is level
/// beyond the labelled scores. The result is deterministic, in time O(m log m) for m scores.
/// Throws InputError if the labels are too few, or all have one score.
Calibration calibrate(const std::vector<double>& scores, const std::vector<Label>& labels,
                      const CalibrationOptions& options, Workers& workers);

}  // namespace uncertainsbm

#endif
