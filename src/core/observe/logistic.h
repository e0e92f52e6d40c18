#ifndef UNCERTAINSBM_CORE_OBSERVE_LOGISTIC_H
#define UNCERTAINSBM_CORE_OBSERVE_LOGISTIC_H

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "core/support/workers.h"

namespace uncertainsbm {

inline double logit(double p) { return std::log(p / (1 - p)); }
inline double logistic(double log_odds) { return 1 / (1 + std::exp(-log_odds)); }

/// One term of a pair's log odds of being an edge, and the least that it may weigh.
struct Term {
  std::vector<double> values;  ///< By pair.
  double least = -std::numeric_limits<double>::infinity();
};

/// What is known of one pair: the likelihood of its data if it is an edge, and if not. They are
/// 1 and 0 for a known edge.
struct Observation {
  std::size_t pair;
  double if_edge;
  double if_none;
};

struct LogOdds {
  std::vector<double> weights;  ///< One for each term.
  double intercept = 0.0;

  [[nodiscard]] double at(const std::vector<Term>& terms, std::size_t pair) const {
    double sum = intercept;
    for (std::size_t t = 0; t < terms.size(); ++t) sum += weights[t] * terms[t].values[pair];
    return sum;
  }
};

/// Logistic regression where the outcomes may be hidden. Each weight has a standard normal prior.
LogOdds fit_log_odds(const std::vector<Term>& terms, const std::vector<Observation>& observations,
                     Workers& workers);

}  // namespace uncertainsbm

#endif
