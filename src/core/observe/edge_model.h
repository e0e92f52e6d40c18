#ifndef UNCERTAINSBM_CORE_OBSERVE_EDGE_MODEL_H
#define UNCERTAINSBM_CORE_OBSERVE_EDGE_MODEL_H

#include <functional>
#include <vector>

#include "core/network/network.h"
#include "core/observe/correlation.h"
#include "core/observe/logistic.h"
#include "core/observe/score_levels.h"

namespace uncertainsbm {

/// What blocks or modules say of the listed pairs. All is empty if they found no structure.
struct Structure {
  /// Each pair's probability of being an edge given all but its own data, over `density`.
  std::vector<float> prior;
  double density = 0.0;
  bool is_sought = false;  ///< Blocks are yet to be fitted, and partners count at most once.
  /// The mean of `prior` over all possible pairs, which an engine need not hold at exactly 1.
  double mean = 1.0;
  /// Each vertex's part in its priors, whatever its group. Empty if all are 1.
  std::vector<double> propensity;
  /// The probability that the pair with this index lies within a group.
  std::function<double(std::size_t)> together;
};

/// What a pair's surroundings were found to add to its log odds.
struct EdgeWeights {
  double local_weight = 0.0;  ///< For each unit of LocalEvidence's partners less stickiness.
  double group_weight = 1.0;  ///< For sharing a group, on average; 1 with independent errors.
  /// The edges that the structure expects among the listed pairs, over those that the scores do.
  double posterior_ratio = 1.0;
};

/// Which listed pairs are edges. Where errors are independent, that a pair is listed where few are
/// speaks for it, by Bayes's rule. Where false pairs come in sets and at sticky vertices, it does
/// not, and only the surroundings that go with high scores count. With c the correlation,
///
///     log odds = the score's + (1 - c) (the prior's - the density's)
///                + c (a (partners - stickiness) + b log affinity) + a shift for each level.
///
/// It borrows all that it is given.
class EdgeModel {
 public:
  EdgeModel(const Network& network, const ScoreLevels& levels, ErrorCorrelation errors,
            Workers& workers);

  /// One for each listed pair.
  std::vector<double> posteriors(const Structure& structure, EdgeWeights& weights);

 private:
  [[nodiscard]] LogOdds fit_weights() const;
  [[nodiscard]] std::vector<double> with_surroundings(const Structure& structure,
                                                      EdgeWeights& weights);

  const Network& network_;
  const ScoreLevels& levels_;
  ErrorCorrelation errors_;
  Workers& workers_;
  std::vector<double> scores_;  // Capped. Empty with independent errors, as is the next.
  std::vector<Term> terms_;
};

/// The paper's posteriors, with each prior's log odds counting `weight` times. Sets `ratio` to
/// their sum over that of the scores.
std::vector<double> bayes_posteriors(std::vector<double> scores, const Structure& structure,
                                     double weight, double& ratio, Workers& workers);

}  // namespace uncertainsbm

#endif
