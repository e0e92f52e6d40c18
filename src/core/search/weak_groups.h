#ifndef UNCERTAINSBM_CORE_SEARCH_WEAK_GROUPS_H
#define UNCERTAINSBM_CORE_SEARCH_WEAK_GROUPS_H

#include <cstddef>

#include "core/search/run.h"

namespace uncertainsbm {

/// Merges judge hard labels, so they lump groups whose members cannot be placed with certainty.
/// This fits the largest group as a network of its own, and splits it if each new group gains over
/// `price`. It goes on until that fails, or there are `most` groups.
Labels with_weak_groups(const Problem& problem, const SearchOptions& options, Labels labels,
                        double price, std::size_t most);

}  // namespace uncertainsbm

#endif
