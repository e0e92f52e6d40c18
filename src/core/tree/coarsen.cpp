#include "core/tree/coarsen.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

#include "core/model/block_prior.h"
#include "core/support/errors.h"
#include "core/tree/tree.h"

namespace uncertainsbm {
namespace {

// Gives a block without pairs a weight, so that its omega survives.
constexpr double kTiny = 1e-100;

[[noreturn]] void reject_part(const char* name, std::size_t count) {
  throw InputError(message("`", name, "` must hold ", count,
                           " finite values, none negative. Pass it as it was fitted."));
}

void check_part(const std::vector<double>& values, std::size_t count, const char* name) {
  const auto usable = [](double value) { return std::isfinite(value) && value >= 0.0; };
  if (values.size() != count || !std::all_of(values.begin(), values.end(), usable))
    reject_part(name, count);
}

// The vertices of each group as senders, or as receivers. Without direction the two are alike.
struct Ends {
  Ends(const Fit& fit, const std::vector<double>& theta)
      : mass(fit.marginals.column_sums(theta)), degree(mass.size()) {
    for (double& value : mass) value += kTiny;
  }

  std::vector<double> mass;  // Of marginal times propensity.
  std::vector<double> degree;
};

const std::vector<double>& theta_in(const Fit& fit) {
  return fit.theta_in.empty() ? fit.theta : fit.theta_in;
}

// What a fit expects of its blocks, over ordered pairs of vertices.
struct Blocks {
  explicit Blocks(const Fit& fit)
      : k(fit.gamma.size()),
        bipartite(!fit.side.empty()),
        size(k),
        from(fit, fit.theta),
        to(fit, theta_in(fit)),
        pairs(k),
        edges(k) {
    const std::size_t n = fit.theta.size();
    const CompactMatrix by_group = fit.marginals.transposed();
    for (std::size_t r = 0; r < k; ++r) {
      const std::vector<double> marginals = by_group.row(r);
      const std::vector<double> omega = fit.omega.row(r);
      const auto beside = [&](std::size_t s) { return !bipartite || fit.side[r] == fit.side[s]; };
      double side_share = 0.0;
      for (std::size_t s = 0; s < k; ++s) side_share += beside(s) ? fit.gamma[s] : 0.0;
      double loops = 0.0;
      for (std::size_t vertex = 0; vertex < n; ++vertex) {
        const double q = marginals[vertex];
        size[r] += q;
        loops += q * q * fit.theta[vertex] * theta_in(fit)[vertex];
        if (q > 0) label_cost += q * std::log(q * side_share / (fit.gamma[r] + kTiny));
      }
      for (std::size_t s = 0; s < k; ++s) {
        const double all = bipartite && beside(s) ? 0.0 : from.mass[r] * to.mass[s];
        pairs(r, s) = std::max(all - (r == s ? loops : 0.0), kTiny);
        from.degree[r] += edges(r, s) = pairs(r, s) * omega[s];
        to.degree[s] += edges(r, s);
      }
    }
  }

  // The log-likelihood that the groups add, were those edges and each vertex's group known.
  [[nodiscard]] double information(bool hubs) const {
    const double ends = std::accumulate(to.degree.begin(), to.degree.end(), kTiny);
    const double all_pairs = std::accumulate(pairs.data(), pairs.data() + k * k, 0.0);
    double sum = 0.0;
    for (std::size_t r = 0; r < k; ++r) {
      for (std::size_t s = 0; s < k; ++s) {
        const double chance = hubs ? from.degree[r] * to.degree[s] / ends * (bipartite ? 2 : 1)
                                   : ends * pairs(r, s) / all_pairs;
        if (edges(r, s) > kTiny) sum += edges(r, s) * std::log(edges(r, s) / chance) / 2;
      }
    }
    return std::max(sum, 0.0);
  }

  // Of gamma and omega, beyond those of one group.
  [[nodiscard]] double price() const {
    BlockCounts counts;
    BlockCount whole{0.0, 0.0};
    for (std::size_t r = 0; r < k; ++r) {
      counts.inside.push_back({edges(r, r) / 2, std::max(size[r], 1.0)});
      whole = {whole.edges + from.degree[r] / 2, whole.size + counts.inside[r].size};
      for (std::size_t s = 0; s < r; ++s) {
        counts.between.push_back(
            {(edges(r, s) + edges(s, r)) / 2, counts.inside[r].size * counts.inside[s].size});
      }
    }
    return std::max(BlockPrior(counts).price() - BlockPrior({{whole}, {}}).price(), 0.0);
  }

  std::size_t k;
  bool bipartite;
  std::vector<double> size;
  Ends from;
  Ends to;
  GroupTable pairs;  // Weighted by the propensities.
  GroupTable edges;
  double label_cost = 0.0;  // The divergence of the marginals from gamma.
};

void add_up_groups(const Fit& fit, const Labels& branch, Fit& coarse) {
  const std::size_t n = fit.membership.size();
  const std::size_t k = group_count(branch);
  coarse.k = static_cast<int>(k);
  coarse.membership = coarse_membership(fit.membership, branch);
  coarse.gamma.assign(k, 0.0);
  std::vector<double> marginals(n * k);
  const CompactMatrix by_group = fit.marginals.transposed();
  coarse.side.resize(fit.side.empty() ? 0 : k);
  for (std::size_t r = 0; r < fit.side.size(); ++r) coarse.side[branch[r]] = fit.side[r];
  for (std::size_t r = 0; r < branch.size(); ++r) {
    coarse.gamma[branch[r]] += fit.gamma[r];
    const std::vector<double> part = by_group.row(r);
    for (std::size_t vertex = 0; vertex < n; ++vertex) {
      double& sum = marginals[branch[r] * n + vertex];
      sum = std::min(sum + part[vertex], 1.0);
    }
  }
  for (std::size_t r = 0; r < k; ++r) {
    for (std::size_t vertex = 0; vertex < n; ++vertex) {
      int& label = coarse.membership[vertex];
      if (marginals[r * n + vertex] > marginals[static_cast<std::size_t>(label) * n + vertex])
        label = static_cast<int>(r);
    }
  }
  coarse.marginals = CompactMatrix(marginals, n);
  if (fit.remainder.empty()) return;
  // A group without members has no say.
  coarse.remainder.assign(k, false);
  for (const bool is_remainder : {true, false}) {
    for (const int label : fit.membership) {
      const auto r = static_cast<std::size_t>(label);
      if (fit.remainder[r] == is_remainder) coarse.remainder[branch[r]] = is_remainder;
    }
  }
}

// With hubs, `theta` takes up each group's degree for a unit of propensity, over that of its
// branch. Returns those factors.
std::vector<double> rescale(std::vector<double>& theta, const Fit& fit, const Ends& fine,
                            const Labels& branch) {
  const std::size_t k = branch.size();
  std::vector<double> degree(k);
  std::vector<double> mass(k);
  for (std::size_t r = 0; r < k; ++r) {
    degree[branch[r]] += fine.degree[r];
    mass[branch[r]] += fine.mass[r];
  }
  std::vector<double> factor(k, 1.0);
  std::vector<double> growth(k);
  for (std::size_t r = 0; fit.diagnostics.hubs && r < k; ++r) {
    if (fine.degree[r] <= kTiny || fine.mass[r] <= kTiny) continue;
    factor[r] = fine.degree[r] / fine.mass[r] * mass[branch[r]] / degree[branch[r]];
    growth[r] = factor[r] - 1;
  }
  const std::vector<double> grown = fit.marginals.row_sums(growth);
  for (std::size_t vertex = 0; vertex < theta.size(); ++vertex) {
    theta[vertex] *= std::max(1 + grown[vertex], 0.0);
  }
  return factor;
}

void pool_parameters(const Fit& fit, const Blocks& fine, const Labels& branch, Fit& coarse) {
  const std::size_t k = coarse.gamma.size();
  coarse.theta = fit.theta;
  coarse.theta_in = fit.theta_in;
  const std::vector<double> sent = rescale(coarse.theta, fit, fine.from, branch);
  const std::vector<double> received = rescale(coarse.theta_in, fit, fine.to, branch);
  GroupTable edges(k);
  GroupTable pairs(k);
  for (std::size_t r = 0; r < fine.k; ++r) {
    for (std::size_t s = 0; s < fine.k; ++s) {
      edges(branch[r], branch[s]) += fine.edges(r, s);
      pairs(branch[r], branch[s]) += fine.pairs(r, s) * sent[r] * received[s];
    }
  }
  std::vector<double> omega;
  for (std::size_t i = 0; i < k * k; ++i) {
    // Rounding must not break the symmetry of an undirected omega.
    const bool mirrored = fit.theta_in.empty() && i / k > i % k;
    omega.push_back(mirrored ? omega[i % k * k + i / k]
                             : edges(i % k, i / k) / pairs(i % k, i / k));
  }
  coarse.omega = CompactMatrix(omega, k);
}

// The gain over one group is the blocks' information, discounted for the noise in the scores, less
// the cost of the labels. The fit's own gain tells that discount, whatever its noise model.
void estimate_gains(const Fit& fit, const Blocks& fine, Fit& coarse) {
  const Blocks merged(coarse);
  const auto share = [](double part, double whole) { return part < whole ? part / whole : 1.0; };
  const FitDiagnostics& before = fit.diagnostics;
  FitDiagnostics& after = coarse.diagnostics;
  const double kept = share(merged.information(before.hubs), fine.information(before.hubs));
  const bool plain = coarse.k == (fine.bipartite ? 2 : 1);
  after.gain = plain ? 0.0 : kept * (before.gain + fine.label_cost) - merged.label_cost;
  after.gain_needed = plain ? 0.0 : before.gain_needed * share(merged.price(), fine.price());
  coarse.loglik = fit.loglik - before.gain + after.gain;
}

}  // namespace

Fit coarsen(const Fit& fit, Labels& branch) {
  const std::size_t n = fit.membership.size();
  const std::size_t k = branch.size();
  check_part(fit.gamma, k, "gamma");
  if (!fit.marginals.is_valid(n, k)) reject_part("marginals", n * k);
  if (!fit.omega.is_valid(k, k)) reject_part("omega", k * k);
  check_part(fit.theta, n, "theta");
  check_part(theta_in(fit), n, "theta_in");
  if (!fit.side.empty() && group_count(branch) < 2) {
    throw InputError("With `bipartite`, `k` counts the groups of both sides. Keep at least 2.");
  }

  const Blocks fine(fit);
  Fit coarse;
  coarse.density = fit.density;
  coarse.diagnostics.hubs = fit.diagnostics.hubs;
  add_up_groups(fit, branch, coarse);
  if (Labels sorted = numbered_by_size(branch, coarse.membership); sorted != branch) {
    branch = std::move(sorted);
    add_up_groups(fit, branch, coarse);
  }
  pool_parameters(fit, fine, branch, coarse);
  estimate_gains(fit, fine, coarse);
  return coarse;
}

}  // namespace uncertainsbm
