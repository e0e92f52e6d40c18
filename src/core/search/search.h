#ifndef UNCERTAINSBM_CORE_SEARCH_SEARCH_H
#define UNCERTAINSBM_CORE_SEARCH_SEARCH_H

#include <cstddef>
#include <vector>

#include "core/pool/rivals.h"
#include "core/search/criterion.h"
#include "core/search/options.h"
#include "core/search/race.h"

namespace uncertainsbm {

struct Choice {
  Standing standing;
  RunPtr one_group;                     ///< Null if it is the standing's best.
  std::vector<GroupCountScore> scores;  ///< By increasing k.
  std::size_t clear_groups = 0;         ///< As many as the eigenvalues found on the way show.
  Rivals rivals;
};

/// Finds the number of groups, up to `most`, and the solution that the criterion likes best.
Choice choose_k(const Fitting& fitting, Standing one_group, std::size_t most);

/// Finds the best solution among `candidates`, which rise.
Choice compare_k(const Fitting& fitting, Standing one_group,
                 const std::vector<std::size_t>& candidates);

/// Runs from these labels alone.
Choice run_from(const Fitting& fitting, Standing one_group, Labels labels, std::size_t k);

/// The pairs of a run's groups that gain too little from being told apart.
std::vector<GroupPair> needless_splits(const Fitting& fitting, const Run& run,
                                       std::size_t clear_groups);

}  // namespace uncertainsbm

#endif
