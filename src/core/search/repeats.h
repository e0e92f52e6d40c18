#ifndef UNCERTAINSBM_CORE_SEARCH_REPEATS_H
#define UNCERTAINSBM_CORE_SEARCH_REPEATS_H

#include <cstddef>
#include <functional>

#include "core/pool/votes.h"
#include "core/search/run.h"

namespace uncertainsbm {

/// A search that ends in a partition of the graph's own vertices.
using Search = std::function<Labels(const Problem&, const SearchOptions&)>;

/// How many searches there may be, the first included.
struct SearchCount {
  std::size_t least;
  std::size_t most;
};

/// Repeats a search from other seeds until the `votes` settle.
///
/// Tempered scores allow for less than the luck of the data, so every other repeat also loses a few
/// pairs. Small tempered networks can afford some repeats even where the first agrees.
void repeat_search(const Fitting& fitting, const Search& search, SearchCount count, Votes& votes);

}  // namespace uncertainsbm

#endif
