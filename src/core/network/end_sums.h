#ifndef UNCERTAINSBM_CORE_NETWORK_END_SUMS_H
#define UNCERTAINSBM_CORE_NETWORK_END_SUMS_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/network/network.h"
#include "core/support/large_array.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// For each vertex, the sums over its listed pairs of the std::array that values_of(pair) gives.
template <typename ValuesOf>
auto sum_at_ends(const Network& network, Workers& workers, const ValuesOf& values_of) {
  using Terms = decltype(values_of(0));
  using Sums = std::vector<Terms>;
  const auto add = [](Terms& sums, const Terms& values) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < std::tuple_size_v<Terms>; ++i) sums[i] += values[i];
  };
  const std::vector<Pair>& pairs = network.pairs();
  const auto sum_over = [&](std::size_t begin, std::size_t end) {
    Sums sums = large_vector<Terms>(network.vertex_count());
    for (std::size_t pair = begin; pair < end; ++pair) {
      const Pair ahead = pairs[std::min(pair + 32, end - 1)];
      __builtin_prefetch(&sums[ahead.low], 1);
      __builtin_prefetch(&sums[ahead.high], 1);
      const Terms values = values_of(pair);
      add(sums[pairs[pair].low], values);
      add(sums[pairs[pair].high], values);
    }
    return sums;
  };
  if (pairs.size() <= std::max(4 * Workers::kCheapPiece, network.vertex_count()))
    return sum_over(0, pairs.size());
  // Two halves on any number of threads, so that rounding is the same.
  std::vector<Sums> halves = workers.map_ranges(pairs.size(), (pairs.size() + 1) / 2, sum_over);
  workers.for_indices(network.vertex_count(),
                      [&](std::size_t vertex) { add(halves[0][vertex], halves[1][vertex]); });
  return Sums(std::move(halves[0]));
}

}  // namespace uncertainsbm

#endif
