#ifndef UNCERTAINSBM_CORE_PREDICT_NEAR_PAIRS_H
#define UNCERTAINSBM_CORE_PREDICT_NEAR_PAIRS_H

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/network/network.h"
#include "core/predict/pair_model.h"
#include "core/predict/walks.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Two vertices that short walks join, and what speaks for an edge between them.
struct NearPair {
  static constexpr std::size_t kTerms = 5;

  Vertex other;
  double affinity;  ///< As in PairModel.
  std::array<double, kTerms> terms;
};

/// Finds the near pairs, listed or not, a vertex at a time. A pair belongs to its weaker end, from
/// which a walk loses least by keeping to the strongest links.
class NearPairs {
 public:
  /// `scores` has one value for each of the network's pairs.
  NearPairs(const Network& network, std::vector<double> scores, PairModel model, Workers& workers);

  [[nodiscard]] bool owns(Vertex vertex, Vertex other) const {
    return std::pair(walks_.strength(vertex), vertex) < std::pair(walks_.strength(other), other);
  }

  /// The near pairs that a vertex owns, until the next call.
  const std::vector<NearPair>& of(Vertex vertex);

  /// These two are of the last vertex given to of(), and any other.
  [[nodiscard]] bool is_near(Vertex other) const;
  [[nodiscard]] double affinity(Vertex other) const { return model_.affinity(pull_, other); }

 private:
  PairModel model_;
  Walks walks_;
  Pull pull_;
  std::vector<NearPair> found_;
};

/// Calls visit(other, weight) for a sample of the pairs that `vertex` owns and that are not near.
/// Each stands for `weight` such pairs. It must follow near.of(vertex).
template <typename Visit>
void sample_far_pairs(const NearPairs& near, Vertex vertex, std::size_t vertex_count,
                      Random& random, const Visit& visit) {
  constexpr std::size_t kDraws = 100;
  const std::size_t stride = vertex_count / kDraws + 1;
  for (std::size_t at = random.below(stride); at < vertex_count; at += stride) {
    const auto other = static_cast<Vertex>(at);
    if (near.owns(vertex, other) && !near.is_near(other)) visit(other, static_cast<double>(stride));
  }
}

}  // namespace uncertainsbm

#endif
