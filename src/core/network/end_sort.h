#ifndef UNCERTAINSBM_CORE_NETWORK_END_SORT_H
#define UNCERTAINSBM_CORE_NETWORK_END_SORT_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/network/network.h"
#include "core/support/large_array.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// A counting sort of the pairs' ends by vertex, on all threads. It is stable, so their number does
/// not change the result. `Pairs` has size() and an operator[] that gives a Pair.
template <typename Pairs>
class EndSort {
 public:
  /// Counts the ends. Borrows the pairs and the workers.
  EndSort(const Pairs& pairs, std::size_t vertex_count, Workers& workers)
      : pairs_(pairs), vertex_count_(vertex_count), workers_(workers) {
    // Each share of the pairs has a counter for every vertex, and must be worth that.
    const std::size_t worth = pairs.size() / std::max(2 * vertex_count, kPairsPerCheckpoint);
    counters_.resize(std::clamp<std::size_t>(worth, 1, static_cast<std::size_t>(workers.size())));
    workers.for_each(counters_.size(), [&](std::size_t share, int /*worker*/) {
      LargeArray<std::uint32_t>& count = counters_[share] = {vertex_count, 0};
      for (std::size_t pair = begin_of(share), end = begin_of(share + 1); pair < end; ++pair) {
        if (pair % kPairsPerCheckpoint == 0) workers.checkpoint();
        ++count[pairs[pair].low];
        ++count[pairs[pair].high];
      }
    });
  }

  [[nodiscard]] std::uint32_t degree(std::size_t vertex) const {
    std::uint32_t total = 0;
    for (const LargeArray<std::uint32_t>& count : counters_) total += count[vertex];
    return total;
  }

  /// Gives a vertex's ends the places first(vertex), `step` further, and so on. On any thread, it
  /// calls prefetch(low, high) and a little later visit(pair, low, high), with the places of each
  /// pair's two ends. This uses up the counts.
  template <typename First, typename Prefetch, typename Visit>
  void place(const First& first, std::uint32_t step, const Prefetch& prefetch,
             const Visit& visit) && {
    workers_.for_ranges(vertex_count_, 16384, [&](std::size_t begin, std::size_t end) {
      for (std::size_t vertex = begin; vertex < end; ++vertex) {
        auto next = static_cast<std::uint32_t>(first(vertex));
        for (auto& count : counters_) next += step * std::exchange(count[vertex], next);
      }
    });
    workers_.for_each(counters_.size(), [&](std::size_t share, int /*worker*/) {
      std::uint32_t* next = counters_[share].data();
      const auto take = [&](Vertex end) { return std::exchange(next[end], next[end] + step); };
      std::array<std::pair<std::uint32_t, std::uint32_t>, 256> taken;
      for (std::size_t at = begin_of(share), end = begin_of(share + 1); at < end;
           at += taken.size()) {
        if (at % kPairsPerCheckpoint < taken.size()) workers_.checkpoint();
        const std::size_t count = std::min(taken.size(), end - at);
        for (std::size_t i = 0; i < count; ++i) {
          taken[i] = {take(pairs_[at + i].low), take(pairs_[at + i].high)};
          prefetch(taken[i].first, taken[i].second);
        }
        for (std::size_t i = 0; i < count; ++i) visit(at + i, taken[i].first, taken[i].second);
      }
    });
  }

 private:
  static constexpr std::size_t kPairsPerCheckpoint = std::size_t{1} << 16U;

  [[nodiscard]] std::size_t begin_of(std::size_t share) const {
    return pairs_.size() * share / counters_.size();
  }

  const Pairs& pairs_;
  std::size_t vertex_count_;
  Workers& workers_;
  std::vector<LargeArray<std::uint32_t>> counters_;
};

}  // namespace uncertainsbm

#endif
