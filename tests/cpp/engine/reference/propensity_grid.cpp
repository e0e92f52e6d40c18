#include "engine/reference/propensity_grid.h"

#include <algorithm>
#include <cmath>

#include "core/support/log_gamma.h"

namespace uncertainsbm {
namespace {

// The rule is exact to many digits while a step is below the posterior's standard deviation, which
// for a vertex of degree d is about 1 / sqrt(d + shape).
constexpr double kLongestStep = 0.125;
constexpr double kLeastTheta = 1e-4;
constexpr double kMostTheta = 1e4;
constexpr double kLeastMass = 1e-8;

// Of log x, where x has a gamma distribution of mean 1.
double log_density(double x, double shape) {
  return shape * (std::log(shape * x) - x) - log_gamma(shape);
}

}  // namespace

PropensityGrid::PropensityGrid(const Model& model) : prior_(model.prior) {
  if (model.degrees != Degrees::kLearned) {
    nodes_.push_back({1.0, 1.0, {}});
    return;
  }
  double step = kLongestStep;
  for (const PropensityComponent& part : prior_) step = std::min(step, 1 / std::sqrt(part.shape));
  for (int i = 0; i * step < std::log(kMostTheta / kLeastTheta); ++i) {
    Node node{kLeastTheta * std::exp(i * step), 0.0, {}};
    for (std::size_t c = 0; c < kComponents; ++c) {
      const PropensityComponent& part = prior_[c];
      node.mass += node.share[c] =
          part.weight * step * std::exp(log_density(node.theta / part.mean, part.shape));
    }
    if (node.mass < kLeastMass) continue;
    for (double& share : node.share) share /= node.mass;
    nodes_.push_back(node);
  }
}

void PropensityGrid::tally(const double* posterior, std::size_t group,
                           Statistics& statistics) const {
  constexpr double kStep = 1e-3;
  for (std::size_t c = 0; c < kComponents; ++c) {
    const double shape = prior_[c].shape;
    ComponentSums& sums = statistics.components[c];
    double members = 0.0;
    double first = 0.0;
    double second = 0.0;
    for (std::size_t g = 0; g < nodes_.size(); ++g) {
      const double weight = posterior[g] * nodes_[g].share[c];
      const double x = nodes_[g].theta / prior_[c].mean;
      members += weight;
      first += weight * x;
      second += weight * x * x;
      sums.shape_gradient +=
          weight * (log_density(x, shape * (1 + kStep)) - log_density(x, shape * (1 - kStep))) /
          (2 * kStep);
    }
    if (members < 1e-100) continue;
    // The fraction of the posterior's precision that comes from the data.
    const double learned = 1 - shape * (second / first * members / first - 1);
    sums.members += members;
    sums.mean_ratio += first;
    sums.shape_information += members * learned * learned;
    statistics.scale_pull[group] += shape * first;
    statistics.scale_weight[group] += shape * members;
  }
}

}  // namespace uncertainsbm
