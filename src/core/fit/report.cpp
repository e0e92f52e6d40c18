#include "core/fit/report.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/fit/marginals.h"
#include "core/fit/order.h"

namespace uncertainsbm {
namespace {

// Returns the mean that it had.
double divide_by_mean(std::vector<double>& values) {
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  for (double& value : values) value /= mean;
  return mean;
}

void scale_to_mean_one(Fit& fit) {
  const double mean = divide_by_mean(fit.theta);
  const double mean_in = fit.theta_in.empty() ? mean : divide_by_mean(fit.theta_in);
  fit.omega.scale(mean * mean_in);
}

double share_of_side(const Sides& sides, std::size_t side) {
  return static_cast<double>(sides.size(side)) / static_cast<double>(sides.graph_vertices());
}

// Each copy of a column costs nothing, as it is part of an outer product.
CompactMatrix repeated_columns(const CompactMatrix& matrix,
                               const std::vector<std::size_t>& sources) {
  CompactMatrix repeated(sources.size());
  for (std::size_t row = 0; row < matrix.rows(); ++row) repeated.add_row({});
  const CompactMatrix by_column = matrix.transposed();
  for (std::size_t column = 0; column < matrix.columns(); ++column) {
    std::vector<double> is_copy(sources.size());
    for (std::size_t r = 0; r < sources.size(); ++r) is_copy[r] = sources[r] == column ? 1 : 0;
    repeated.add_product(by_column.row(column), is_copy);
  }
  return repeated;
}

// Each group's propensities are scaled to a mean of 1, and omega takes up the rest.
CompactMatrix omega_of(const Model& model, const std::vector<double>& mean_theta, double density) {
  const std::size_t k = model.communities();
  const std::size_t offset = model.sides.offset();
  std::vector<double> factor(model.k());
  for (std::size_t r = 0; r < model.rest.size(); ++r) {
    factor[r] = std::sqrt(density) * model.rest[r] * mean_theta[r];
  }
  CompactMatrix omega(k);
  for (std::size_t r = 0; r < k; ++r) {
    std::vector<MatrixCell> row;
    model.affinity.for_row(r, [&](std::size_t s, std::size_t at) {
      if (s < offset) return;
      const double value = density * model.affinity[at] * (mean_theta[r] * mean_theta[s]);
      row.push_back({static_cast<Group>(s - offset), value - factor[r] * factor[s]});
    });
    omega.add_row(row);
  }
  for (std::size_t side = 0; side < 2; ++side) {
    std::vector<double> from(k);
    std::vector<double> to(k);
    for (std::size_t r = 0; r < k; ++r) {
      if (model.sides.of(r) == side) from[r] = factor[r];
      if (model.sides.facing(r + offset) == side) to[r] = factor[r + offset];
    }
    omega.add_product(from, to);
  }
  return omega;
}

}  // namespace

Fit report(const Problem& problem, const Run& run, bool chosen,
           const std::vector<GroupPair>& needless, const Rivals& rivals) {
  const Sides& sides = problem.sides();
  const std::size_t k = run.k();
  const Model& model = run.model();
  Fit fit;
  fit.k = static_cast<int>(k);
  fit.loglik = run.last_sweep().loglik;
  fit.density = problem.network.density();
  for (std::size_t r = 0; r < k; ++r) {
    fit.gamma.push_back(model.gamma[r] * share_of_side(sides, model.sides.of(r)));
    if (sides.bipartite()) fit.side.push_back(static_cast<int>(model.sides.of(r)));
  }
  fit.diagnostics.sweeps = run.sweeps();
  fit.diagnostics.hubs = model.hubs();
  fit.diagnostics.degrees = model.degrees;

  std::vector<double> mean_theta(model.k(), 1.0);
  for (std::size_t r = 0; model.hubs() && r < model.k(); ++r) {
    mean_theta[r] = (run.last_sweep().mass[r] + 1e-30) / (run.last_sweep().count[r] + 1e-30);
  }
  fit.omega = omega_of(model, mean_theta, fit.density);
  read_beliefs(problem, run, mean_theta, fit);
  scale_to_mean_one(fit);
  if (problem.options.fixes_omega()) fit.omega = CompactMatrix(problem.options.start_omega, k);

  for (const GroupPair& pair : needless) {
    fit.diagnostics.indistinguishable.emplace_back(pair.one, pair.other);
  }
  pool_marginals(rivals, fit.side, fit.marginals);
  order_by_size(fit, chosen);
  return fit;
}

Fit structureless_fit(const Network& network) {
  const Sides& sides = network.sides();
  const Labels labels = plain_labels(sides);
  Fit fit;
  fit.membership.assign(labels.begin(), labels.end());
  fit.density = network.density();
  fit.omega = CompactMatrix(std::vector{fit.density}, 1);
  fit.theta.assign(labels.size(), 1.0);
  if (sides.tied()) fit.theta_in = fit.theta;
  if (sides.bipartite()) {
    fit.side = {0, 1};
    fit.omega = CompactMatrix({0.0, fit.density, fit.density, 0.0}, 2);
  }
  return with_identical_groups(std::move(fit), sides.fewest_groups());
}

Fit with_identical_groups(Fit fit, std::size_t k) {
  const std::size_t n = fit.membership.size();
  const std::size_t plain = fit.side.empty() ? 1 : 2;
  // The groups take turns to copy a plain one, and share its members evenly.
  const auto copies = [&](std::size_t r) {
    const std::size_t count = (k + plain - 1 - r % plain) / plain;
    return static_cast<double>(count);
  };
  CompactMatrix marginals(plain, 1.0);
  std::array<double, 2> members{};
  for (const int label : fit.membership) {
    const auto r = static_cast<Group>(label);
    marginals.add_row({{r, 1 / copies(r)}});
    ++members[r];
  }
  fit.k = static_cast<int>(k);
  fit.gamma.clear();
  std::vector<std::size_t> sources;
  for (std::size_t r = 0; r < k; ++r) {
    sources.push_back(r % plain);
    fit.gamma.push_back(members[r % plain] / static_cast<double>(n) / copies(r));
    if (plain == 2 && r >= plain) fit.side.push_back(fit.side[r % plain]);
  }
  fit.marginals = repeated_columns(marginals, sources);
  fit.omega = repeated_columns(fit.omega.with_rows(sources), sources);
  if (plain == 2) order_by_size(fit, false);
  return fit;
}

Fit with_unlinked_vertices(Fit fit, const LinkedPart& part, const Sides& whole) {
  if (part.is_whole()) return fit;
  const std::size_t vertices = whole.graph_vertices();
  const std::size_t linked = fit.theta.size();
  const auto spread = [&](const double* values, double* all) {
    for (std::size_t vertex = 0; vertex < linked; ++vertex)
      all[part.whole_vertex(vertex)] = values[vertex];
  };
  std::vector<std::size_t> rows(vertices, linked);
  for (std::size_t vertex = 0; vertex < linked; ++vertex) rows[part.whole_vertex(vertex)] = vertex;
  fit.marginals = fit.marginals.with_rows(rows);
  const std::vector<double> gamma = fit.gamma;
  for (std::size_t side = 0; side < whole.fewest_groups(); ++side) {
    std::vector<double> shares = gamma;
    for (std::size_t r = 0; r < fit.side.size(); ++r) {
      if (fit.side[r] != static_cast<int>(side)) shares[r] = 0;
    }
    const double total = fit.side.empty() ? 1 : std::accumulate(shares.begin(), shares.end(), 0.0);
    for (std::size_t r = 0; r < shares.size(); ++r) {
      shares[r] /= total;
      if (shares[r] > 0) fit.gamma[r] = shares[r] * share_of_side(whole, side);
    }
    std::vector<double> unlinked(vertices);
    for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
      unlinked[vertex] = rows[vertex] == linked && whole.of(vertex) == side ? 1 : 0;
    }
    fit.marginals.add_product(unlinked, shares);
  }
  for (std::vector<double>* theta : {&fit.theta, &fit.theta_in}) {
    if (theta->empty()) continue;
    const double lowest = *std::min_element(theta->begin(), theta->end());
    const std::vector<double> known = std::exchange(*theta, std::vector<double>(vertices, lowest));
    spread(known.data(), theta->data());
  }
  scale_to_mean_one(fit);
  order_by_size(fit, false);
  return fit;
}

double mean_prior(const Fit& fit, const Sides& sides) {
  const std::vector<double>& theta_in = sides.tied() ? fit.theta_in : fit.theta;
  std::vector<double> both = fit.theta;
  for (std::size_t vertex = 0; vertex < both.size(); ++vertex) both[vertex] *= theta_in[vertex];
  const CompactMatrix by_group = fit.marginals.transposed();
  const std::vector<double> sent = by_group.row_sums(fit.theta);
  const std::vector<double> reached = fit.omega.row_sums(by_group.row_sums(theta_in));
  // A vertex makes no pair with itself.
  const std::vector<double> loops = by_group.row_sums(both);
  double sum = 0.0;
  for (std::size_t r = 0; r < sent.size(); ++r)
    sum += sent[r] * reached[r] - loops[r] * fit.omega(r, r);
  return sum / sides.possible_pairs() / (sides.tied() ? 1 : 2);
}

}  // namespace uncertainsbm
