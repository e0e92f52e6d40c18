#ifndef UNCERTAINSBM_CORE_MODULES_CHAIN_H
#define UNCERTAINSBM_CORE_MODULES_CHAIN_H

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/modules/blocks.h"
#include "core/modules/propensities.h"
#include "core/modules/sample.h"
#include "core/modules/score_ratios.h"
#include "core/modules/size_prior.h"
#include "core/support/long_product.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// A Gibbs sampler of partitions that refine the blocks. It starts with every vertex alone.
///
/// Each member of a group must have a link to another. So a move costs no more than the vertex's
/// links, and sparse groups cannot stand in for the background.
class Chain {
 public:
  Chain(const Blocks& blocks, int squarings, SizeLaw law, Random random);

  /// Draws each vertex's group. Like draw_levels(), it leaves the posterior under the present
  /// parameters invariant, and takes time linear in vertices and links.
  void sweep(Workers& workers);

  /// Draws each group's density.
  void draw_levels();

  /// Fits the priors of sizes and densities, and the background, to the last draws.
  void learn();

  void learn_sharpness() { ratios_.learn_sharpness(partition_); }
  void draw_propensities();

  [[nodiscard]] Sample sample() const;

 private:
  // What a vertex that might join a group needs to know of it, in one cache line.
  struct alignas(64) Terms {
    double log_unlisted = 0.0;  // The log of the factor of an unlisted pair in the group.
    double base = 0.0;          // A listed pair's factor, over that, is base + slope * ratio.
    double slope = 0.0;
    double log_unlinked = 0.0;  // The log of the weight of joining, were no pair listed.
    double unlinked = 0.0;
    LongProduct links;  // The factors of the moving vertex's links to the group.
    bool is_candidate = false;
  };

  void move(Vertex vertex);
  bool gather_linked_groups(Vertex vertex);
  void relink(Vertex vertex, std::uint32_t from, std::uint32_t to);
  void weigh_candidates(double alone);
  std::uint32_t group_of_its_own(std::uint32_t old, std::size_t block);
  void set_level(std::uint32_t group, std::size_t level, std::size_t block);
  void resize(std::uint32_t group, std::uint32_t size);

  [[nodiscard]] double ratio(Vertex one, Vertex other, std::size_t link) const {
    return ratios_.ratio(link) * propensities_.inverse(one) * propensities_.inverse(other);
  }

  const Blocks& blocks_;
  Random random_;
  ScoreRatios ratios_;
  SizePrior size_prior_;
  LevelWeights level_prior_{};
  LevelWeights level_counts_{};
  Propensities propensities_;

  std::vector<VertexSet> order_;  // Each block's vertices, as the sweeps visit them.
  Partition partition_;
  std::vector<Terms> terms_;
  std::vector<std::uint32_t> inner_links_;  // By vertex: its links within its group.
  std::vector<std::uint32_t> unused_groups_;
  std::vector<std::pair<std::uint32_t, Vertex>> guests_;

  // Scratch space. `place_` is, by group, one more than its index in a list being built, or 0.
  std::vector<std::uint32_t> place_;
  std::vector<std::uint32_t> candidates_;
  std::vector<double> weights_;
};

}  // namespace uncertainsbm

#endif
