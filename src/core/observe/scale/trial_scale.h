#ifndef UNCERTAINSBM_CORE_OBSERVE_SCALE_TRIAL_SCALE_H
#define UNCERTAINSBM_CORE_OBSERVE_SCALE_TRIAL_SCALE_H

#include <cstdint>
#include <vector>

#include "core/network/network.h"
#include "core/observe/scale/hit_model.h"
#include "core/observe/scale/scale.h"
#include "core/observe/scale/trials.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Repeated measurements. A pair's probability follows from its hits and trials by Bayes's rule,
/// so that the paper's model of these probabilities is exactly the binomial model of the hits.
class TrialScale final : public Scale {
 public:
  /// Borrows the workers. Throws as checked_outcomes() does.
  TrialScale(const Network& hits, const Trials& trials, Workers& workers);

  [[nodiscard]] bool can_learn() const override { return true; }
  bool learn(const PairPriors& priors) override;

  /// NaN if there was no hit at all.
  [[nodiscard]] std::optional<HitRates> rates() const override { return model_.rates; }

 private:
  void adopt(const HitModel& model);

  Workers& workers_;
  std::vector<std::uint32_t> outcome_of_pair_;
  HitData data_;
  HitModel model_;
};

}  // namespace uncertainsbm

#endif
