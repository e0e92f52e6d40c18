#ifndef UNCERTAINSBM_CORE_MODEL_BLOCK_TABLE_H
#define UNCERTAINSBM_CORE_MODEL_BLOCK_TABLE_H

#include <cstddef>
#include <memory>
#include <vector>

#include "core/model/count_row.h"
#include "core/model/labels.h"

namespace uncertainsbm {

/// A value for each block, which is an ordered pair of groups. Among many groups it keeps only some
/// blocks. Each has a *place*, which is the same in all tables that were made from one another.
class BlockTable {
 public:
  BlockTable() = default;

  /// Keeps all blocks, row by row.
  explicit BlockTable(std::size_t k, double value = 0.0) : k_(k), values_(k * k, value) {}

  /// Keeps the blocks that these rows count, which must be symmetric. All values are 0.
  explicit BlockTable(const std::vector<CountRow>& kept);

  /// A table of the same blocks.
  [[nodiscard]] BlockTable filled(double value) const;

  [[nodiscard]] std::size_t k() const { return k_; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }

  /// size() for a block that is not kept.
  [[nodiscard]] std::size_t place(std::size_t r, std::size_t s) const {
    if (!pattern_) return r * k_ + s;
    return size() - static_cast<std::size_t>(pattern_->from_end[r][static_cast<Group>(s)]);
  }
  /// From the place of (r, s) to that of (s, r).
  [[nodiscard]] std::size_t mirror(std::size_t at) const {
    return pattern_ ? pattern_->mirror[at] : at % k_ * k_ + at / k_;
  }

  double& operator[](std::size_t at) { return values_[at]; }
  double operator[](std::size_t at) const { return values_[at]; }
  /// For a block that is kept.
  double& operator()(std::size_t r, std::size_t s) { return values_[place(r, s)]; }
  double operator()(std::size_t r, std::size_t s) const { return values_[place(r, s)]; }

  /// Calls visit(s, place) for the kept blocks of row r, by increasing s.
  template <typename Visit>
  void for_row(std::size_t r, const Visit& visit) const {
    if (!pattern_) {
      for (std::size_t s = 0; s < k_; ++s) visit(s, r * k_ + s);
      return;
    }
    const Group* column = pattern_->column.data();
    for (std::size_t at = pattern_->first[r], end = pattern_->first[r + 1]; at < end; ++at) {
      visit(std::size_t{column[at]}, at);
    }
  }

  /// Calls visit(r, s, place) for all kept blocks.
  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t r = 0; r < k_; ++r) {
      for_row(r, [&](std::size_t s, std::size_t at) { visit(r, s, at); });
    }
  }

 private:
  struct Pattern {
    std::vector<std::size_t> first{0};
    std::vector<Group> column;
    std::vector<std::size_t> mirror;
    std::vector<CountRow> from_end;  // Places are counted from the end, as a missing count is 0.
  };

  std::size_t k_ = 0;
  std::shared_ptr<const Pattern> pattern_;
  std::vector<double> values_;
};

}  // namespace uncertainsbm

#endif
