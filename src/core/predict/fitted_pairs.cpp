#include "core/predict/fitted_pairs.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/sided_groups.h"
#include "core/support/errors.h"

namespace uncertainsbm {

FittedPairs::FittedPairs(const Network& network, const Fit& fit)
    : PairModel{network.vertex_count(),
                static_cast<std::size_t>(std::max(fit.k, 0)),
                nullptr,
                nullptr,
                nullptr,
                fit.diagnostics.hubs,
                fit.density,
                fit.diagnostics.noise.correlated},
      marginals_(fit.marginals.dense()),
      omega_(fit.omega.dense()),
      theta_(fit.theta) {
  const std::size_t n = network.sides().graph_vertices();
  const auto holds = [](const std::vector<double>& values, std::size_t count) {
    const auto valid = [](double value) { return std::isfinite(value) && value >= 0.0; };
    return values.size() == count && std::all_of(values.begin(), values.end(), valid);
  };
  if ((k == 0 && n > 0) || !holds(marginals_, n * k) || !holds(omega_, k * k) ||
      !holds(fit.theta, n) || !holds(fit.theta_in, vertex_count - n) ||
      fit.posterior.size() != network.edge_count()) {
    throw InputError("The fit's marginals or parameters were changed after fitting. Fit again.");
  }
  if (network.sides().tied()) {
    const std::vector<double> own = std::exchange(marginals_, std::vector<double>(4 * n * k));
    for (std::size_t r = 0; r < k; ++r) {
      std::copy_n(own.data() + r * n, n, marginals_.data() + r * 2 * n);
      std::copy_n(own.data() + r * n, n, marginals_.data() + (k + r) * 2 * n + n);
    }
    omega_ = omega_of_twins(omega_.data(), k);
    theta_.insert(theta_.end(), fit.theta_in.begin(), fit.theta_in.end());
    k *= 2;
  }
  marginals = marginals_.data();
  omega = omega_.data();
  theta = theta_.data();
}

}  // namespace uncertainsbm
