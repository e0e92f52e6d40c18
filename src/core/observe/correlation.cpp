#include "core/observe/correlation.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "core/network/end_sums.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;
using Solver = Eigen::SelfAdjointEigenSolver<Matrix3d>;

Vector3d functions_of(double rank) { return {1, rank, rank * rank * rank * rank}; }

// The scatter of the linked vertices' sums about the mean of their side.
struct Scatter {
  Matrix3d found = Matrix3d::Zero();
  Matrix3d by_chance = Matrix3d::Zero();
  double ends = 0.0;
  double square_degrees = 0.0;
};

Scatter scatter_of(const Network& network, const ScoreLevels& levels, Workers& workers) {
  std::vector<std::array<double, 3>> values(levels.size());
  for (std::size_t level = 1; level < levels.size(); ++level) {
    Vector3d::Map(values[level].data()) = functions_of(levels.rank[level]);
  }
  Scatter scatter;
  std::vector<double> pairs(levels.size());
  for (const std::uint32_t level : levels.of_pair) ++pairs[level];
  for (std::size_t level = 1; level < levels.size(); ++level) {
    const Vector3d value(values[level].data());
    scatter.by_chance += 2 * pairs[level] * value * value.transpose();
  }
  const Sides& sides = network.sides();
  const auto sums =
      sum_at_ends(network, workers, [&](std::size_t pair) { return values[levels.of_pair[pair]]; });
  std::array<Vector3d, 2> total = {Vector3d::Zero(), Vector3d::Zero()};
  std::array<double, 2> linked{};
  std::array<double, 2> most_links{};
  for (std::size_t vertex = 0; vertex < sums.size(); ++vertex) {
    const Vector3d sum(sums[vertex].data());
    const std::size_t side = sides.of(vertex);
    total[side] += sum;
    linked[side] += sum[0] > 0 ? 1 : 0;
    most_links[side] = std::max(most_links[side], sum[0]);
    scatter.found += sum * sum.transpose();
    scatter.square_degrees += sum[0] * sum[0];
  }
  for (std::size_t side = 0; side < sides.count(); ++side) {
    const double partners =
        std::max(linked[sides.facing(side)] - (sides.bipartite() ? 0 : 1), most_links[side]);
    const Matrix3d of_mean = total[side] * total[side].transpose() / linked[side];
    scatter.found -= of_mean;
    scatter.by_chance -= of_mean / partners;
    scatter.ends += total[side][0];
  }
  return scatter;
}

double dispersion_of(const Scatter& scatter) {
  // Scores of one or two values, or a list of all pairs, leave some directions empty.
  Solver solver(scatter.by_chance);
  Matrix3d whitening = solver.eigenvectors();
  for (int i = 0; i < 3; ++i) {
    const double variance = solver.eigenvalues()[i];
    whitening.col(i) *= variance > 1e-9 * scatter.ends ? 1 / std::sqrt(variance) : 0.0;
  }
  const Matrix3d found = whitening.transpose() * scatter.found * whitening;
  // More true edges mean more high ranks. If the widest scatter is in the low ones, it is that of
  // sticky vertices, and the plain count stands in for the edges.
  Vector3d edges = solver.compute(found).eigenvectors().col(2);
  const Vector3d count = whitening.transpose() * scatter.by_chance.col(0);
  const double rise = (whitening * edges).dot(functions_of(1) - functions_of(0));
  if (rise * edges.dot(count) < -1e-6) edges = count.normalized();
  const Matrix3d others = Matrix3d::Identity() - edges * edges.transpose();
  return solver.compute(others * found * others).eigenvalues()[2];
}

}  // namespace

ErrorCorrelation error_correlation(const Network& network, const ScoreLevels& levels,
                                   Workers& workers) {
  if (levels.size() < 3) return {};
  const Scatter scatter = scatter_of(network, levels, workers);
  const double dispersion = dispersion_of(scatter);
  if (!(dispersion > 1)) return {};
  // The log-likelihood ratio of a chi-squared sum, with Satterthwaite's degrees of freedom.
  const double surprise = scatter.ends * scatter.ends / scatter.square_degrees *
                          (dispersion - 1 - std::log(dispersion)) / 2;
  const double beyond_chance = std::max(1 - std::pow(tuning::kChanceSurprise / surprise, 4), 0.0);
  // The same correlation of two pairs gives less dispersion where vertices have fewer pairs.
  const double fewer = std::max(tuning::kUsualPairs * scatter.ends / scatter.square_degrees, 1.0);
  const double usual = 1 + fewer * (dispersion - 1);
  const auto [none, full] = tuning::kTempered;
  return {dispersion, beyond_chance * (1 - 1 / (usual * usual)),
          beyond_chance * std::clamp((usual - none) / (full - none), 0.0, 1.0)};
}

}  // namespace uncertainsbm
