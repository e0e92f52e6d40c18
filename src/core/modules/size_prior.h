#ifndef UNCERTAINSBM_CORE_MODULES_SIZE_PRIOR_H
#define UNCERTAINSBM_CORE_MODULES_SIZE_PRIOR_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/modules/sample.h"

namespace uncertainsbm {

/// The law of the sizes from 2 upwards.
enum class SizeLaw {
  kPower,
  kSmoothed,  ///< The sizes seen, smoothed; it leans on the power law where groups are few.
};

/// The expected number of groups of each size. Given these, a partition has a prior in proportion
/// to the product of expected(size) * size!.
///
/// The law is fitted to the groups that the sampler can form, in which each member has a link.
/// expected() also counts those that it cannot; else small, loose groups would be undercounted.
class SizePrior {
 public:
  /// The prior that learning starts from: half of the vertices alone, the rest in small groups.
  SizePrior(std::size_t vertex_count, SizeLaw law);

  /// Fits the sizes of a partition's groups, skipping zeros. `levels` weighs their densities, and
  /// `listed_share` is the chance that a pair is listed anyway.
  void learn(const std::vector<std::uint32_t>& sizes, const LevelWeights& levels,
             double listed_share);

  [[nodiscard]] double expected(std::size_t size) const;

  /// The log of the factor by which the prior grows when a group of this size gains a vertex.
  [[nodiscard]] double log_growth(std::size_t size) {
    while (log_growth_.size() < size) tabulate_next();
    return log_growth_[size - 1];
  }

 private:
  struct SeenSize {
    double log_excess;
    double count;
  };

  [[nodiscard]] double density(double log_excess) const;
  [[nodiscard]] double chance_all_linked(std::size_t size) const;
  void tabulate_next();

  SizeLaw law_;
  double alone_count_;
  double group_count_;
  double tail_index_ = 1.0;
  std::vector<SeenSize> seen_;
  LevelWeights levels_{};
  double listed_share_ = 1.0;
  std::vector<double> log_growth_;
  double last_expected_ = 0.0;  // For the size that `log_growth_` reaches.
};

}  // namespace uncertainsbm

#endif
