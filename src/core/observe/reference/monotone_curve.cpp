#include "core/observe/reference/monotone_curve.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <limits>

namespace uncertainsbm {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int kSegments = 40;
constexpr double kCells = 400;
constexpr int kMostSteps = 100;
constexpr double kLevelPrecision = 0.1;  // A weak prior on the mean of the log slopes.

bool real_pairs_lie_higher(const std::vector<Example>& examples) {
  const double share =
      static_cast<double>(count_real(examples)) / static_cast<double>(examples.size());
  double covariance = 0.0;
  for (const Example& example : examples) {
    covariance += ((example.real ? 1.0 : 0.0) - share) * std::tanh(example.position / 2);
  }
  return covariance >= 0.0;
}

// Quantiles of the examples, closer together towards the ends.
std::vector<double> place_knots(const std::vector<Example>& examples) {
  const double half_turn = std::acos(-1.0);
  std::vector<double> knots;
  for (int knot = 0; knot <= kSegments; ++knot) {
    const double quantile = (1.0 - std::cos(half_turn * knot / kSegments)) / 2;
    const auto index = std::lround(quantile * static_cast<double>(examples.size() - 1));
    knots.push_back(examples[static_cast<std::size_t>(index)].position);
  }
  knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
  return knots;
}

// The parameters are the log-odds at the middle example, then each segment's log slope.
class Regression {
 public:
  // Pools close examples into cells, so that the cost of a step does not grow with their number.
  Regression(const std::vector<Example>& examples, const std::vector<double>& knots, double sign)
      : knots_(knots), centre_(examples[examples.size() / 2].position), sign_(sign) {
    const double width = (knots.back() - knots.front()) / kCells;
    // Platt's softened labels keep the slopes finite where the score separates the two kinds.
    const auto positives = static_cast<double>(count_real(examples));
    const double high = (positives + 1) / (positives + 2);
    const double low = 1 / (static_cast<double>(examples.size()) - positives + 2);
    ArrayXd position = count_ = real_ = ArrayXd::Zero(static_cast<Index>(kCells) + 2);
    Index cell = -1;
    double cell_end = -std::numeric_limits<double>::infinity();
    for (const Example& example : examples) {
      if (example.position > cell_end) {
        ++cell;
        cell_end = example.position + width;
      }
      position[cell] += example.position;
      count_[cell] += 1;
      real_[cell] += example.real ? high : low;
    }
    count_.conservativeResize(cell + 1);
    real_.conservativeResize(cell + 1);
    spans_ = spans_to(position.head(cell + 1) / count_);
  }

  // Gauss-Newton steps from `parameters`; returns the log evidence, up to a constant.
  double fit(double stiffness, VectorXd& parameters) const {
    const MatrixXd prior = prior_precision(stiffness);
    const Index segments = spans_.cols();
    Eigen::LLT<MatrixXd> curvature;
    double current = loss(parameters, prior);
    for (int step = 0; step < kMostSteps; ++step) {
      const ArrayXd fitted = 1 / (1 + (-log_odds(spans_, parameters)).exp());
      MatrixXd jacobian = MatrixXd::Ones(spans_.rows(), segments + 1);
      jacobian.rightCols(segments) = spans_ * slopes(parameters).asDiagonal();
      const VectorXd residual = count_ * fitted - real_;
      const VectorXd variance = count_ * fitted * (1 - fitted);
      const MatrixXd weighted = variance.asDiagonal() * jacobian;
      curvature.compute(jacobian.transpose() * weighted + prior);
      VectorXd move = curvature.solve(jacobian.transpose() * residual + prior * parameters);
      while (move.norm() > 1e-9 && !(loss(parameters - move, prior) < current)) move /= 2;
      const double gain = current - loss(parameters - move, prior);
      if (!(gain > 1e-4)) break;
      parameters -= move;
      current -= gain;
    }
    return static_cast<double>(segments - 1) / 2 * std::log(stiffness) - current -
           curvature.matrixLLT().diagonal().array().log().sum();
  }

  [[nodiscard]] ArrayXd log_odds_at_knots(const VectorXd& parameters) const {
    const ArrayXd knots = ArrayXd::Map(knots_.data(), static_cast<Index>(knots_.size()));
    return log_odds(spans_to(knots), parameters);
  }

 private:
  // The signed length of each segment that lies between the centre and each position.
  [[nodiscard]] MatrixXd spans_to(const ArrayXd& positions) const {
    MatrixXd spans(positions.size(), static_cast<Index>(knots_.size()) - 1);
    for (std::size_t s = 0; s + 1 < knots_.size(); ++s) {
      spans.col(static_cast<Index>(s)) = sign_ * (positions.max(knots_[s]).min(knots_[s + 1]) -
                                                  std::clamp(centre_, knots_[s], knots_[s + 1]));
    }
    return spans;
  }

  static VectorXd slopes(const VectorXd& parameters) {
    return parameters.tail(parameters.size() - 1).array().exp();
  }

  static ArrayXd log_odds(const MatrixXd& spans, const VectorXd& parameters) {
    return (spans * slopes(parameters)).array() + parameters[0];
  }

  [[nodiscard]] MatrixXd prior_precision(double stiffness) const {
    const Index segments = spans_.cols();
    MatrixXd precision = MatrixXd::Zero(segments + 1, segments + 1);
    precision.bottomRightCorner(segments, segments)
        .setConstant(kLevelPrecision / static_cast<double>(segments * segments));
    for (Index s = 1; s < segments; ++s) {
      precision(s, s) += stiffness;
      precision(s + 1, s + 1) += stiffness;
      precision(s, s + 1) -= stiffness;
      precision(s + 1, s) -= stiffness;
    }
    return precision;
  }

  [[nodiscard]] double loss(const VectorXd& parameters, const MatrixXd& prior) const {
    const ArrayXd z = log_odds(spans_, parameters);
    const ArrayXd softplus = z.max(0.0) + (-z.abs()).exp().log1p();
    return (count_ * softplus - real_ * z).sum() + parameters.dot(prior * parameters) / 2;
  }

  std::vector<double> knots_;
  double centre_;
  double sign_;
  ArrayXd count_;
  ArrayXd real_;
  MatrixXd spans_;
};

}  // namespace

MonotoneCurve::MonotoneCurve(const std::vector<Example>& examples)
    : knots_(place_knots(examples)),
      margin_(0.5 / static_cast<double>(examples.size() + 1)),
      increasing_(real_pairs_lie_higher(examples)) {
  if (knots_.size() == 1) knots_.push_back(knots_.front() + 1);
  const Regression regression(examples, knots_, increasing_ ? 1.0 : -1.0);
  VectorXd parameters = VectorXd::Zero(static_cast<Index>(knots_.size()));
  double best = 0.0;
  for (const double stiffness : {1000.0, 100.0, 30.0, 10.0, 3.0, 1.0, 0.3, 0.1}) {
    const double evidence = regression.fit(stiffness, parameters);
    if (log_odds_.empty() || evidence > best) {
      best = evidence;
      const ArrayXd values = regression.log_odds_at_knots(parameters);
      log_odds_.assign(values.data(), values.data() + values.size());
    }
  }
}

double MonotoneCurve::probability(double position, double shift) const {
  const double x = std::clamp(position, knots_.front(), knots_.back());
  const auto right = static_cast<std::size_t>(
      std::lower_bound(knots_.begin() + 1, knots_.end(), x) - knots_.begin());
  const double along = (x - knots_[right - 1]) / (knots_[right] - knots_[right - 1]);
  const double z = log_odds_[right - 1] + along * (log_odds_[right] - log_odds_[right - 1]);
  // No reference shows a probability to be nearer to 0 or 1 than half of one of its labels.
  const double bounded = margin_ + (1 - 2 * margin_) / (1 + std::exp(-z));
  const double shifted = 1 / (1 + (1 / bounded - 1) * std::exp(-shift));
  constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
  return std::clamp(shifted, kEpsilon, 1 - kEpsilon);
}

}  // namespace uncertainsbm
