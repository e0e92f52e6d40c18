#ifndef UNCERTAINSBM_CORE_POOL_VOTES_H
#define UNCERTAINSBM_CORE_POOL_VOTES_H

#include <cstddef>
#include <vector>

#include "core/model/labels.h"

namespace uncertainsbm {

/// Renames the groups of `labels` after those of `named` that they overlap most, one to one. A
/// group that is left over gets a new name.
Labels aligned(Labels labels, const std::vector<Labels>& named);

/// Rival partitions of the same vertices, whose labels are aligned so that each vertex has a vote
/// from each (after Peixoto, Phys. Rev. X 11, 021003).
class Votes {
 public:
  /// `sure` marks the vertices on which the first partition makes a firm claim. Empty: all.
  explicit Votes(Labels first, std::vector<bool> sure = {});

  void add(Labels rival);

  /// Whether the last rival moved hardly any vertex on which all before it had agreed. That share
  /// estimates how many of the vertices that now look sure a further search would move.
  [[nodiscard]] bool settled() const;

  [[nodiscard]] const std::vector<Labels>& partitions() const { return partitions_; }

  /// Each vertex's commonest label, among the groups that most partitions have. It has no gaps.
  [[nodiscard]] Labels consensus() const;

  /// How many partitions put nineteen in twenty vertices where these labels do.
  [[nodiscard]] std::size_t alike(const Labels& labels) const;

 private:
  std::vector<Labels> partitions_;
  std::vector<bool> unanimous_;
  double last_moved_ = 1.0;
};

}  // namespace uncertainsbm

#endif
