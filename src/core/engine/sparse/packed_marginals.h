#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_PACKED_MARGINALS_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_PACKED_MARGINALS_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/engine/sparse/shortlists.h"
#include "core/network/adjacency.h"
#include "core/support/large_array.h"
#include "core/support/sparse_sums.h"
#include "core/tuning.h"

namespace uncertainsbm {

/// The shortlists as their neighbours read them. Most links need only the first candidate, so those
/// lie together and stay in cache.
class PackedMarginals {
 public:
  explicit PackedMarginals(std::size_t vertex_count)
      : first_(vertex_count), others_(tuning::kMostCandidates * vertex_count) {}

  void set(std::size_t vertex, const Shortlist& shortlist) {
    Share* shares = &others_[tuning::kMostCandidates * vertex];
    shares[0] = {};
    std::size_t count = 0;
    for (const Candidate& candidate : shortlist) {
      if (candidate.marginal < tuning::kLeastCandidate) continue;
      if (count > 0) shares[count - 1].has_next = 1;
      shares[count++] = {candidate.group & kGroupBits, 0, static_cast<float>(candidate.marginal)};
    }
    first_[vertex] = shares[0];
  }

  /// Calls visit(group, marginal) for a vertex's candidates.
  template <typename Visit>
  void for_each(std::size_t vertex, const Visit& visit) const {
    for (const Share* share = &others_[tuning::kMostCandidates * vertex];; ++share) {
      visit(Group{share->group}, static_cast<double>(share->marginal));
      if (share->has_next == 0) return;
    }
  }

  /// Adds the links' weights to the groups of their other ends. `pending` is scratch space. It goes
  /// candidate by candidate, since a branch on each link's number of them cannot be predicted.
  void add_links(Adjacency::Links links, std::vector<Link>& pending, SparseSums& towards) const {
    const std::size_t half = links.size();
    if (pending.size() < 2 * half) pending.resize(2 * half);
    for (std::size_t rank = 0; links.size() > 0; ++rank) {
      const Share* shares = rank == 0 ? first_.data() : others_.data() + rank;
      const std::size_t stride = rank == 0 ? 1 : tuning::kMostCandidates;
      Link* const first = pending.data() + rank % 2 * half;
      Link* next = first;
      for (const Link link : links) {
        const Share share = shares[stride * link.other];
        towards.add(share.group,
                    static_cast<double>(link.weight) * static_cast<double>(share.marginal));
        *next = link;
        next += share.has_next;
      }
      links = {first, next};
      if (rank == 0)
        for (const Link link : links)
          __builtin_prefetch(&others_[tuning::kMostCandidates * link.other]);
    }
  }

 private:
  static constexpr Group kGroupBits = 0x7fffffff;

  struct Share {
    std::uint32_t group : 31;
    std::uint32_t has_next : 1;
    float marginal;
  };

  std::vector<Share> first_;
  LargeArray<Share> others_;
};

}  // namespace uncertainsbm

#endif
