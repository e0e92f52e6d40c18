#ifndef UNCERTAINSBM_CORE_OBSERVE_SCALE_TRIALS_H
#define UNCERTAINSBM_CORE_OBSERVE_SCALE_TRIALS_H

#include <cstdint>
#include <optional>
#include <vector>

#include "core/network/network.h"

namespace uncertainsbm {

/// How often the pairs were measured, where the network's values count hits.
struct Trials {
  /// One number for all, or one for each input edge. Empty: the values are not hits.
  std::vector<double> listed;
  /// Of a pair that is not listed, and so had no hit; 0 if it was never tried. Without it, such
  /// pairs were tried as often as the listed ones suggest.
  std::optional<double> unlisted;
};

/// The chance of a hit in one trial, of an edge and of any other pair.
struct HitRates {
  double true_positive = 0.0;
  double false_positive = 0.0;
};

struct Outcome {
  double hits = 0.0;
  double trials = 0.0;
  double pairs = 0.0;  ///< How many listed pairs had it.
};

struct Outcomes {
  std::vector<Outcome> distinct;
  std::vector<std::uint32_t> of_pair;
};

/// From `Trials::listed`. Throws InputError naming the first edge whose trials are impossible.
std::vector<double> trials_by_pair(const Network& hits, const std::vector<double>& trials);

/// Throws as trials_by_pair() does, or if no pair was tried twice.
Outcomes checked_outcomes(const Network& hits, const Trials& trials);

}  // namespace uncertainsbm

#endif
