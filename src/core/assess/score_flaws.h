#ifndef UNCERTAINSBM_CORE_ASSESS_SCORE_FLAWS_H
#define UNCERTAINSBM_CORE_ASSESS_SCORE_FLAWS_H

#include <optional>
#include <vector>

#include "core/network/network.h"
#include "core/observe/noise.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Signs that the scores are not what a fit takes them for. Only their order counts.
struct ScoreFlaws {
  /// The lowest scores hold the structure, and the highest lie at random.
  bool reversed = false;
  /// The scores are the likenesses of points that lie evenly in a few dimensions, as correlations
  /// of noise are. Groups in those are arbitrary cuts.
  bool continuum = false;
  /// A directed network lists nearly every pair both ways, with the same value.
  bool mirrored = false;
  bool unrelated = false;  ///< As in SourcesReport.
};

/// `membership` has the group that was found for each of the graph's vertices, or -1 for none.
/// Nothing is random, and time and memory are linear.
ScoreFlaws score_flaws(const Network& network, const std::vector<int>& membership,
                       Workers& workers);

/// The same for a fit. Where its `scale` joins several sources, the scores are what they gave.
ScoreFlaws score_flaws(const Network& network, const std::optional<LearnedScale>& scale,
                       const std::vector<int>& membership, Workers& workers);

}  // namespace uncertainsbm

#endif
