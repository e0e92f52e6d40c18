#include "core/starts/spectral/score_operator.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numeric>
#include <utility>

namespace uncertainsbm {
namespace {

using Quad = float __attribute__((vector_size(16)));
constexpr std::size_t kPiece = 4096;

Quad* quads(float* row) { return reinterpret_cast<Quad*>(row); }
const Quad* quads(const float* row) { return reinterpret_cast<const Quad*>(row); }

}  // namespace

ScoreOperator::ScoreOperator(const Problem& problem, std::size_t columns)
    : problem_(problem),
      links_(problem.network, problem.network.probabilities(), problem.workers),
      columns_(columns),
      strength_(links_.strength().begin(), links_.strength().end()),
      weight_(strength_.size()) {
  total_ = std::accumulate(strength_.begin(), strength_.end(), 1e-30);
  const auto mean = static_cast<float>(total_ / problem.vertices());

  double spread = 0.0;
  for (std::size_t at = 0; at < weight_.size(); ++at) {
    weight_[at] = std::max(strength_[at] + 0.5F * mean, 1e-20F);
    spread += std::pow(static_cast<double>(strength_[at] / weight_[at]), 2);
  }
  // The semicircle's radius, for pairs whose variance follows the product of the strengths.
  const double squares =
      std::accumulate(problem.strength_noise.begin(), problem.strength_noise.end(), 0.0);
  const double cells = problem.sides().two() ? 2 * problem.network.possible_pairs()
                                             : std::pow(problem.vertices(), 2);
  const double kept = std::max(1 - total_ * total_ / (squares + 1e-30) / cells, 0.05);
  bulk_edge_ = std::max(2 * std::sqrt(kept * squares * spread) / total_, 1e-6);
}

void ScoreOperator::make_skew(const std::vector<double>& flows) {
  links_.set_flows(problem_.network, flows, problem_.workers);
  std::fill(strength_.begin(), strength_.end(), 0.0F);  // No flow is expected.
}

std::vector<float> ScoreOperator::mean_of(const VertexTable& x) const {
  std::vector<double> parts((x.rows() / kPiece + 1) * columns_);
  problem_.workers.for_ranges(x.rows(), kPiece, [&](std::size_t from, std::size_t to) {
    for (std::size_t c = 0; c < columns_ / 4; ++c) {
      Quad sum{};
      for (std::size_t at = from; at < to; ++at) sum += strength_[at] * quads(x[at])[c];
      for (std::size_t i = 0; i < 4; ++i)
        parts[from / kPiece * columns_ + 4 * c + i] = static_cast<double>(sum[i]);
    }
  });
  std::vector<float> mean(columns_);
  for (std::size_t i = 0; i < parts.size(); ++i)
    mean[i % columns_] += static_cast<float>(parts[i] / total_);
  return mean;
}

template <std::size_t Quads>
void ScoreOperator::apply_to_row(const VertexTable& x, std::size_t at, std::size_t column,
                                 const std::vector<float>& mean, float scale, float keep,
                                 VertexTable& y) const {
  std::array<Quad, Quads> sums{};
  for (const Link& link : links_.of(at)) {
    __builtin_prefetch(x[links_.ahead_of(link).other] + column);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < Quads; ++i)
      sums[i] += link.weight * quads(x[link.other] + column)[i];
  }
  for (std::size_t i = 0; i < Quads; ++i) {
    Quad expected;
    std::memcpy(&expected, &mean[column + 4 * i], sizeof expected);
    Quad& result = quads(y[at] + column)[i];
    result = scale / weight_[at] * (sums[i] - strength_[at] * expected) - keep * result;
  }
}

void ScoreOperator::apply(const VertexTable& x, float scale, float keep, VertexTable& y) const {
  apply_across(x, scale, keep, y, 0);
}

void ScoreOperator::apply_across(const VertexTable& x, float scale, float keep, VertexTable& y,
                                 std::size_t side) const {
  const Sides& sides = problem_.sides();
  std::vector<float> mean = mean_of(x);
  // Each of two sides holds half the strength.
  for (float& value : mean) value *= static_cast<float>(sides.count());
  problem_.workers.for_ranges(x.rows(), kPiece / 8, [&](std::size_t from, std::size_t to) {
    for (std::size_t at = from; at < to; ++at) {
      if (sides.of(at) != side) continue;
      std::size_t c = 0;
      for (; c + 16 <= columns_; c += 16) apply_to_row<4>(x, at, c, mean, scale, keep, y);
      for (; c + 8 <= columns_; c += 8) apply_to_row<2>(x, at, c, mean, scale, keep, y);
      if (c < columns_) apply_to_row<1>(x, at, c, mean, scale, keep, y);
    }
  });
}

GroupTable ScoreOperator::inner(const VertexTable& x, const VertexTable& y) const {
  const std::size_t piece = std::max(kPiece, x.rows() / 16 + 1);
  std::vector<GroupTable> parts(x.rows() / piece + 1, GroupTable(columns_));
  problem_.workers.for_ranges(x.rows(), piece, [&](std::size_t from, std::size_t to) {
    GroupTable part(columns_);
    for (std::size_t first = from; first < to; first += 128) {
      problem_.workers.checkpoint();
      for (std::size_t r = 0; r < columns_; ++r) {
        for (std::size_t c = r / 4; c < columns_ / 4; ++c) {
          Quad sum{};
          for (std::size_t at = first; at < std::min(to, first + 128); ++at) {
            sum += weight_[at] * x[at][r] * quads(y[at])[c];
          }
          for (std::size_t i = 0; i < 4; ++i) part(r, 4 * c + i) += static_cast<double>(sum[i]);
        }
      }
    }
    parts[from / piece] = std::move(part);
  });
  GroupTable total(columns_);
  for (std::size_t r = 0; r < columns_; ++r) {
    for (std::size_t s = r; s < columns_; ++s) {
      for (const GroupTable& part : parts) total(r, s) += part(r, s);
      total(s, r) = total(r, s);
    }
  }
  return total;
}

void ScoreOperator::rotate(VertexTable& x, const GroupTable& rotation) const {
  VertexTable matrix(columns_, columns_);
  std::transform(rotation.data(), rotation.data() + columns_ * columns_, matrix[0],
                 [](double value) { return static_cast<float>(value); });
  problem_.workers.for_ranges(x.rows(), kPiece, [&](std::size_t from, std::size_t to) {
    std::vector<float> row(columns_);
    for (std::size_t at = from; at < to; ++at) {
      std::copy_n(x[at], columns_, row.begin());
      for (std::size_t c = 0; c < columns_ / 4; ++c) {
        Quad sum{};
        for (std::size_t r = 0; r < columns_; ++r) sum += row[r] * quads(matrix[r])[c];
        quads(x[at])[c] = sum;
      }
    }
  });
}

}  // namespace uncertainsbm
