#ifndef UNCERTAINSBM_CORE_FIT_SCALED_H
#define UNCERTAINSBM_CORE_FIT_SCALED_H

#include <cstdint>
#include <vector>

#include "core/fit/fit.h"
#include "core/model/scale/scale.h"

namespace uncertainsbm {

/// As fit_sbm(), for a network of probabilities. Sets `priors`, by input edge, unless it is null.
Fit fit_probabilities(Network network, const FitOptions& options, Workers& workers,
                      PairPriors* priors);

/// As fit_sbm(), for a network of ranked scores or of hits: an outer EM fits the groups to the
/// probabilities of a Scale, and the Scale to the groups.
Fit fit_scaled(const Network& network, const FitOptions& options, Workers& workers);

struct RankedProbabilities {
  std::vector<double> by_pair;
  Noise noise = Noise::kPaper;  ///< The model that suits them.
};

/// What a block model takes ranked scores to stand for.
RankedProbabilities ranked_probabilities(const Network& scores, std::uint64_t seed,
                                         Workers& workers);

}  // namespace uncertainsbm

#endif
