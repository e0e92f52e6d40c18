// The fit with fixed parameters, against a sum over every labelling.
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "core/model/parameters.h"
#include "core/support/random.h"
#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

using graphs::Graph;

Fit enumerate(const Graph& graph, const FitOptions& options, double unlisted) {
  const std::size_t n = graph.vertices;
  const std::size_t k = options.start_gamma.size();
  GroupTable score(n, unlisted);
  double density = unlisted;
  for (std::size_t edge = 0; edge < graph.from.size(); ++edge) {
    score(static_cast<std::size_t>(graph.from[edge]), static_cast<std::size_t>(graph.to[edge])) =
        graph.probability[edge];
    density += 2 * (graph.probability[edge] - unlisted) / static_cast<double>(n * (n - 1));
  }
  std::vector<std::size_t> label(n);
  const auto terms = [&](std::size_t i, std::size_t j) {
    const double prior = options.start_omega[label[i] * k + label[j]];
    const double edge = score(i, j) / density * prior;
    return std::pair(edge, edge + (1 - score(i, j)) / (1 - density) * (1 - prior));
  };
  Fit exact;
  std::vector<double> marginals(n * k);
  exact.posterior.resize(graph.from.size());
  double total = 0.0;
  for (std::size_t carry = 0; carry < n;) {
    double weight = 1.0;
    for (std::size_t i = 0; i < n; ++i) {
      weight *= options.start_gamma[label[i]];
      for (std::size_t j = i + 1; j < n; ++j) weight *= terms(i, j).second;
    }
    total += weight;
    for (std::size_t i = 0; i < n; ++i) marginals[label[i] * n + i] += weight;
    for (std::size_t edge = 0; edge < graph.from.size(); ++edge) {
      const auto [real, either] = terms(static_cast<std::size_t>(graph.from[edge]),
                                        static_cast<std::size_t>(graph.to[edge]));
      exact.posterior[edge] += weight * real / either;
    }
    for (carry = 0; carry < n && ++label[carry] == k; ++carry) label[carry] = 0;
  }
  for (double& value : marginals) value /= total;
  exact.marginals = CompactMatrix(marginals, n);
  for (double& value : exact.posterior) value /= total;
  exact.loglik = std::log(total);
  return exact;
}

void expect_exact(const Graph& graph, FitOptions options, double unlisted, double tolerance,
                  double loglik_tolerance) {
  options.fixed = true;
  options.degree_corrected = false;
  options.tolerance = 1e-6;
  const Fit exact = enumerate(graph, options, unlisted);
  const Fit fit = graphs::fit(graph, options, 1, {Duplicates::kError, unlisted});
  const std::size_t n = graph.vertices;
  const std::vector<double>& gamma = options.start_gamma;
  for (std::size_t r = 0; r < gamma.size(); ++r) {
    // The shares differ, so they tell how the fit renumbered the groups.
    const auto given = static_cast<std::size_t>(
        std::find(gamma.begin(), gamma.end(), fit.gamma[r]) - gamma.begin());
    for (std::size_t i = 0; i < n; ++i) {
      EXPECT_NEAR(fit.marginals[r * n + i], exact.marginals[given * n + i], tolerance);
    }
  }
  for (std::size_t edge = 0; edge < exact.posterior.size(); ++edge) {
    EXPECT_NEAR(fit.posterior[edge], exact.posterior[edge], tolerance);
  }
  EXPECT_NEAR(fit.loglik, exact.loglik, loglik_tolerance);
}

// A score equal to the density says nothing, so here only the tree's pairs count.
TEST(Exact, OnATree) {
  FitOptions options;
  options.start_gamma = {0.5, 0.3, 0.2};
  options.start_omega = {0.8, 0.1, 0.2, 0.1, 0.5, 0.7, 0.2, 0.7, 0.05};
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    Graph tree{7};
    for (std::size_t i = 1; i < 7; ++i) tree.add(random.below(i), i, random.uniform());
    const double mean = std::accumulate(tree.probability.begin(), tree.probability.end(), 0.0) / 6;
    expect_exact(tree, options, mean, 1e-4, 1e-4);
  }
}

TEST(Exact, NearlySoWithLoops) {
  FitOptions options;
  options.start_gamma = {0.6, 0.4};
  options.start_omega = {0.35, 0.15, 0.15, 0.25};
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    const auto score = [&](std::size_t, std::size_t) { return random.uniform(); };
    expect_exact(graphs::random_graph(11, 0.5, random, score), options, 0, 0.02, 0.06);
  }
}

TEST(Exact, OnePlainGroupReturnsTheScores) {
  Random random(1);
  const Graph graph = graphs::random_graph(
      200, 0.05, random, [&](std::size_t, std::size_t) { return random.uniform(); });
  FitOptions options = graphs::with_k(1);
  options.degree_corrected = false;
  const Fit learned = graphs::fit(graph, options);
  EXPECT_EQ(learned.posterior, graph.probability);
  EXPECT_EQ(learned.loglik, 0);

  // Fixing omega sends the same case through the sweeps.
  options.start_omega = learned.omega.dense();
  options.fixed = true;
  const Fit swept = graphs::fit(graph, options);
  EXPECT_NEAR(swept.loglik, 0, 1e-2);
  for (std::size_t edge = 0; edge < graph.probability.size(); ++edge) {
    ASSERT_NEAR(swept.posterior[edge], graph.probability[edge], 1e-5);
  }
}

}  // namespace
}  // namespace uncertainsbm
