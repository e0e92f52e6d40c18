#ifndef UNCERTAINSBM_CORE_NETWORK_LINKS_H
#define UNCERTAINSBM_CORE_NETWORK_LINKS_H

#include <cstddef>
#include <vector>

#include "core/network/network.h"

namespace uncertainsbm {

/// Calls visit(one, other, value) for each pair whose value is above 0, with the graph's own
/// vertices.
template <typename Visit>
void for_each_link(const Network& network, const Visit& visit) {
  const double* value = network.probabilities();
  for (const Pair pair : network.pairs()) {
    if (*value > 0)
      visit(pair.low, static_cast<Vertex>(network.sides().graph_vertex(pair.high)), *value);
    ++value;
  }
}

/// Whether each of the graph's own vertices has such a pair.
inline std::vector<bool> linked_vertices(const Network& network) {
  std::vector<bool> linked(network.sides().graph_vertices());
  for_each_link(network, [&](Vertex one, Vertex other, double /*value*/) {
    linked[one] = true;
    linked[other] = true;
  });
  return linked;
}

}  // namespace uncertainsbm

#endif
