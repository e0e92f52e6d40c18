#include "core/model/block_table.h"

#include <algorithm>

namespace uncertainsbm {

BlockTable::BlockTable(const std::vector<CountRow>& kept) : k_(kept.size()) {
  const auto pattern = std::make_shared<Pattern>();
  std::vector<Group>& column = pattern->column;
  for (const CountRow& row : kept) {
    row.for_each([&](Group s, double /*count*/) { column.push_back(s); });
    std::sort(column.begin() + static_cast<std::ptrdiff_t>(pattern->first.back()), column.end());
    pattern->first.push_back(column.size());
  }
  pattern_ = pattern;
  values_.resize(column.size());
  pattern->from_end.resize(k_);
  pattern->mirror.resize(size());
  std::vector<std::size_t> next = pattern->first;
  for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    pattern->from_end[r].add(static_cast<Group>(s), static_cast<double>(size() - at));
    pattern->mirror[at] = next[s]++;
  });
}

BlockTable BlockTable::filled(double value) const {
  BlockTable table;
  table.k_ = k_;
  table.pattern_ = pattern_;
  table.values_.assign(size(), value);
  return table;
}

}  // namespace uncertainsbm
