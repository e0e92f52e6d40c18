#ifndef UNCERTAINSBM_CORE_MODEL_EXPECTED_BLOCKS_H
#define UNCERTAINSBM_CORE_MODEL_EXPECTED_BLOCKS_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/model/block_prior.h"
#include "core/model/parameters.h"
#include "core/model/problem.h"
#include "core/model/statistics.h"

namespace uncertainsbm {

/// The edges that a fit expects between its groups, and how many certain ones they are worth.
class ExpectedBlocks {
 public:
  /// Borrows all three.
  ExpectedBlocks(const Problem& problem, const Model& model, const Statistics& statistics);

  /// What gamma and omega cost under the BlockPrior, beyond those of one group.
  [[nodiscard]] double price() const;

  /// The log-likelihood that tells community r from s, were each vertex's group known; infinite if
  /// their sides do. Propensities can absorb any difference in degree, so with them only the mixing
  /// counts.
  [[nodiscard]] double difference(std::size_t r, std::size_t s, bool propensities) const;

 private:
  // Over ordered pairs.
  struct Block {
    [[nodiscard]] double worth() const { return edges * std::min(information, 1.0); }

    double edges;
    double information;
  };

  [[nodiscard]] Block expected(double edges, double members) const;
  [[nodiscard]] Block block(std::size_t r, std::size_t s) const;
  [[nodiscard]] std::vector<BlockCount> blocks_between() const;
  [[nodiscard]] double group_difference(std::size_t r, std::size_t s, bool propensities) const;

  const Problem& problem_;
  const Model& model_;
  const Statistics& statistics_;
  std::vector<Block> kept_;     // By place.
  std::vector<double> size_;    // At least 1.
  std::vector<double> rest_;    // Each group's edges in its blocks of the rest.
  std::vector<double> degree_;  // And in all.
};

}  // namespace uncertainsbm

#endif
