#ifndef UNCERTAINSBM_CORE_MODEL_STATISTICS_H
#define UNCERTAINSBM_CORE_MODEL_STATISTICS_H

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "core/model/parameters.h"

namespace uncertainsbm {

/// Sums over the vertices for one component of the propensities' prior.
struct ComponentSums {
  double members = 0.0;
  double mean_ratio = 0.0;  ///< Of the posterior mean over the prior mean.
  double shape_gradient = 0.0;
  double shape_information = 0.0;
};

/// What one sweep found, and all that the M-step needs. A vertex's *mass* in a group is its
/// marginal times its propensity there.
struct Statistics {
  explicit Statistics(const Model& model)
      : gradient(model.affinity.filled(0.0)),
        rest_gradient(model.rest.size()),
        count(model.k()),
        mass(model.k()),
        square_mass(model.k()),
        scale_pull(model.k()),
        scale_weight(model.k()) {}

  /// The ordered pairs of vertices between two groups, each weighed by its propensities.
  [[nodiscard]] double pairs(const SidedGroups& sides, std::size_t r, std::size_t s) const {
    const double all = mass[r] * mass[s];
    if (sides.between(r, s)) return all;
    if (!sides.join(r, s)) return 0.0;
    return std::max(all - (r == s ? square_mass[r] : all / std::max(count[r], 1.0)), 0.0);
  }

  double loglik = 0.0;  ///< The Bethe value, exact once the sweeps have converged.
  double change = 0.0;  ///< The root mean square change of a vertex's marginals.
  /// The log-likelihood's gradient in log affinity, over ordered pairs of vertices.
  BlockTable gradient;
  std::vector<double> rest_gradient;  ///< Summed over each group's blocks of the rest.

  // By group.
  std::vector<double> count;
  std::vector<double> mass;
  std::vector<double> square_mass;  ///< Each mass times its vertex's propensity.
  /// For learned propensities: the ratio of these two is the EM step of the group's scale.
  std::vector<double> scale_pull;
  std::vector<double> scale_weight;

  std::array<ComponentSums, kComponents> components{};
};

}  // namespace uncertainsbm

#endif
