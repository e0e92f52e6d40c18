#ifndef UNCERTAINSBM_CORE_MODEL_NOISE_SCORE_LEVELS_H
#define UNCERTAINSBM_CORE_MODEL_NOISE_SCORE_LEVELS_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/support/workers.h"

namespace uncertainsbm {

/// The listed pairs in runs of like score. If scores are probabilities, the posteriors of a run
/// must average to its mean score.
class ScoreLevels {
 public:
  ScoreLevels(std::vector<double> scores, Workers& workers);

  [[nodiscard]] const std::vector<double>& scores() const { return scores_; }

  /// Adds `evidence` to each pair's log odds, and then to all those of a level whatever keeps the
  /// sum of their probabilities.
  [[nodiscard]] std::vector<double> posteriors(std::vector<double> evidence,
                                               Workers& workers) const;

 private:
  std::vector<double> scores_;
  std::vector<std::uint32_t> order_;  // The pairs, level by level.
  std::vector<std::size_t> first_;    // Of each level in that order, and the end.
};

}  // namespace uncertainsbm

#endif
