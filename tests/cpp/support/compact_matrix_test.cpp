#include "core/support/compact_matrix.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "core/support/random.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kRows = 13;
constexpr std::size_t kColumns = 7;

std::vector<double> draws(std::size_t count, double zeros, Random& random) {
  std::vector<double> values(count);
  for (double& value : values) value = random.uniform() < zeros ? 0.0 : random.uniform();
  return values;
}

// A few cells and one product, beside the same sum in a plain array.
class Compact : public testing::TestWithParam<int> {
 protected:
  Compact() {
    const std::vector<double> by_row = draws(kRows, 0.2, random);
    const std::vector<double> by_column = draws(kColumns, 0, random);
    matrix.add_product(by_row, by_column);
    for (std::size_t i = 0; i < plain.size(); ++i)
      plain[i] += by_row[i % kRows] * by_column[i / kRows];
  }

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return plain[column * kRows + row];
  }

  Random random{static_cast<std::uint64_t>(GetParam())};
  std::vector<double> plain = draws(kRows * kColumns, 0.8, random);
  CompactMatrix matrix{plain, kRows};
};

TEST_P(Compact, ReadsAsThePlainArrayDoes) {
  const std::vector<double> dense = matrix.dense();
  const CompactMatrix turned = matrix.transposed();
  for (std::size_t i = 0; i < plain.size(); ++i) {
    EXPECT_DOUBLE_EQ(dense[i], plain[i]);
    EXPECT_EQ(matrix[i], dense[i]);
    EXPECT_EQ(turned(i / kRows, i % kRows), dense[i]);
  }
  const std::vector<double> weights = draws(kColumns, 0, random);
  const std::vector<double> sums = matrix.row_sums(weights);
  for (std::size_t row = 0; row < kRows; ++row) {
    double sum = 0.0;
    std::size_t largest = 0;
    for (std::size_t column = 0; column < kColumns; ++column) {
      sum += weights[column] * at(row, column);
      if (at(row, column) > at(row, largest)) largest = column;
    }
    EXPECT_NEAR(sums[row], sum, 1e-12);
    EXPECT_EQ(matrix.largest_columns()[row], largest);
  }
}

TEST_P(Compact, ChangesAsThePlainArrayDoes) {
  matrix.add({{5, {2, 0.5}}, {0, {6, 0.25}}, {5, {2, 0.125}}});
  plain[2 * kRows + 5] += 0.625;
  plain[6 * kRows] += 0.25;
  const std::vector<double> factors = draws(kRows, 0, random);
  matrix.scale_rows(factors);
  matrix.scale(3);
  const std::vector<std::size_t> rows{5, kRows, 0, 5};
  const std::vector<std::size_t> columns{6, 2, 3};
  const CompactMatrix part = matrix.with_rows(rows).with_columns(columns);
  ASSERT_TRUE(part.is_valid(4, 3));
  for (std::size_t i = 0; i < part.size(); ++i) {
    const std::size_t row = rows[i % 4];
    EXPECT_NEAR(part[i], row < kRows ? 3 * factors[row] * at(row, columns[i / 4]) : 0, 1e-12);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, Compact, testing::Range(0, 5));

TEST(CompactMatrix, IsInvalidWithAnotherShapeOrABadValue) {
  EXPECT_FALSE(CompactMatrix({1, 2, 3, 4}, 2).is_valid(4, 1));
  EXPECT_FALSE(CompactMatrix({1, -2, 3, 4}, 2).is_valid(2, 2));
  EXPECT_FALSE(CompactMatrix({1, std::nan(""), 3, 4}, 2).is_valid(2, 2));
}

}  // namespace
}  // namespace uncertainsbm
