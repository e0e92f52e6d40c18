#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_PACKED_MARGINALS_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_PACKED_MARGINALS_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/engine/sparse/shortlists.h"
#include "core/network/adjacency.h"
#include "core/support/sparse_sums.h"
#include "core/tuning.h"

namespace uncertainsbm {

/// The shortlists as their neighbours read them: all first candidates together, then all second
/// ones, and so on. Most links need only the first, which then stay in cache.
class PackedMarginals {
 public:
  explicit PackedMarginals(std::size_t vertex_count)
      : vertex_count_(vertex_count), shares_(tuning::kMostCandidates * vertex_count) {}

  void set(std::size_t vertex, const Shortlist& shortlist) {
    std::size_t at = vertex;
    shares_[at] = {};
    for (const Candidate& candidate : shortlist) {
      if (candidate.marginal < tuning::kLeastCandidate) continue;
      if (at != vertex) shares_[at - vertex_count_].has_next = 1;
      shares_[at] = {candidate.group & kGroupBits, 0, static_cast<float>(candidate.marginal)};
      at += vertex_count_;
    }
  }

  /// Calls visit(group, marginal) for a vertex's candidates.
  template <typename Visit>
  void for_each(std::size_t vertex, const Visit& visit) const {
    for (std::size_t at = vertex;; at += vertex_count_) {
      visit(Group{shares_[at].group}, static_cast<double>(shares_[at].marginal));
      if (shares_[at].has_next == 0) return;
    }
  }

  /// Adds the links' weights to the groups of their other ends. `pending` is scratch space. It goes
  /// candidate by candidate, since a branch on each link's number of them cannot be predicted.
  void add_links(Adjacency::Links links, std::vector<Link>& pending, SparseSums& towards) const {
    if (pending.size() < links.size()) pending.resize(links.size());
    for (std::size_t first = 0; links.size() > 0; first += vertex_count_) {
      Link* next = pending.data();
      for (const Link link : links) {
        const Share share = shares_[first + link.other];
        towards.add(share.group,
                    static_cast<double>(link.weight) * static_cast<double>(share.marginal));
        *next = link;
        next += share.has_next;
      }
      links = {pending.data(), next};
    }
  }

 private:
  static constexpr Group kGroupBits = 0x7fffffff;

  struct Share {
    std::uint32_t group : 31;
    std::uint32_t has_next : 1;
    float marginal;
  };

  std::size_t vertex_count_;
  std::vector<Share> shares_;
};

}  // namespace uncertainsbm

#endif
