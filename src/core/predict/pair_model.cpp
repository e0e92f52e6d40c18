#include "core/predict/pair_model.h"

#include <numeric>
#include <utility>

namespace uncertainsbm {

PairModel::PairModel(CompactMatrix marginals, std::vector<double> blocks,
                     std::vector<double> propensities)
    : vertex_count(marginals.rows()), k(marginals.columns()) {
  const auto parts = std::make_shared<Parts>(
      Parts{std::move(marginals), std::move(blocks), std::move(propensities), {}});
  marginals_ = parts->marginals.view();
  omega = parts->omega.data();
  theta = parts->theta.data();
  parts->shared_pull.resize(marginals_.by_column.size());
  for (std::size_t at = 0; at < marginals_.by_column.size(); ++at) {
    double* pull = parts->shared_pull.data() + at / k * k;
    for (std::size_t r = 0; r < k; ++r) pull[r] += marginals_.by_column[at] * omega[at % k * k + r];
  }
  parts_ = parts;
}

void PairModel::pull_of(Vertex vertex, Pull& pull) const {
  pull.groups.assign(k, 0.0);
  const auto add = [&](double share, const double* row) {
    const double weight = factor * theta[vertex] * share;
    for (std::size_t r = 0; r < k; ++r) pull.groups[r] += weight * row[r];
  };
  for (const MatrixCell& cell : parts_->marginals.cells(vertex)) {
    add(cell.value, omega + cell.column * k);
  }
  pull.products.resize(parts_->shared_pull.size() / k);
  for (std::size_t product = 0; product < pull.products.size(); ++product) {
    add(marginals_.by_row[product * vertex_count + vertex], &parts_->shared_pull[product * k]);
  }
  for (std::size_t product = 0; product < pull.products.size(); ++product) {
    pull.products[product] = std::inner_product(pull.groups.begin(), pull.groups.end(),
                                                marginals_.by_column.begin() + product * k, 0.0);
  }
}

}  // namespace uncertainsbm
