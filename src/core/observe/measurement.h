#ifndef UNCERTAINSBM_CORE_OBSERVE_MEASUREMENT_H
#define UNCERTAINSBM_CORE_OBSERVE_MEASUREMENT_H

#include "core/network/network.h"
#include "core/observe/scale/trials.h"
#include "core/support/errors.h"

namespace uncertainsbm {

enum class Noise {
  kLearned,     ///< Learns how far to trust the scores' scale, and how correlated their errors are.
  kPaper,       ///< Calibrated scores with independent errors.
  kCorrelated,  ///< A correlation of 1, whatever the scores show.
  kRanks,       ///< Any scores. Their own scale gets no trust at all.
};

/// How one set of values came about.
struct Measurement {
  /// What the network must hold. Throws InputError if two things are asked for.
  [[nodiscard]] Values values() const {
    if (trials.listed.empty())
      return noise == Noise::kRanks ? Values::kScores : Values::kProbabilities;
    if (noise == Noise::kRanks) {
      throw InputError(
          "`trials` cannot be used with `noise = \"ranks\"`: hits have a scale of their own. Leave "
          "out one of the two.");
    }
    return Values::kHits;
  }

  Noise noise = Noise::kLearned;
  Trials trials;
};

}  // namespace uncertainsbm

#endif
