#ifndef UNCERTAINSBM_CORE_OBSERVE_SCALE_RANK_CURVE_H
#define UNCERTAINSBM_CORE_OBSERVE_SCALE_RANK_CURVE_H

#include <Eigen/Core>
#include <array>
#include <vector>

#include "core/observe/scale/prior_cells.h"

namespace uncertainsbm {

/// A curve over ranks from 0 to 1 that never falls. Its straight pieces shorten towards the top,
/// since the edges may be only the best few of the listed pairs.
struct RankCurve {
  static constexpr int kKnots = 8;
  static constexpr std::array<double, kKnots> kRanks = {0, 0.25, 0.5, 0.75, 0.875, 0.95, 0.98, 1};
  using Values = Eigen::Matrix<double, kKnots, 1, Eigen::DontAlign>;

  /// Equal to rank^exponent at the knots.
  static RankCurve power(double exponent);

  /// Near these values at these ranks. Both rise, and the first of each is passed over.
  static RankCurve through(const std::vector<double>& ranks, const Eigen::VectorXd& values);

  /// The share of each rise that lies below a rank.
  static Values shares(double rank);

  [[nodiscard]] double at(double rank) const { return shares(rank).dot(rises); }

  Values rises = Values::Zero();  ///< The value at 0, and then the rise to each further knot.
};

struct CurveFit {
  Eigen::VectorXd weights;
  double loglik = 0.0;
};

/// The levels' probabilities are `basis` times weights of at least 0. A pair with probability Q and
/// relative prior x has the likelihood 1 + (Q - rho)(x - 1)/(1 - rho), which is log-concave in the
/// weights. This maximises it, under a normal prior around `guess` with the precision `stiffness`.
CurveFit likeliest_curve(const std::vector<PriorCell>& cells, const Eigen::MatrixXd& basis,
                         double density, const Eigen::VectorXd& guess, double stiffness);

}  // namespace uncertainsbm

#endif
