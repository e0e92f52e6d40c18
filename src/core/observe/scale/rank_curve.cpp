#include "core/observe/scale/rank_curve.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

namespace uncertainsbm {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

struct Expansion {
  VectorXd weights;
  double value = 0.0;
  VectorXd gradient;
  MatrixXd curvature;
};

// The top of the parabola among weights of at least 0, by one coordinate at a time.
VectorXd newton_step(Expansion at) {
  for (int round = 0; round < 2000; ++round) {
    for (Index i = 0; i < at.weights.size(); ++i) {
      const double step = std::max(at.gradient[i] / at.curvature(i, i), -at.weights[i]);
      at.weights[i] += step;
      at.gradient -= step * at.curvature.col(i);
    }
  }
  return std::move(at.weights);
}

template <typename ValueAt>
RankCurve with_values(const ValueAt& value_at) {
  RankCurve curve;
  Index knot = 0;
  for (const double rank : RankCurve::kRanks)
    curve.rises[knot++] = value_at(rank) - curve.rises.sum();
  return curve;
}

}  // namespace

RankCurve RankCurve::power(double exponent) {
  return with_values([&](double rank) { return std::pow(rank, exponent); });
}

RankCurve RankCurve::through(const std::vector<double>& ranks, const VectorXd& values) {
  return with_values([&](double rank) {
    return values[std::lower_bound(ranks.begin() + 1, ranks.end() - 1, rank) - ranks.begin()];
  });
}

RankCurve::Values RankCurve::shares(double rank) {
  Values shares = Values::Ones();
  for (std::size_t i = 1; i < kRanks.size(); ++i) {
    shares[static_cast<Index>(i)] =
        std::clamp((rank - kRanks[i - 1]) / (kRanks[i] - kRanks[i - 1]), 0.0, 1.0);
  }
  return shares;
}

CurveFit likeliest_curve(const std::vector<PriorCell>& cells, const MatrixXd& basis, double density,
                         const VectorXd& guess, double stiffness) {
  const auto expand = [&](const VectorXd& weights) {
    const VectorXd probability = basis * weights;
    VectorXd slope = VectorXd::Zero(basis.rows());
    VectorXd curvature = slope;
    double value = -stiffness * (weights - guess).squaredNorm() / 2;
    for (const PriorCell& cell : cells) {
      const auto level = static_cast<Index>(cell.level);
      const double lift = (std::min(cell.prior, 1 / density) - 1) / (1 - density);
      const double factor = 1 + (probability[level] - density) * lift;
      // Near 0 the logarithm goes on as a parabola, so that a curve may pass 1 before it is scaled.
      const double anchor = std::max(factor, 0.02);
      const double beyond = factor / anchor - 1;
      value += cell.pairs * (std::log(anchor) + beyond - beyond * beyond / 2);
      slope[level] += cell.pairs * lift / anchor * (1 - beyond);
      curvature[level] += cell.pairs * lift * lift / (anchor * anchor);
    }
    Expansion at{weights, value, basis.transpose() * slope - stiffness * (weights - guess),
                 basis.transpose().lazyProduct(curvature.asDiagonal() * basis)};
    at.curvature.diagonal().array() += stiffness;
    return at;
  };
  Expansion here = expand(guess);
  for (int step = 0; step < 100; ++step) {
    Expansion there = expand(newton_step(here));
    for (int halving = 0; halving < 30 && !(there.value >= here.value - 1e-3); ++halving) {
      there = expand((there.weights + here.weights) / 2);
    }
    if (!(there.value > here.value + 1e-3)) break;
    here = std::move(there);
  }
  return {std::move(here.weights), here.value};
}

}  // namespace uncertainsbm
