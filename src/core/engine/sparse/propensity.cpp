#include "core/engine/sparse/propensity.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/support/log_gamma.h"
#include "core/support/log_weights.h"

namespace uncertainsbm {

PropensityPosterior::PropensityPosterior(const Expansion& data, double last_theta,
                                         const Model& model, std::size_t group) {
  const double edges = std::max({data.curvature, data.gradient, 0.0});
  std::vector<double> share(kComponents);
  for (std::size_t c = 0; c < kComponents; ++c) {
    const PropensityComponent& prior = model.prior[c];
    const double last_ratio = last_theta / (prior.mean * model.scale[group]);
    const double shape = edges + prior.shape;
    const double tilt = std::clamp(data.skew, 0.0, edges) / shape;
    const double rate = prior.shape * last_ratio + edges - data.gradient + tilt;
    share[c] = std::log(prior.weight) + tilt + prior.shape * std::log(prior.shape * last_ratio) -
               log_gamma(prior.shape) + log_gamma(shape) - shape * std::log(rate) + edges;
    const double ratio = shape / rate * last_ratio;
    const double learned = edges / shape;
    const double gradient = learned / 2 + (1 / prior.shape - prior.shape / (shape * shape)) / 12 -
                            prior.shape * (ratio - 1 - std::log(ratio));
    components_[c] = {1.0, ratio, gradient, learned * learned};
  }
  log_evidence = data.value - data.gradient + normalise_logs(share);

  double first = 0.0;
  double second = 0.0;
  for (std::size_t c = 0; c < kComponents; ++c) {
    const double theta = components_[c].mean_ratio * model.prior[c].mean * model.scale[group];
    components_[c].members = share[c];
    first += share[c] * theta;
    second += share[c] * theta * theta * (1 + 1 / (edges + model.prior[c].shape));
  }
  mean = std::clamp(first, 1e-6, 1e6);
  spread = std::min(second / (first * first) - 1, 4.0);
  // Far from the last propensity the expansion errs, by about this much.
  log_evidence -= 0.3 * edges * std::pow(std::abs(std::log(mean / last_theta)), 3);
}

void PropensityPosterior::tally(double marginal, const Model& model, std::size_t group,
                                Statistics& statistics) const {
  for (std::size_t c = 0; c < kComponents; ++c) {
    const ComponentSums& own = components_[c];
    const double share = marginal * own.members;
    ComponentSums& sums = statistics.components[c];
    sums.members += share;
    sums.mean_ratio += share * own.mean_ratio;
    sums.shape_gradient += share * own.shape_gradient;
    sums.shape_information += share * own.shape_information;
    statistics.scale_pull[group] += share * model.prior[c].shape * own.mean_ratio;
    statistics.scale_weight[group] += share * model.prior[c].shape;
  }
}

}  // namespace uncertainsbm
