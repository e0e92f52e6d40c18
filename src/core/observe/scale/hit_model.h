#ifndef UNCERTAINSBM_CORE_OBSERVE_SCALE_HIT_MODEL_H
#define UNCERTAINSBM_CORE_OBSERVE_SCALE_HIT_MODEL_H

#include <optional>
#include <vector>

#include "core/observe/scale/prior_cells.h"
#include "core/observe/scale/trials.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Each trial of a pair is a hit at one of two rates (Newman, Nat. Phys. 14, 542, 2018).
struct HitModel {
  /// The log of how much likelier an outcome is for an edge.
  [[nodiscard]] double log_ratio(double hits, double trials) const;
  /// That a pair with this outcome is an edge, if nothing else is known of it.
  [[nodiscard]] double probability(double hits, double trials) const;

  HitRates rates;
  double density = 0.0;
};

/// All that was measured.
struct HitData {
  /// The unlisted pairs as outcomes, by their number of trials.
  [[nodiscard]] std::vector<Outcome> unlisted(const HitModel& model) const;

  std::vector<Outcome> listed;
  double unlisted_pairs = 0.0;
  std::optional<double> unlisted_trials;
};

/// The likeliest model if every pair has the same prior.
HitModel fit_hits(const HitData& data, Workers& workers);

/// Goes on from `start`, given the listed pairs' relative priors. A cell's level is its outcome.
HitModel refit_hits(const HitData& data, const std::vector<PriorCell>& cells, HitModel start,
                    Workers& workers);

}  // namespace uncertainsbm

#endif
