#include "core/simulate/posterior_draw.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <vector>

#include "core/model/pair_probability.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kVertices = 6;
constexpr int kDraws = 20000;

// Four pairs, one of them listed twice, and a loop.
struct Example {
  std::vector<std::int32_t> from{0, 1, 2, 1, 3, 4};
  std::vector<std::int32_t> to{1, 2, 3, 0, 3, 5};
  std::vector<double> scores{0.5, 1.0, 0.0, 0.5, 0.9, 0.2};
  Workers workers{2};
  Fit fit;

  Example() {
    fit.k = 2;
    fit.density = 0.2;
    fit.marginals = CompactMatrix({1, 0.7, 0.5, 0.2, 0, 0.9, 0, 0.3, 0.5, 0.8, 1, 0.1}, 6);
    fit.posterior = {0.8, 1.0, 0.0, 0.8, std::nan(""), 0.01};
    fit.omega = CompactMatrix({0.5, 0.05, 0.05, 0.3}, 2);
    // Vertex 0 is a hub: its products with vertices 3 and 5 pass 1.
    fit.theta = {2.2, 1.0, 0.4, 1.2, 0.2, 1.0};
  }

  Network network(double unlisted) {
    EdgeList edges;
    edges.vertex_count = kVertices;
    edges.edge_count = scores.size();
    edges.from = from.data();
    edges.to = to.data();
    edges.probability = scores.data();
    return {edges, {Duplicates::kError, unlisted}, workers};
  }

  [[nodiscard]] double chance(const Network& fitted, std::size_t i, std::size_t j) const {
    for (std::size_t edge = 0; edge < scores.size(); ++edge) {
      if (from[edge] == static_cast<int>(i) && to[edge] == static_cast<int>(j)) {
        return fit.posterior[edge];
      }
    }
    double total = 0.0;
    for (std::size_t cell = 0; cell < 4; ++cell) {
      const double prior = edge_prior(fit.theta[i] * fit.theta[j] * fit.omega[cell]);
      total += fit.marginals[cell / 2 * kVertices + i] * fit.marginals[cell % 2 * kVertices + j] *
               edge_posterior(fitted.unlisted(), prior, fit.density);
    }
    return total;
  }
};

void expect_frequency(double count, double p) {
  EXPECT_NEAR(count / kDraws, p, 4.5 * std::sqrt(p * (1 - p) / kDraws));
}

TEST(PosteriorSampler, DrawsGroupsAndPairsAtTheirPosteriors) {
  // Unlisted pairs at none, at less than the density, and at more.
  for (const double unlisted : {0.0, 0.05, 0.9}) {
    Example example;
    const Network network = example.network(unlisted);
    const PosteriorSampler sampler(network, example.fit, example.workers);
    std::vector<double> edges(kVertices * kVertices);
    std::vector<double> in_second(kVertices);
    for (std::uint64_t seed = 0; seed < kDraws; ++seed) {
      const PosteriorDraw draw = sampler.draw(Random(seed), example.workers);
      for (const Pair pair : draw.edges) ++edges[pair.low * kVertices + pair.high];
      for (std::size_t i = 0; i < kVertices; ++i) in_second[i] += draw.membership[i];
    }
    for (std::size_t i = 0; i < kVertices; ++i) {
      expect_frequency(in_second[i], example.fit.marginals[kVertices + i]);
      for (std::size_t j = 0; j < kVertices; ++j) {
        SCOPED_TRACE(message("unlisted ", unlisted, ", pair ", i, " -- ", j));
        expect_frequency(edges[i * kVertices + j], i < j ? example.chance(network, i, j) : 0.0);
      }
    }
  }
}

TEST(PosteriorSampler, MovesThePairsOddsByTheGroupWeightOfARegression) {
  Example example;
  const Network network = example.network(0.0);
  example.fit.reference.emplace().group_weight = 1.0;
  const PosteriorSampler sampler(network, example.fit, example.workers);
  // Vertex 0 is always in the first group, and vertex 1 joins it in 70% of the draws.
  double together = 0.0;
  double apart = 0.0;
  for (std::uint64_t seed = 0; seed < kDraws; ++seed) {
    const PosteriorDraw draw = sampler.draw(Random(seed), example.workers);
    if (draw.edges.front().low == 0) ++(draw.membership[1] == 0 ? together : apart);
  }
  expect_frequency(together + apart, 0.8);
  const auto log_odds = [](double p) { return std::log(p / (1 - p)); };
  EXPECT_NEAR(log_odds(together / (0.7 * kDraws)) - log_odds(apart / (0.3 * kDraws)), 1.0, 0.15);
}

TEST(PosteriorSampler, RefusesAFitOfAnotherNetwork) {
  Example example;
  const Network network = example.network(0.0);
  example.fit.theta.pop_back();
  EXPECT_THROW(PosteriorSampler(network, example.fit, example.workers), InputError);
}

}  // namespace
}  // namespace uncertainsbm
