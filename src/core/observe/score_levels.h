#ifndef UNCERTAINSBM_CORE_OBSERVE_SCORE_LEVELS_H
#define UNCERTAINSBM_CORE_OBSERVE_SCORE_LEVELS_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/support/span.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// The listed pairs in runs of like score, from the worst to the best. Only the scores' order
/// counts. Levels narrow towards the top, since the edges may be only the best few of the pairs.
struct ScoreLevels {
  /// Level 0 holds the scores up to `unlisted`, whose pairs count as not listed.
  ScoreLevels(Span<double> scores, double unlisted, Workers& workers);

  [[nodiscard]] std::size_t size() const { return rank.size(); }

  /// If scores are probabilities, the posteriors of a level must average to its mean score. This
  /// shifts the log odds of each level but 0 to that end, as far as its gap is beyond `sigmas`
  /// standard errors.
  void restore_means(std::vector<double>& posteriors, const double* scores, double sigmas,
                     Workers& workers) const;

  std::vector<std::uint32_t> of_pair;
  std::vector<double> rank;  ///< The mean of each level. The best score has 1.
};

/// Each pair's own rank, on the same terms: ties share their middle rank, and level 0 has 0.
std::vector<double> exact_ranks(const double* scores, const ScoreLevels& levels);

}  // namespace uncertainsbm

#endif
