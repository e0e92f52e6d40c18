#include "core/predict/predict.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "core/support/errors.h"
#include "core/support/random.h"

namespace uncertainsbm {
namespace {

constexpr double kUnlisted = 0.01;
constexpr double kDensity = 0.07;  // The fit's, which need not be the network's.

// A random model and edge list, with repeats and loops. A sharpness of 0 ties all the marginals,
// and a great one makes each of them 0 or 1.
struct Case {
  Case(std::size_t vertices, std::size_t groups, double sharpness, double hubs, std::uint64_t seed)
      : n(vertices), k(groups), marginals(n * k), omega(k * k), theta(n), has_hubs(hubs > 0) {
    Random random(seed);
    for (std::size_t i = 0; i < n; ++i) {
      std::vector<double> field(k);
      for (double& value : field) value = sharpness * random.normal();
      const double most = *std::max_element(field.begin(), field.end());
      double sum = 0.0;
      for (const double value : field) sum += std::exp(value - most);
      for (std::size_t r = 0; r < k; ++r) marginals[r * n + i] = std::exp(field[r] - most) / sum;
      theta[i] = std::exp(hubs * random.normal());
    }
    for (std::size_t r = 0; r < k; ++r) {
      for (std::size_t s = 0; s <= r; ++s) {
        omega[r * k + s] = omega[s * k + r] = 0.1 * random.uniform();
      }
    }
    for (std::size_t end = 0; end < 10 * n; ++end) {
      ends.push_back(static_cast<std::int32_t>(random.below(n)));
    }
    probability.assign(5 * n, 0.5);
  }

  [[nodiscard]] Network network(Workers& workers) const {
    EdgeList edges;
    edges.vertex_count = n;
    edges.edge_count = probability.size();
    edges.from = ends.data();
    edges.to = ends.data() + 1;
    edges.stride = 2;
    edges.probability = probability.data();
    return {edges, {Duplicates::kError, kUnlisted}, workers};
  }

  [[nodiscard]] PairModel model(bool correlated = false) const {
    PairModel pairs(CompactMatrix(marginals, n), omega, theta);
    pairs.hubs = has_hubs;
    pairs.density = kDensity;
    pairs.correlated = correlated;
    return pairs;
  }

  [[nodiscard]] double prior(std::size_t i, std::size_t j) const {
    double sum = 0.0;
    for (std::size_t r = 0; r < k; ++r) {
      for (std::size_t s = 0; s < k; ++s) {
        sum += marginals[r * n + i] * omega[r * k + s] * marginals[s * n + j];
      }
    }
    const double product = theta[i] * theta[j] * sum;
    return has_hubs && product > 0.6 ? 1 - 0.4 * std::exp(1.5 - product / 0.4) : product;
  }

  std::size_t n;
  std::size_t k;
  std::vector<double> marginals;
  std::vector<double> omega;
  std::vector<double> theta;
  bool has_hubs;
  std::vector<std::int32_t> ends;
  std::vector<double> probability;
};

void expect_brute_force_answer(const Case& example, std::size_t count) {
  Workers workers(1);
  const Network network = example.network(workers);
  std::set<std::pair<std::size_t, std::size_t>> taken;
  for (const Pair pair : network.pairs()) taken.emplace(pair.low, pair.high);
  std::vector<double> priors;
  for (std::size_t j = 0; j < example.n; ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (taken.count({i, j}) == 0) priors.push_back(example.prior(i, j));
    }
  }
  std::sort(priors.rbegin(), priors.rend());

  const auto found = likeliest_missing_edges(network, example.model(), count, workers);
  ASSERT_EQ(found.size(), std::min(count, priors.size()));
  for (std::size_t rank = 0; rank < found.size(); ++rank) {
    const auto [low, high] = found[rank].pair;
    ASSERT_LT(low, high);
    ASSERT_TRUE(taken.emplace(low, high).second);
    ASSERT_NEAR(found[rank].prior, priors[rank], 1e-12);
    ASSERT_NEAR(found[rank].prior, example.prior(low, high), 1e-12);
  }
}

TEST(MissingEdges, AgreeWithBruteForce) {
  std::uint64_t seed = 0;
  for (const std::size_t k : {1U, 2U, 6U}) {
    for (const double sharpness : {0.0, 1e-4, 2.0, 30.0, 1e9}) {
      for (const double hubs : {0.0, 0.01, 1.0}) {
        SCOPED_TRACE(++seed);
        expect_brute_force_answer(Case(200, k, sharpness, hubs, seed), seed % 2 == 0 ? 3 : 400);
      }
    }
  }
}

TEST(MissingEdges, AreAllReturnedWhereThereAreFewerThanAskedFor) {
  for (const std::size_t n : {0U, 1U, 2U, 5U, 70U}) {
    expect_brute_force_answer(Case(n, 2, 1.0, 0.5, n), 1'000'000);
  }
  expect_brute_force_answer(Case(50, 2, 1.0, 0.5, 1), 0);
}

TEST(MissingEdges, KeepADensePriorAsItIsWithoutHubs) {
  Case example(40, 2, 2.0, 0.0, 1);
  example.omega = {0.95, 0.1, 0.1, 0.8};
  expect_brute_force_answer(example, 100);
}

TEST(MissingEdges, RefuseATableTooLongToIndex) {
  const Case example(70000, 1, 0.0, 0.0, 1);
  Workers workers(1);
  EXPECT_THROW(
      likeliest_missing_edges(example.network(workers), example.model(), SIZE_MAX, workers),
      SizeError);
}

// Every pair's posterior under the local model, listed ones at -1.
std::vector<double> every_posterior(const Case& example, const Network& network, Workers& workers) {
  std::vector<Pair> queries;
  for (Vertex j = 0; j < example.n; ++j) {
    for (Vertex i = 0; i < j; ++i) queries.push_back({i, j});
  }
  const std::vector<double> listed(network.edge_count(), -1.0);
  return predict_pairs(network, example.model(true), listed.data(), queries, workers).posterior;
}

TEST(MissingEdges, AreTheLikeliestOfAllPairsWithCorrelatedErrors) {
  Workers workers(1);
  for (const std::size_t n : {2U, 5U, 40U, 300U}) {
    const Case example(n, 3, 2.0, 1.0, n);
    const Network network = example.network(workers);
    const std::vector<double> all = every_posterior(example, network, workers);
    std::vector<double> sorted = all;
    std::sort(sorted.rbegin(), sorted.rend());
    for (const std::size_t count : {1U, 50U, 5000U, 100000U}) {
      const auto found = likeliest_missing_edges(network, example.model(true), count, workers);
      ASSERT_EQ(found.size(), std::min(count, all.size() - network.pairs().size()));
      for (std::size_t rank = 0; rank < found.size(); ++rank) {
        const auto [low, high] = found[rank].pair;
        ASSERT_NEAR(found[rank].posterior, sorted[rank], 1e-12);
        ASSERT_NEAR(found[rank].posterior, all[high * (high - 1) / 2 + low], 1e-12);
      }
    }
  }
}

TEST(PredictPairs, KeepsTheMeanOfTheUnlistedWithCorrelatedErrors) {
  Workers workers(1);
  const Case example(300, 3, 2.0, 0.5, 1);
  const Network network = example.network(workers);
  double sum = 0.0;
  for (const double value : every_posterior(example, network, workers)) sum += std::max(value, 0.0);
  const double unlisted = network.possible_pairs() - static_cast<double>(network.pairs().size());
  EXPECT_NEAR(sum / unlisted, kUnlisted, 0.05 * kUnlisted);
}

TEST(PredictPairs, GivesStoredPosteriorsAndBayesRuleForTheRest) {
  const Case example(30, 3, 1.0, 1.0, 7);
  Workers workers(1);
  const Network network = example.network(workers);
  std::vector<double> stored;
  std::vector<double> listed(example.n * example.n, -1.0);
  for (const Pair pair : network.pairs()) {
    stored.push_back(1.0 / static_cast<double>(stored.size() + 2));
    listed[pair.low * example.n + pair.high] = stored.back();
  }
  std::vector<Pair> queries;
  for (Vertex j = 0; j < example.n; ++j) {
    for (Vertex i = 0; i <= j; ++i) queries.insert(queries.end(), 2, {i, j});
  }
  const PairPosteriors found =
      predict_pairs(network, example.model(), network.by_edge(stored).data(), queries, workers);

  const double rho = kDensity;
  EXPECT_EQ(found.unlisted_count, example.n * (example.n - 1) - 2 * stored.size());
  for (std::size_t query = 0; query < queries.size(); ++query) {
    const auto [i, j] = queries[query];
    const double p = example.prior(i, j);
    const double edge = kUnlisted / rho * p;
    const double bayes = edge / (edge + (1 - kUnlisted) / (1 - rho) * (1 - p));
    const double kept = listed[i * example.n + j];
    if (i == j) {
      EXPECT_TRUE(std::isnan(found.posterior[query]));
    } else {
      EXPECT_NEAR(found.posterior[query], kept >= 0 ? kept : bayes, 1e-12);
    }
  }
}

}  // namespace
}  // namespace uncertainsbm
