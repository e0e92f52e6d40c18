#ifndef UNCERTAINSBM_CORE_PREDICT_LOCAL_PRIOR_H
#define UNCERTAINSBM_CORE_PREDICT_LOCAL_PRIOR_H

#include "core/network/network.h"
#include "core/observe/logistic.h"
#include "core/predict/near_pairs.h"
#include "core/predict/pair_model.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// The probability of an edge, given the rest of a network whose groups are too coarse to say it.
struct LocalPrior {
  LogOdds near;  ///< On a near pair's terms.
  /// The factor on omega that suits the other pairs, which lack the support of short walks.
  double far_factor = 1.0;

  [[nodiscard]] double of(const NearPair& pair) const;
};

/// Needs no truth: it hides a tenth of all pairs at a time, and learns to tell from the rest which
/// of them are listed with a high score. The result is deterministic.
LocalPrior learn_local_prior(const Network& network, const PairModel& model, Workers& workers);

}  // namespace uncertainsbm

#endif
