#ifndef UNCERTAINSBM_CORE_OBSERVE_SCALE_SCALE_H
#define UNCERTAINSBM_CORE_OBSERVE_SCALE_SCALE_H

#include <optional>
#include <vector>

#include "core/observe/scale/trials.h"

namespace uncertainsbm {

/// What a fit expects of each listed pair, from all but the pair's own data.
struct PairPriors {
  std::vector<double> relative;  ///< Each prior over the mean prior of all pairs.
  double density = 0.0;
  double price = 0.0;  ///< Of the parameters behind them.
};

/// Turns measurements into calibrated probabilities. This plain one takes them as they are given.
class Scale {
 public:
  Scale() = default;
  virtual ~Scale() = default;
  Scale(const Scale&) = delete;
  Scale& operator=(const Scale&) = delete;
  Scale(Scale&&) = delete;
  Scale& operator=(Scale&&) = delete;

  /// Whether any fit could move the probabilities.
  [[nodiscard]] virtual bool can_learn() const { return false; }

  /// Learns from a fit to the present probabilities. Returns false, and changes nothing, if they
  /// would hardly move.
  virtual bool learn(const PairPriors& /*priors*/) { return false; }

  /// Moves on to another first guess, where this one showed no groups. After the last it returns
  /// false, and is back where it was.
  virtual bool guess_again() { return false; }

  /// The log-likelihood that a fit must gain for its scale to replace the given one.
  [[nodiscard]] virtual double price() const { return 0.0; }

  [[nodiscard]] virtual std::optional<HitRates> rates() const { return std::nullopt; }

  double trust = 1.0;  ///< The share of the probabilities that was given, and not learned.
  std::vector<double> probabilities;  ///< One for each listed pair; none while `trust` is 1.
  double unlisted = 0.0;
};

}  // namespace uncertainsbm

#endif
