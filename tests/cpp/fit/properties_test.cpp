#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/errors.h"
#include "core/support/random.h"
#include "fit/families.h"
#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

using graphs::Graph;

void expect_valid(const Graph& graph, const Fit& fit) {
  const std::size_t n = graph.vertices;
  const auto k = static_cast<std::size_t>(fit.k);
  ASSERT_EQ(fit.marginals.size(), n * k);
  ASSERT_EQ(fit.posterior.size(), graph.probability.size());
  EXPECT_TRUE(std::isfinite(fit.loglik));
  std::vector<int> sizes(k);
  for (std::size_t i = 0; i < n; ++i) {
    const auto label = static_cast<std::size_t>(fit.membership[i]);
    double total = 0.0;
    for (std::size_t r = 0; r < k; ++r) {
      total += fit.marginals[r * n + i];
      ASSERT_LE(fit.marginals[r * n + i], fit.marginals[label * n + i]);
    }
    ASSERT_NEAR(total, 1, 1e-9);
    ASSERT_TRUE(std::isfinite(fit.theta[i]) && fit.theta[i] >= 0);
    ++sizes[label];
  }
  EXPECT_TRUE(std::is_sorted(sizes.rbegin(), sizes.rend()));
  for (const double value : fit.posterior) ASSERT_TRUE(value >= 0 && value <= 1) << value;
  for (const double value : fit.omega.dense())
    ASSERT_TRUE(std::isfinite(value) && value >= 0) << value;
  EXPECT_NEAR(std::accumulate(fit.gamma.begin(), fit.gamma.end(), 0.0), n > 0 ? 1 : 0, 1e-9);
}

Graph awkward_graph(Random& random) {
  const auto n = static_cast<std::size_t>(2 * std::pow(75, random.uniform()));
  const std::uint64_t kind = random.below(6);
  const double share = std::pow(static_cast<double>(n), -random.uniform());
  return graphs::random_graph(n, share, random, [&](std::size_t one, std::size_t other) {
    const double u = random.uniform();
    if (kind == 0) return std::pow(1e-300, u);
    if (kind == 1) return std::round(u);
    if (kind == 2) return 1 - std::pow(1e-16, u);
    if (kind == 3) return one % 3 == other % 3 ? 1 : 1e-300;
    return kind == 4 ? u : u / static_cast<double>(one + 1);
  });
}

TEST(Properties, HoldOnAwkwardGraphs) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = awkward_graph(random);
    FitOptions options = graphs::with_k(
        static_cast<int>(random.below(std::min<std::size_t>(graph.vertices, 5) + 1)));
    options.degree_corrected = seed % 4 != 0;
    options.max_k = 6;
    options.restarts = 2;
    const double unlisted = seed % 5 == 0 ? std::pow(1e-4, random.uniform()) : 0.0;
    expect_valid(graph, graphs::fit(graph, options, 1, {Duplicates::kError, unlisted}));
  }
}

TEST(Properties, HoldOnDegenerateGraphs) {
  Random random(1);
  const auto certain = [](std::size_t, std::size_t) { return 1.0; };
  Graph matching{200};
  for (std::size_t i = 0; i < 100; i += 2) matching.add(i, i + 1, 0.9);
  for (const Graph& graph : {Graph{0}, Graph{1}, Graph{5}, Graph{3}.add(0, 1, 0), matching,
                             graphs::random_graph(50, 1, random, certain)}) {
    for (const int k : {0, 1, 3}) {
      if (graph.vertices != 1 || k < 2) expect_valid(graph, graphs::fit(graph, graphs::with_k(k)));
    }
  }
}

TEST(Properties, HoldWithAHubOfDegree100000) {
  Random random(1);
  Graph star{100'001};
  for (std::size_t leaf = 1; leaf <= 100'000; ++leaf) star.add(0, leaf, random.uniform());
  FitOptions options = graphs::with_k(2);
  options.max_sweeps = 12;
  expect_valid(star, graphs::fit(star, options, 2));
}

Planted planted_with_hubs() {
  Workers workers(1);
  return families::sample({"",
                           {500, 400, 300},
                           families::inside(3, 9),
                           12,
                           families::kMedium,
                           families::Hubs::kLogNormal},
                          1, workers);
}

TEST(Properties, TheThreadCountChangesNothing) {
  const Planted planted = planted_with_hubs();
  // One start shares its sweeps among the threads; several run side by side.
  for (const int restarts : {1, 4}) {
    FitOptions options = graphs::with_k(3);
    options.restarts = restarts;
    const Fit one = graphs::fit(planted, options, 1);
    const Fit three = graphs::fit(planted, options, 3);
    EXPECT_EQ(one.marginals.dense(), three.marginals.dense());
    EXPECT_EQ(one.posterior, three.posterior);
    EXPECT_EQ(one.loglik, three.loglik);
  }
}

TEST(Properties, WithAFixedStartTheOrderChangesOnlyRounding) {
  const Planted planted = planted_with_hubs();
  const std::size_t n = planted.membership.size();
  const std::size_t edges = planted.probability.size();
  Graph reversed{n};
  for (std::size_t edge = edges; edge-- > 0;) {
    reversed.add(n - 1 - static_cast<std::size_t>(planted.ends[2 * edge]),
                 n - 1 - static_cast<std::size_t>(planted.ends[2 * edge + 1]),
                 planted.probability[edge]);
  }
  for (const bool degree_corrected : {false, true}) {
    FitOptions options;
    options.degree_corrected = degree_corrected;
    options.start_gamma = {5.0 / 12, 4.0 / 12, 3.0 / 12};
    for (const double ratio : families::inside(3, 9)) options.start_omega.push_back(0.0026 * ratio);
    options.fixed = true;
    options.tolerance = 1e-6;
    options.start_membership = planted.membership;
    const Fit forward = graphs::fit(planted, options);
    std::reverse(options.start_membership.begin(), options.start_membership.end());
    const Fit backward = graphs::fit(reversed, options);
    for (std::size_t i = 0; i < n; ++i) {
      ASSERT_NEAR(forward.marginals[i], backward.marginals[n - 1 - i], 1e-4) << degree_corrected;
    }
    for (std::size_t edge = 0; edge < edges; ++edge) {
      ASSERT_NEAR(forward.posterior[edge], backward.posterior[edges - 1 - edge], 1e-4);
    }
  }
}

TEST(Properties, ARequestBeyondMemoryStatesItsNeed) {
  const Graph graph = Graph{5'000'000}.add(0, 1, 0.5);
  try {
    graphs::fit(graph, graphs::with_k(1'000'000));
    ADD_FAILURE() << "No error";
  } catch (const SizeError& error) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, " GB", error.what());
  }
}

}  // namespace
}  // namespace uncertainsbm
