#ifndef UNCERTAINSBM_CORE_OBSERVE_CORRELATION_H
#define UNCERTAINSBM_CORE_OBSERVE_CORRELATION_H

#include "core/network/network.h"
#include "core/observe/score_levels.h"

namespace uncertainsbm {

/// How far the errors of pairs that share a vertex go together.
struct ErrorCorrelation {
  /// How many times more they vary between vertices than independent errors would.
  double dispersion = 1.0;
  /// 0 in the paper's model, and towards 1 as the dispersion grows.
  double correlation = 0.0;
  /// As in Evidence. It lags the correlation, since a few sets of false pairs become groups of
  /// their own, and leave the errors among the other groups independent.
  double tempering = 0.0;
};

/// Needs no fit, and no scale. Each vertex sums a few functions of its pairs' ranks. With
/// independent errors, those sums vary beyond chance along one direction only, that of having more
/// true edges. The dispersion is the largest along any other.
ErrorCorrelation error_correlation(const Network& network, const ScoreLevels& levels,
                                   Workers& workers);

}  // namespace uncertainsbm

#endif
