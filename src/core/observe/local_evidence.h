#ifndef UNCERTAINSBM_CORE_OBSERVE_LOCAL_EVIDENCE_H
#define UNCERTAINSBM_CORE_OBSERVE_LOCAL_EVIDENCE_H

#include <vector>

#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// What the other pairs at its two ends say about each listed pair. Its own score is left out.
struct LocalEvidence {
  /// The log cosine of the ends' squared scores: how far they have the same sure partners.
  std::vector<double> partners;
  /// The same product before it is scaled and logged: about how many sure partners they share.
  std::vector<double> shared;
  /// The lower, at the two ends, of log(1 + expected false pairs).
  std::vector<double> stickiness;
};

/// For each pair, the sum over third vertices of the product of its ends' weights to them.
std::vector<double> shared_weight(const Network& network, const std::vector<double>& weights,
                                  Workers& workers);

/// Takes time linear in the pairs, however large the hubs.
LocalEvidence local_evidence(const Network& network, Workers& workers);

}  // namespace uncertainsbm

#endif
