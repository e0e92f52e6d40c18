#ifndef UNCERTAINSBM_CORE_MODEL_BLOCK_EDGES_H
#define UNCERTAINSBM_CORE_MODEL_BLOCK_EDGES_H

#include <cstddef>
#include <vector>

#include "core/model/count_row.h"
#include "core/network/links.h"

namespace uncertainsbm {

/// For each of k groups, the ends of edges that lead from it to each group, itself included.
/// `edges` holds each pair's probability of being one. Direction is ignored.
inline std::vector<CountRow> block_edges(const Network& edges, const std::vector<int>& membership,
                                         std::size_t k) {
  std::vector<CountRow> rows(k);
  for_each_link(edges, [&](Vertex one, Vertex other, double weight) {
    const auto r = static_cast<Group>(membership[one]);
    const auto s = static_cast<Group>(membership[other]);
    rows[r].add(s, weight);
    rows[s].add(r, weight);
  });
  return rows;
}

}  // namespace uncertainsbm

#endif
