#ifndef UNCERTAINSBM_CORE_MODEL_COUNT_ROW_H
#define UNCERTAINSBM_CORE_MODEL_COUNT_ROW_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/model/labels.h"

namespace uncertainsbm {

/// One group's edges to each of the others, in an open-addressed table. The standard library's
/// maps are several times slower here, and their order differs across platforms.
class CountRow {
 public:
  double operator[](Group group) const { return cells_[find(group)].count; }

  void add(Group group, double count) {
    if (2 * used_ >= cells_.size()) rebuild();
    Cell& cell = cells_[find(group)];
    used_ += cell.group == kNoGroup ? 1 : 0;
    // What rounding leaves of an emptied cell must not count as an edge.
    cell = {group, cell.count + count > 1e-9 ? cell.count + count : 0.0};
  }

  /// Calls visit(group, count) for each count above 0.
  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (const Cell& cell : cells_) {
      if (cell.count > 0) visit(cell.group, cell.count);
    }
  }

  /// The same for a run of the table's cells, which starts wherever `bits` says. It has them all,
  /// unless there are more than `most`.
  template <typename Visit>
  void for_some(std::size_t most, std::uint64_t bits, const Visit& visit) const {
    for (std::size_t i = 0; i < std::min(most, cells_.size()); ++i) {
      const Cell& cell = cells_[(bits + i) & (cells_.size() - 1)];
      if (cell.count > 0) visit(cell.group, cell.count);
    }
  }

  /// At least the number of counts above 0.
  [[nodiscard]] std::size_t size() const { return used_; }

 private:
  struct Cell {
    Group group = kNoGroup;
    double count = 0.0;
  };

  [[nodiscard]] std::size_t find(Group group) const {
    const std::size_t mask = cells_.size() - 1;
    std::size_t at = group & mask;
    while (cells_[at].group != group && cells_[at].group != kNoGroup) at = (at + 1) & mask;
    return at;
  }

  void rebuild() {
    used_ = 0;
    for_each([&](Group /*group*/, double /*count*/) { ++used_; });
    std::size_t capacity = 4;
    while (capacity < 3 * used_) capacity *= 2;
    for (const Cell& cell : std::exchange(cells_, std::vector<Cell>(capacity))) {
      if (cell.count > 0) cells_[find(cell.group)] = cell;
    }
  }

  std::vector<Cell> cells_ = std::vector<Cell>(4);
  std::size_t used_ = 0;
};

}  // namespace uncertainsbm

#endif
