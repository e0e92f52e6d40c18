#include "core/fit/report.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "core/fit/order.h"
#include "core/fit/tempered_marginals.h"
#include "core/support/large_array.h"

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
  for (double& value : fit.omega) value *= mean * mean_in;
}

double share_of_side(const Sides& sides, std::size_t side) {
  return static_cast<double>(sides.size(side)) / static_cast<double>(sides.graph_vertices());
}

}  // namespace

Fit report(const Problem& problem, const Run& run, bool chosen,
           const std::vector<GroupPair>& needless, const Rivals& rivals) {
  const Sides& sides = problem.sides();
  const std::size_t n = sides.graph_vertices();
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

  // Each group's propensities are scaled to a mean of 1, and omega takes up the rest.
  std::vector<double> mean_theta(model.k(), 1.0);
  for (std::size_t r = 0; model.hubs() && r < model.k(); ++r) {
    mean_theta[r] = (run.last_sweep().mass[r] + 1e-30) / (run.last_sweep().count[r] + 1e-30);
  }
  for (std::size_t i = 0; i < k * k; ++i) {
    const std::size_t to = model.sides.twin(i / k);
    fit.omega.push_back(fit.density * model.affinity(to, i % k) *
                        (mean_theta[to] * mean_theta[i % k]));
  }
  fit.marginals = large_vector<double>(n * k);
  fit.theta.assign(n, model.hubs() ? 0.0 : 1.0);
  if (sides.tied()) fit.theta_in = fit.theta;
  const TemperedMarginals tempered(problem, run);
  // Of two twins, the one that receives is updated later, and gives the marginals.
  const auto read = [&](std::size_t vertex, std::size_t end, std::size_t first, Belief& belief) {
    run.beliefs().belief(end, belief);
    tempered.correct(end, belief.marginal);
    const double total = std::accumulate(belief.marginal.begin(), belief.marginal.end(), 0.0);
    double& theta = (end == vertex ? fit.theta : fit.theta_in)[vertex];
    for (std::size_t r = 0; r < k; ++r) {
      const double share = fit.marginals[r * n + vertex] = belief.marginal[first + r] / total;
      if (model.hubs()) theta += share * belief.theta[first + r] / mean_theta[first + r];
    }
  };
  problem.workers.for_ranges(n, 256, [&](std::size_t begin, std::size_t end) {
    Belief belief;
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      read(vertex, vertex, 0, belief);
      if (sides.tied()) read(vertex, sides.twin(vertex), k, belief);
    }
  });
  scale_to_mean_one(fit);
  if (problem.options.fixes_omega()) fit.omega = problem.options.start_omega;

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
  fit.omega = {fit.density = network.density()};
  fit.theta.assign(labels.size(), 1.0);
  if (sides.tied()) fit.theta_in = fit.theta;
  if (sides.bipartite()) {
    fit.side = {0, 1};
    fit.omega = {0.0, fit.density, fit.density, 0.0};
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
  const std::vector<double> omega = std::exchange(fit.omega, {});
  fit.k = static_cast<int>(k);
  fit.gamma.clear();
  fit.marginals.clear();
  for (std::size_t r = 0; r < k; ++r) {
    const auto source = static_cast<int>(r % plain);
    const auto members = std::count(fit.membership.begin(), fit.membership.end(), source);
    fit.gamma.push_back(static_cast<double>(members) / static_cast<double>(n) / copies(r));
    for (const int label : fit.membership)
      fit.marginals.push_back(label == source ? 1 / copies(r) : 0.0);
    for (std::size_t s = 0; s < k; ++s) fit.omega.push_back(omega[r % plain * plain + s % plain]);
    if (plain == 2 && r >= plain) fit.side.push_back(fit.side[r % plain]);
  }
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
  const std::vector<double> marginals =
      std::exchange(fit.marginals, std::vector<double>(vertices * fit.gamma.size()));
  std::array<double, 2> total{1.0, 1.0};
  if (!fit.side.empty()) total = {};
  for (std::size_t r = 0; r < fit.side.size(); ++r) total[fit.side[r] == 0 ? 0 : 1] += fit.gamma[r];
  for (std::size_t r = 0; r < fit.gamma.size(); ++r) {
    const std::size_t side = fit.side.empty() || fit.side[r] == 0 ? 0 : 1;
    const double share = fit.gamma[r] / total[side];
    for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
      if (whole.of(vertex) == side) fit.marginals[r * vertices + vertex] = share;
    }
    spread(&marginals[r * linked], &fit.marginals[r * vertices]);
    fit.gamma[r] = share * share_of_side(whole, side);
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
  const std::size_t n = fit.theta.size();
  const std::size_t k = fit.gamma.size();
  const std::vector<double>& theta_in = sides.tied() ? fit.theta_in : fit.theta;
  std::vector<double> sent(k);
  std::vector<double> received(k);
  double sum = 0.0;
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t vertex = 0; vertex < n; ++vertex) {
      const double share = fit.theta[vertex] * fit.marginals[r * n + vertex];
      sent[r] += share;
      received[r] += theta_in[vertex] * fit.marginals[r * n + vertex];
      // A vertex makes no pair with itself.
      sum -= share * theta_in[vertex] * fit.omega[r * k + r];
    }
  }
  for (std::size_t i = 0; i < k * k; ++i) sum += sent[i % k] * received[i / k] * fit.omega[i];
  return sum / sides.possible_pairs() / (sides.tied() ? 1 : 2);
}

}  // namespace uncertainsbm
