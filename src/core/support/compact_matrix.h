#ifndef UNCERTAINSBM_CORE_SUPPORT_COMPACT_MATRIX_H
#define UNCERTAINSBM_CORE_SUPPORT_COMPACT_MATRIX_H

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/support/span.h"

namespace uncertainsbm {

/// One stored value of a row.
struct MatrixCell {
  std::uint32_t column;
  double value;
};

/// Reads a CompactMatrix whose arrays lie anywhere, such as in R's memory.
struct MatrixView {
  [[nodiscard]] double at(std::size_t row, std::size_t column) const;
  /// Writes `count` values of a row, from the column `from`.
  void read(std::size_t row, std::size_t from, std::size_t count, double* values) const;

  std::size_t rows;
  std::size_t columns;
  Span<std::size_t> first;  ///< Where each row's cells begin, and the last one's end.
  Span<MatrixCell> cells;
  Span<double> by_row;  ///< One product's factors after another's.
  Span<double> by_column;
  double ceiling;
};

/// A matrix that is the sum of some cells in each row and a few outer products. That holds the
/// marginals and omega of many groups in space linear in the network.
class CompactMatrix {
 public:
  /// A value to be added.
  struct Entry {
    std::size_t row;
    MatrixCell cell;
  };

  CompactMatrix() = default;
  /// It has no rows yet. No sum will read as more than `ceiling`, whatever the rounding.
  explicit CompactMatrix(std::size_t columns, double ceiling = HUGE_VAL)
      : columns_(columns), ceiling_(ceiling) {}
  explicit CompactMatrix(const MatrixView& view);
  /// From column-major values, whose number is a multiple of `rows`.
  CompactMatrix(const std::vector<double>& values, std::size_t rows);

  void reserve(std::size_t cells) { cells_.reserve(cells); }
  /// The cells go by increasing column. All rows must be there before the first product.
  void add_row(const std::vector<MatrixCell>& cells);
  void add_rows(const CompactMatrix& more);
  void add_product(const std::vector<double>& by_row, const std::vector<double>& by_column);
  /// A cell that would fall below 0 stays there.
  void add(std::vector<Entry> entries);
  /// Keeps a symmetric matrix exactly so.
  void scale(double factor);
  void scale_rows(const std::vector<double>& factors);

  [[nodiscard]] std::size_t rows() const { return first_.size() - 1; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] std::size_t size() const { return rows() * columns_; }
  [[nodiscard]] MatrixView view() const;
  [[nodiscard]] Span<MatrixCell> cells(std::size_t row) const {
    return {cells_.data() + first_[row], cells_.data() + first_[row + 1]};
  }
  double operator()(std::size_t row, std::size_t column) const { return view().at(row, column); }
  /// By the index that a column-major matrix would have.
  double operator[](std::size_t index) const { return (*this)(index % rows(), index / rows()); }
  [[nodiscard]] std::vector<double> row(std::size_t index) const;
  /// Column-major.
  [[nodiscard]] std::vector<double> dense() const;
  void write(double* values) const;
  /// Whether it has this shape, and all its parts are finite and not negative.
  [[nodiscard]] bool is_valid(std::size_t row_count, std::size_t column_count) const;

  /// This matrix times a column of weights, and a row of weights times this matrix.
  [[nodiscard]] std::vector<double> row_sums(const std::vector<double>& weights) const;
  [[nodiscard]] std::vector<double> column_sums(const std::vector<double>& weights) const;
  /// For each row, the first column with its largest value.
  [[nodiscard]] std::vector<std::uint32_t> largest_columns() const;

  [[nodiscard]] CompactMatrix transposed() const;
  /// These rows, in this order. One that does not exist gives zeros.
  [[nodiscard]] CompactMatrix with_rows(const std::vector<std::size_t>& chosen) const;
  [[nodiscard]] CompactMatrix with_columns(const std::vector<std::size_t>& chosen) const {
    return transposed().with_rows(chosen).transposed();
  }

 private:
  [[nodiscard]] std::size_t rank() const {
    return columns_ == 0 ? 0 : by_column_.size() / columns_;
  }

  std::size_t columns_ = 0;
  double ceiling_ = HUGE_VAL;
  std::vector<std::size_t> first_{0};
  std::vector<MatrixCell> cells_;
  std::vector<double> by_row_;
  std::vector<double> by_column_;
};

}  // namespace uncertainsbm

#endif
