#include "core/support/compact_matrix.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace uncertainsbm {
namespace {

template <typename Value>
Span<Value> whole(const std::vector<Value>& values) {
  return {values.data(), values.data() + values.size()};
}

}  // namespace

double MatrixView::at(std::size_t row, std::size_t column) const {
  double value = 0.0;
  read(row, column, 1, &value);
  return value;
}

void MatrixView::read(std::size_t row, std::size_t from, std::size_t count, double* values) const {
  std::fill_n(values, count, 0.0);
  for (std::size_t product = 0; product * rows < by_row.size(); ++product) {
    const double factor = by_row[product * rows + row];
    const double* others = by_column.begin() + product * columns + from;
    for (std::size_t i = 0; i < count; ++i) values[i] += factor * others[i];
  }
  const MatrixCell* end = cells.begin() + first[row + 1];
  const auto is_before = [&](const MatrixCell& cell) { return cell.column < from; };
  for (const MatrixCell* cell = std::partition_point(cells.begin() + first[row], end, is_before);
       cell != end && cell->column < from + count; ++cell) {
    double& value = values[cell->column - from];
    value = std::min(value + cell->value, ceiling);
  }
}

CompactMatrix::CompactMatrix(const MatrixView& view)
    : columns_(view.columns),
      ceiling_(view.ceiling),
      first_(view.first.begin(), view.first.end()),
      cells_(view.cells.begin(), view.cells.end()),
      by_row_(view.by_row.begin(), view.by_row.end()),
      by_column_(view.by_column.begin(), view.by_column.end()) {}

CompactMatrix::CompactMatrix(const std::vector<double>& values, std::size_t rows)
    : CompactMatrix(rows == 0 ? 0 : values.size() / rows) {
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::uint32_t column = 0; column < columns_; ++column) {
      const double value = values[column * rows + row];
      if (value != 0) cells_.push_back({column, value});
    }
    first_.push_back(cells_.size());
  }
}

void CompactMatrix::add_row(const std::vector<MatrixCell>& cells) {
  cells_.insert(cells_.end(), cells.begin(), cells.end());
  first_.push_back(cells_.size());
}

void CompactMatrix::add_rows(const CompactMatrix& more) {
  for (std::size_t row = 0; row < more.rows(); ++row) {
    first_.push_back(cells_.size() + more.first_[row + 1]);
  }
  cells_.insert(cells_.end(), more.cells_.begin(), more.cells_.end());
}

void CompactMatrix::add_product(const std::vector<double>& by_row,
                                const std::vector<double>& by_column) {
  if (std::all_of(by_row.begin(), by_row.end(), [](double value) { return value == 0; })) return;
  by_row_.insert(by_row_.end(), by_row.begin(), by_row.end());
  by_column_.insert(by_column_.end(), by_column.begin(), by_column.end());
}

void CompactMatrix::add(std::vector<Entry> entries) {
  std::stable_sort(entries.begin(), entries.end(),
                   [](const Entry& a, const Entry& b) { return a.row < b.row; });
  CompactMatrix sum(columns_);
  std::vector<MatrixCell> line;
  auto entry = entries.begin();
  for (std::size_t row = 0; row < rows(); ++row) {
    line.assign(cells(row).begin(), cells(row).end());
    for (; entry != entries.end() && entry->row == row; ++entry) {
      const std::uint32_t column = entry->cell.column;
      auto cell = std::partition_point(line.begin(), line.end(),
                                       [&](const MatrixCell& one) { return one.column < column; });
      if (cell == line.end() || cell->column != column) cell = line.insert(cell, {column, 0.0});
      cell->value = std::max(cell->value + entry->cell.value, 0.0);
    }
    sum.add_row(line);
  }
  first_ = std::move(sum.first_);
  cells_ = std::move(sum.cells_);
}

void CompactMatrix::scale(double factor) {
  for (MatrixCell& cell : cells_) cell.value *= factor;
  for (double& value : by_row_) value *= std::sqrt(factor);
  for (double& value : by_column_) value *= std::sqrt(factor);
}

void CompactMatrix::scale_rows(const std::vector<double>& factors) {
  for (std::size_t row = 0; row < rows(); ++row) {
    for (std::size_t at = first_[row]; at < first_[row + 1]; ++at) cells_[at].value *= factors[row];
  }
  for (std::size_t at = 0; at < by_row_.size(); ++at) by_row_[at] *= factors[at % rows()];
}

MatrixView CompactMatrix::view() const {
  return {rows(),         columns_,          whole(first_), whole(cells_),
          whole(by_row_), whole(by_column_), ceiling_};
}

std::vector<double> CompactMatrix::row(std::size_t index) const {
  std::vector<double> values(columns_);
  view().read(index, 0, columns_, values.data());
  return values;
}

std::vector<double> CompactMatrix::dense() const {
  std::vector<double> values(size());
  write(values.data());
  return values;
}

void CompactMatrix::write(double* values) const {
  const CompactMatrix by_column = transposed();
  for (std::size_t column = 0; column < columns_; ++column) {
    by_column.view().read(column, 0, rows(), values + column * rows());
  }
}

bool CompactMatrix::is_valid(std::size_t row_count, std::size_t column_count) const {
  if (size() == 0 && row_count * column_count == 0) return true;
  const auto usable = [](double value) { return std::isfinite(value) && value >= 0; };
  bool valid = rows() == row_count && columns_ == column_count &&
               std::all_of(by_row_.begin(), by_row_.end(), usable) &&
               std::all_of(by_column_.begin(), by_column_.end(), usable);
  // A cell may take some of a product back.
  for (std::size_t row = 0; valid && row < rows(); ++row) {
    for (const MatrixCell& cell : cells(row)) {
      valid = valid && (usable(cell.value) || usable((*this)(row, cell.column)));
    }
  }
  return valid;
}

std::vector<double> CompactMatrix::row_sums(const std::vector<double>& weights) const {
  std::vector<double> sums(rows());
  for (std::size_t product = 0; product < rank(); ++product) {
    const double total = std::inner_product(weights.begin(), weights.end(),
                                            by_column_.data() + product * columns_, 0.0);
    for (std::size_t row = 0; row < rows(); ++row)
      sums[row] += total * by_row_[product * rows() + row];
  }
  for (std::size_t row = 0; row < rows(); ++row) {
    for (const MatrixCell& cell : cells(row)) sums[row] += cell.value * weights[cell.column];
  }
  return sums;
}

std::vector<double> CompactMatrix::column_sums(const std::vector<double>& weights) const {
  return transposed().row_sums(weights);
}

// Off its cells, a row peaks where one of its products does, as long as only one of them varies.
std::vector<std::uint32_t> CompactMatrix::largest_columns() const {
  std::vector<std::uint32_t> peaks;
  for (std::size_t product = 0; product < rank(); ++product) {
    const double* factors = by_column_.data() + product * columns_;
    peaks.push_back(
        static_cast<std::uint32_t>(std::max_element(factors, factors + columns_) - factors));
  }
  const MatrixView values = view();
  std::vector<std::uint32_t> largest(rows());
  for (std::size_t row = 0; row < rows(); ++row) {
    double most = 0.0;
    const auto offer = [&](std::uint32_t column, double value) {
      if (std::pair(value, largest[row]) <= std::pair(most, column)) return;
      most = value;
      largest[row] = column;
    };
    for (const std::uint32_t column : peaks) offer(column, values.at(row, column));
    for (const MatrixCell& cell : cells(row)) {
      offer(cell.column, peaks.empty() ? cell.value : values.at(row, cell.column));
    }
  }
  return largest;
}

CompactMatrix CompactMatrix::transposed() const {
  CompactMatrix other(rows(), ceiling_);
  other.by_row_ = by_column_;
  other.by_column_ = by_row_;
  other.first_.assign(columns_ + 1, 0);
  for (const MatrixCell& cell : cells_) ++other.first_[cell.column + 1];
  std::partial_sum(other.first_.begin(), other.first_.end(), other.first_.begin());
  std::vector<std::size_t> next = other.first_;
  other.cells_.resize(cells_.size());
  for (std::uint32_t row = 0; row < rows(); ++row) {
    for (const MatrixCell& cell : cells(row)) other.cells_[next[cell.column]++] = {row, cell.value};
  }
  return other;
}

CompactMatrix CompactMatrix::with_rows(const std::vector<std::size_t>& chosen) const {
  CompactMatrix other(columns_, ceiling_);
  other.cells_.reserve(cells_.size());
  for (const std::size_t row : chosen) {
    if (row < rows()) other.cells_.insert(other.cells_.end(), cells(row).begin(), cells(row).end());
    other.first_.push_back(other.cells_.size());
  }
  other.by_column_ = by_column_;
  for (std::size_t product = 0; product < rank(); ++product) {
    for (const std::size_t row : chosen) {
      other.by_row_.push_back(row < rows() ? by_row_[product * rows() + row] : 0.0);
    }
  }
  return other;
}

}  // namespace uncertainsbm
