#ifndef UNCERTAINSBM_CORE_NETWORK_INDEPENDENT_SETS_H
#define UNCERTAINSBM_CORE_NETWORK_INDEPENDENT_SETS_H

#include <cstddef>
#include <vector>

#include "core/network/adjacency.h"

namespace uncertainsbm {

/// Shares the vertices among sets of at most `most`, with no link inside any, by greedy colouring.
/// Of two sides, the first has the earlier sets. A set's vertices are of like degree, highest
/// first.
std::vector<std::vector<Vertex>> independent_sets(const Adjacency& links, std::size_t most);

}  // namespace uncertainsbm

#endif
