#include "core/observe/logistic.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>

namespace uncertainsbm {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// The log posterior of some weights, its gradient, and the outer products of the observations'
// gradients, which stand in for its curvature.
struct Expansion {
  Expansion(const MatrixXd& design, const std::vector<Observation>& observations,
            const VectorXd& weights)
      : value(-weights.squaredNorm() / 2),
        gradient(-weights),
        curvature(MatrixXd::Identity(weights.size(), weights.size())) {
    for (Index i = 0; i < design.cols(); ++i) {
      const Observation& observation = observations[static_cast<std::size_t>(i)];
      const double prior = logistic(std::clamp(design.col(i).dot(weights), -30.0, 30.0));
      const double either = observation.if_edge * prior + observation.if_none * (1 - prior);
      const double surprise = observation.if_edge * prior / either - prior;
      value += std::log(either);
      for (Index t = 0; t < design.rows(); ++t) {
        gradient[t] += surprise * design(t, i);
        for (Index u = t; u < design.rows(); ++u) {
          curvature(u, t) += surprise * surprise * design(t, i) * design(u, i);
        }
      }
    }
  }

  double value;
  VectorXd gradient;
  MatrixXd curvature;  ///< Its lower triangle.
};

}  // namespace

LogOdds fit_log_odds(const std::vector<Term>& terms, const std::vector<Observation>& observations,
                     Workers& workers) {
  constexpr int kMostSteps = 100;
  constexpr double kNegligibleGain = 1e-3;
  if (observations.empty()) return {std::vector<double>(terms.size()), 0.0};
  const auto count = static_cast<Index>(terms.size());
  MatrixXd design = MatrixXd::Ones(count + 1, static_cast<Index>(observations.size()));
  VectorXd mean = VectorXd::Zero(count);
  VectorXd least = VectorXd::Constant(count + 1, Term().least);
  for (Index t = 0; t < count; ++t) {
    const Term& term = terms[static_cast<std::size_t>(t)];
    for (Index i = 0; i < design.cols(); ++i) {
      design(t, i) = term.values[observations[static_cast<std::size_t>(i)].pair];
      mean[t] += design(t, i) / static_cast<double>(design.cols());
    }
    design.row(t).array() -= mean[t];
    least[t] = term.least;
  }

  VectorXd weights = VectorXd::Zero(count + 1);
  Expansion here(design, observations, weights);
  double length = 1.0;
  for (int step = 0; step < kMostSteps; ++step) {
    workers.checkpoint();
    for (Index t = 0; t < count; ++t) {
      // A weight that presses against its bound sits this step out.
      if (weights[t] == least[t] && here.gradient[t] <= 0) here.curvature(t, t) = 1e30;
    }
    const VectorXd move = length * here.curvature.ldlt().solve(here.gradient);
    if (move.dot(here.gradient) < kNegligibleGain) break;
    const VectorXd next = (weights + move).cwiseMax(least);
    const Expansion there(design, observations, next);
    length = there.value > here.value ? std::min(2 * length, 1.0) : length / 4;
    if (there.value <= here.value) continue;
    weights = next;
    here = there;
  }
  return {{weights.data(), weights.data() + count}, weights[count] - weights.head(count).dot(mean)};
}

}  // namespace uncertainsbm
