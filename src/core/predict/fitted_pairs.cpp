#include "core/predict/fitted_pairs.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/model/sided_groups.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

// Two copies of the matrix, along the diagonal of one twice as large.
CompactMatrix doubled(const CompactMatrix& matrix) {
  const MatrixView view = matrix.view();
  CompactMatrix both(2 * view.columns);
  for (std::size_t row = 0; row < 2 * view.rows; ++row) {
    const Span<MatrixCell> given = matrix.cells(row % view.rows);
    std::vector<MatrixCell> cells(given.begin(), given.end());
    for (MatrixCell& cell : cells)
      cell.column += row < view.rows ? 0 : static_cast<Group>(view.columns);
    both.add_row(cells);
  }
  for (std::size_t product = 0; product * view.rows < view.by_row.size(); ++product) {
    for (std::size_t copy = 0; copy < 2; ++copy) {
      const auto placed = [&](Span<double> factors, std::size_t count) {
        std::vector<double> padded(2 * count);
        std::copy_n(factors.begin() + product * count, count, padded.data() + copy * count);
        return padded;
      };
      both.add_product(placed(view.by_row, view.rows), placed(view.by_column, view.columns));
    }
  }
  return both;
}

}  // namespace

PairModel fitted_pairs(const Network& network, const Fit& fit) {
  const std::size_t n = network.sides().graph_vertices();
  const auto k = static_cast<std::size_t>(std::max(fit.k, 0));
  const auto holds = [](const std::vector<double>& values, std::size_t count) {
    const auto valid = [](double value) { return std::isfinite(value) && value >= 0.0; };
    return values.size() == count && std::all_of(values.begin(), values.end(), valid);
  };
  if ((k == 0 && n > 0) || !fit.marginals.is_valid(n, k) || !fit.omega.is_valid(k, k) ||
      !holds(fit.theta, n) || !holds(fit.theta_in, network.vertex_count() - n) ||
      fit.posterior.size() != network.edge_count()) {
    throw InputError("The fit's marginals or parameters were changed after fitting. Fit again.");
  }
  std::vector<double> theta = fit.theta;
  theta.insert(theta.end(), fit.theta_in.begin(), fit.theta_in.end());
  PairModel model =
      network.sides().tied()
          ? PairModel(doubled(fit.marginals), omega_of_twins(fit.omega.dense().data(), k), theta)
          : PairModel(fit.marginals, fit.omega.dense(), theta);
  model.hubs = fit.diagnostics.hubs;
  model.density = fit.density;
  model.correlated = fit.diagnostics.noise.correlated;
  return model;
}

}  // namespace uncertainsbm
