#ifndef UNCERTAINSBM_CORE_SEARCH_CRITERION_H
#define UNCERTAINSBM_CORE_SEARCH_CRITERION_H

#include <vector>

#include "core/search/options.h"
#include "core/search/run.h"

namespace uncertainsbm {

/// The one criterion, for k and for whether groups are real: a run's log-likelihood, less the
/// price of its parameters.
GroupCountScore score_of(const Problem& problem, const Run& run);

struct GroupPair {
  Group one;
  Group other;
  double margin;  ///< What telling them apart gains, beyond its price. Below 0 it is needless.
};

/// Pairs of a run's groups, the most alike first. The margins are estimates that need no refit.
std::vector<GroupPair> closest_groups(const Problem& problem, const Run& run);

}  // namespace uncertainsbm

#endif
