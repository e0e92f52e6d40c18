#ifndef UNCERTAINSBM_CORE_MODEL_COUNT_ROW_H
#define UNCERTAINSBM_CORE_MODEL_COUNT_ROW_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/model/labels.h"
#include "core/support/span.h"

namespace uncertainsbm {

/// One group's edges to each of the others, as a list with an open-addressed index. The standard
/// library's maps are several times slower here, and their order differs across platforms.
class CountRow {
 public:
  struct Cell {
    Group group;
    double count;
  };

  CountRow() = default;

  /// With room for so many groups.
  explicit CountRow(std::size_t groups) {
    cells_.reserve(groups + 1);
    index(groups);
  }

  double operator[](Group group) const {
    return slots_.empty() ? 0.0 : cells_[slots_[find(group)].place].count;
  }

  void add(Group group, double count) {
    if (2 * size() >= slots_.size()) rebuild();
    Slot& slot = slots_[find(group)];
    if (slot.place == 0) {
      slot = {group, static_cast<std::uint32_t>(cells_.size())};
      cells_.push_back({group, 0.0});
    }
    // What rounding leaves of an emptied cell must not count as an edge.
    double& sum = cells_[slot.place].count;
    sum = sum + count > 1e-9 ? sum + count : 0.0;
  }

  /// In the order of their first addition. Some may have been emptied since.
  [[nodiscard]] Span<Cell> cells() const {
    const Cell* const end = cells_.data() + cells_.size();
    return {end - size(), end};
  }

  /// Calls visit(group, count) for each count above 0.
  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (const Cell& cell : cells()) {
      if (cell.count > 0) visit(cell.group, cell.count);
    }
  }

  /// At least the number of counts above 0.
  [[nodiscard]] std::size_t size() const { return cells_.empty() ? 0 : cells_.size() - 1; }

 private:
  struct Slot {
    Group group = kNoGroup;
    std::uint32_t place = 0;
  };

  // Neighbours often have labels in a run, which the odd factor scatters. Whether the group is
  // there cannot be predicted, so both ends of the search share one branch.
  [[nodiscard]] std::size_t find(Group group) const {
    constexpr Group kScatter = 0x9E3779B5U;
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = (group * kScatter) & mask;
    while (std::min(slots_[at].group ^ group, slots_[at].place) != 0) at = (at + 1) & mask;
    return at;
  }

  void index(std::size_t groups) {
    std::size_t capacity = 4;
    while (capacity < 4 * groups) capacity *= 2;
    slots_.assign(capacity, {});
    if (cells_.empty()) cells_.push_back({kNoGroup, 0.0});
    for (std::uint32_t place = 1; place < cells_.size(); ++place) {
      slots_[find(cells_[place].group)] = {cells_[place].group, place};
    }
  }

  void rebuild() {
    const auto is_emptied = [](const Cell& cell) { return cell.count == 0; };
    const auto first = cells_.end() - static_cast<std::ptrdiff_t>(size());
    cells_.erase(std::remove_if(first, cells_.end(), is_emptied), cells_.end());
    index(size());
  }

  std::vector<Cell> cells_;  // The first stands for every missing group.
  std::vector<Slot> slots_;
};

}  // namespace uncertainsbm

#endif
