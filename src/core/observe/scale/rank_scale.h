#ifndef UNCERTAINSBM_CORE_OBSERVE_SCALE_RANK_SCALE_H
#define UNCERTAINSBM_CORE_OBSERVE_SCALE_RANK_SCALE_H

#include <Eigen/Core>
#include <cstddef>
#include <vector>

#include "core/network/network.h"
#include "core/observe/scale/rank_curve.h"
#include "core/observe/scale/scale.h"
#include "core/observe/score_levels.h"

namespace uncertainsbm {

/// Scores where larger is surer. A pair's probability is a mean of a first reading, which is the
/// score itself if that is a probability, and of a rising curve of its rank that the groups teach.
/// The curve weighs as much as its gain exceeds its price, times one less the errors' correlation:
/// where false pairs cluster too, groups show which ranks tell of groups, and not which are edges.
///
/// Groups show how much more one rank says than another, but not the level of the whole curve. By
/// convention, the best and worst probabilities stay as given. The best of mere ranks is all but
/// certain.
class RankScale final : public Scale {
 public:
  /// Borrows the scores and their levels.
  RankScale(const Network& scores, const ScoreLevels& levels, bool are_probabilities,
            double most_weight);

  [[nodiscard]] bool can_learn() const override;
  bool learn(const PairPriors& priors) override;
  bool guess_again() override;
  [[nodiscard]] double price() const override;

 private:
  struct Blend {
    RankCurve curve;
    double weight = 0.0;
  };

  [[nodiscard]] double first_reading(std::size_t pair) const;
  [[nodiscard]] double blended(const Blend& blend, double first, double rank) const;
  [[nodiscard]] bool differ(const Blend& one, const Blend& other) const;
  void adopt(const Blend& blend);

  const Network& scores_;
  const ScoreLevels& levels_;
  bool are_probabilities_;
  double most_weight_;
  double top_ = 0.0;
  double bottom_ = 0.0;
  std::vector<double> ranks_;  // By pair, once they are needed.
  // By level: the pairs, their mean first reading, and the share of each rise that they are above.
  Eigen::VectorXd pairs_;
  Eigen::VectorXd first_;
  Eigen::MatrixXd shares_;
  RankCurve guess_;
  Blend blend_;
  std::vector<Blend> tried_;
  std::size_t guesses_ = 0;
};

}  // namespace uncertainsbm

#endif
