#include "core/predict/fitted_pairs.h"

#include <algorithm>
#include <cmath>

#include "core/model/sided_groups.h"
#include "core/support/errors.h"

namespace uncertainsbm {

FittedPairs::FittedPairs(const Network& network, const Fit& fit)
    : PairModel{network.vertex_count(),
                static_cast<std::size_t>(std::max(fit.k, 0)),
                fit.marginals.data(),
                fit.omega.data(),
                fit.theta.data(),
                fit.diagnostics.hubs,
                fit.density,
                fit.diagnostics.noise.correlated} {
  const std::size_t n = network.sides().graph_vertices();
  const auto holds = [](const std::vector<double>& values, std::size_t count) {
    const auto valid = [](double value) { return std::isfinite(value) && value >= 0.0; };
    return values.size() == count && std::all_of(values.begin(), values.end(), valid);
  };
  if ((k == 0 && n > 0) || !holds(fit.marginals, n * k) || !holds(fit.omega, k * k) ||
      !holds(fit.theta, n) || !holds(fit.theta_in, vertex_count - n) ||
      fit.posterior.size() != network.edge_count()) {
    throw InputError("The fit's marginals or parameters were changed after fitting. Fit again.");
  }
  if (!network.sides().tied()) return;
  twin_marginals_.resize(4 * n * k);
  twin_omega_ = omega_of_twins(omega, k);
  for (std::size_t r = 0; r < k; ++r) {
    std::copy_n(marginals + r * n, n, twin_marginals_.data() + r * 2 * n);
    std::copy_n(marginals + r * n, n, twin_marginals_.data() + (k + r) * 2 * n + n);
  }
  twin_theta_ = fit.theta;
  twin_theta_.insert(twin_theta_.end(), fit.theta_in.begin(), fit.theta_in.end());
  k *= 2;
  marginals = twin_marginals_.data();
  omega = twin_omega_.data();
  theta = twin_theta_.data();
}

}  // namespace uncertainsbm
