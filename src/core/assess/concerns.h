#ifndef UNCERTAINSBM_CORE_ASSESS_CONCERNS_H
#define UNCERTAINSBM_CORE_ASSESS_CONCERNS_H

#include <cstddef>
#include <vector>

#include "core/fit/fit.h"
#include "core/support/span.h"

namespace uncertainsbm {

/// What the concerns are judged from. Modules count as a fit of no groups.
struct FitFacts {
  const Fit& fit;
  Span<double> scores;  ///< The probabilities as fitted, by pair or by edge. NaN is skipped.
  std::size_t pair_count;
  double most_trials;  ///< Of any listed pair; 0 if the values were not hits.
};

/// A reason to doubt a fit.
struct Concern {
  const char* code;  ///< C programs compare it, so it never changes.
  bool warns;        ///< Whether the call that fits must say so, unasked.
  bool (*applies)(const FitFacts&);
  const char* message;  ///< The cause and the remedy.
};

/// Those that apply, in the order in which to tell them.
std::vector<Concern> concerns_about(const FitFacts& facts);

}  // namespace uncertainsbm

#endif
