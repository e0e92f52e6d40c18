#ifndef UNCERTAINSBM_CORE_MODEL_BLOCK_PRIOR_H
#define UNCERTAINSBM_CORE_MODEL_BLOCK_PRIOR_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "core/support/log_gamma.h"
#include "core/support/log_whole.h"

namespace uncertainsbm {

/// The edges inside a group, or between two.
struct BlockCount {
  double edges;
  double size;          ///< The group's size, or the product of the two.
  double copies = 1.0;  ///< How many blocks between groups are like this one.
};

struct BlockCounts {
  std::vector<BlockCount> inside;   ///< For each group.
  std::vector<BlockCount> between;  ///< Blocks without edges may be left out.
};

/// What the prior needs to know of a whole partition.
struct PartitionTotals {
  std::size_t k = 0;
  double vertices = 0.0;
  double square_sizes = 0.0;
  double edges_between = 0.0;
};

/// The prior on gamma and omega, integrated out. It is the one measure of whether groups are real:
/// the merges use it on hard counts, and the choice among fits on expected ones. The log
/// probability of some labels and counts is the sum of group() for each group, between() for each
/// two, and shared().
///
/// Pairs of groups share the edges between groups by a Dirichlet distribution, in proportion to
/// their sizes and with a learned concentration. A small group then pays next to nothing for the
/// many others that it does not touch, where a flat prior would lump it into a leftover.
class BlockPrior {
 public:
  BlockPrior() = default;

  /// With the likeliest concentration for these counts.
  explicit BlockPrior(const BlockCounts& counts);

  /// What the parameters cost: the log-likelihood at their best values, less that probability.
  [[nodiscard]] double price() const { return price_; }

  /// The price for two sides, beyond that of one group on each: from the sizes of each side's
  /// groups, and all the blocks across. No edges lie inside a group, so the blocks share them all.
  [[nodiscard]] static double bipartite_price(const std::array<std::vector<double>, 2>& sizes,
                                              const std::vector<BlockCount>& blocks);

  [[nodiscard]] static double group(BlockCount inside) {
    return log_gamma(inside.size + 1) + count(inside.edges, inside.size * (inside.size - 1) / 2);
  }
  [[nodiscard]] double between(BlockCount block) const {
    return rising(concentration_ * block.size, block.edges);
  }
  /// The slope of between() in the logarithm of the block's size.
  [[nodiscard]] double elasticity(BlockCount block) const {
    if (block.edges <= 1) return block.edges;
    const double from = concentration_ * block.size;
    return 1 + from * std::log((from + block.edges - 0.5) / (from + 0.5));
  }
  /// The prior's edges between a single vertex and a group of this whole size.
  [[nodiscard]] Logged pseudo_edges(double size) const {
    return {concentration_ * size, log_concentration_ + log_whole(size)};
  }
  /// between() for two groups of whole sizes, which takes no logarithm.
  [[nodiscard]] double between(double edges, double one, double other) const {
    return std::min(edges, 1.0) * (log_concentration_ + log_whole(one) + log_whole(other)) +
           past_first_edge(concentration_ * one * other, edges);
  }
  [[nodiscard]] double shared(const PartitionTotals& totals) const;

 private:
  // A number of edges is as likely to be uniform, as in a complex, as uniform in its logarithm.
  static double count(double edges, double pairs) {
    const double chance = 1 / (pairs + 1) + 1 / ((edges + 1) * (1 + std::log(pairs + 1)));
    return log_gamma(edges + 1) + std::log(chance / 2);
  }

  static double past_first_edge(double from, double edges) {
    return edges > 1 ? log_gamma(from + edges) - log_gamma(from + 1) : 0.0;
  }

  // The log rising factorial. A fraction of an edge costs that fraction of a whole one.
  static double rising(double from, double edges) {
    return edges > 0 ? std::min(edges, 1.0) * std::log(from) + past_first_edge(from, edges) : 0.0;
  }

  double concentration_ = 1.0;  // For each pair of vertices.
  double log_concentration_ = 0.0;
  double price_ = 0.0;
};

}  // namespace uncertainsbm

#endif
