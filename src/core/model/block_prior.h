#ifndef UNCERTAINSBM_CORE_MODEL_BLOCK_PRIOR_H
#define UNCERTAINSBM_CORE_MODEL_BLOCK_PRIOR_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "core/support/log_gamma.h"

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
    return 1 + from * std::log1p((block.edges - 1) / (from + 0.5));
  }
  /// What `more` edges add to between().
  [[nodiscard]] double between_gain(BlockCount block, double more) const {
    const double from = concentration_ * block.size;
    return rising(from, block.edges + more) - rising(from, block.edges);
  }
  /// Most additions are a small share of their block, and each of their edges then gains the
  /// logarithm of this. It is 0 for the others.
  [[nodiscard]] double factor_per_edge(BlockCount block, double more) const {
    const double from = concentration_ * block.size;
    if (block.edges + more <= 1) return from;
    const double held = from + block.edges;
    return block.edges > 1 && held > 8 * std::max(more, 1.0) ? held + (more - 1) / 2 : 0.0;
  }
  [[nodiscard]] double shared(const PartitionTotals& totals) const;

 private:
  // A number of edges is as likely to be uniform, as in a complex, as uniform in its logarithm.
  static double count(double edges, double pairs) {
    const double chance = 1 / (pairs + 1) + 1 / ((edges + 1) * (1 + std::log(pairs + 1)));
    return log_gamma(edges + 1) + std::log(chance / 2);
  }

  // The log rising factorial. A fraction of an edge costs that fraction of a whole one.
  static double rising(double from, double edges) {
    if (edges <= 1) return edges > 0 ? edges * std::log(from) : 0.0;
    return log_gamma(from + edges) - log_gamma(from);
  }

  double concentration_ = 1.0;  // For each pair of vertices.
  double price_ = 0.0;
};

}  // namespace uncertainsbm

#endif
