#ifndef UNCERTAINSBM_CORE_OBSERVE_REFERENCE_REFERENCE_H
#define UNCERTAINSBM_CORE_OBSERVE_REFERENCE_REFERENCE_H

#include <cstddef>
#include <optional>
#include <vector>

#include "core/network/network.h"
#include "core/observe/noise.h"
#include "core/observe/reference/calibrate.h"
#include "core/support/workers.h"

namespace uncertainsbm {

struct ReferenceOptions {
  /// Input edges that are known to be real or false. If given, the posteriors are learned from
  /// them.
  std::optional<std::vector<Label>> reference;
};

/// Areas under the ROC curve on the labelled pairs within a random half of the vertices, after
/// training on those within the other half. Each is a mean over the splits.
struct HeldOutAuc {
  int splits = 0;  ///< Those with both kinds of label in each half. If none, the areas are NaN.
  double score = 0.0;
  double without_reference = 0.0;
  double with_reference = 0.0;
};

struct ReferenceReport {
  std::size_t positives = 0;  ///< Distinct pairs that are labelled real.
  std::size_t negatives = 0;
  double group_weight = 0.0;  ///< What sharing a group adds to a pair's log odds.
  HeldOutAuc auc;
};

/// Turns labels of input edges into one label for each pair that has any, leaving out loops. Throws
/// InputError if a pair has both labels, if they are too few, or if `noise` can learn nothing.
std::vector<Label> labelled_pairs(const Network& network, const std::vector<Label>& of_edges,
                                  Noise noise);

/// Learns from pairs of known truth how to weigh a pair's score, its neighbourhood and what a fit
/// says of it, by logistic regression, and applies that to every listed pair, known or not. A pair
/// with a score of 0 is as good as unlisted: it keeps that probability.
///
/// `labels` come from labelled_pairs(), and `membership` has a group for each vertex, negative for
/// none. `scale` is what the fit learned, unless the network holds the probabilities. The
/// fit's `posterior`, also by input edge, is replaced. The result is deterministic, and takes about
/// the time of local_evidence().
ReferenceReport learn_from_reference(const Network& network, const std::vector<Label>& labels,
                                     const std::vector<int>& membership,
                                     const std::optional<LearnedScale>& scale,
                                     std::vector<double>& posterior, Workers& workers);

}  // namespace uncertainsbm

#endif
