#include "core/model/noise/dispersion.h"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "core/model/noise/noise.h"
#include "fit/families.h"
#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

// A tenth of the vertices are sticky: their pairs score low, whether or not they are edges.
graphs::Graph sticky_graph(Random& random) {
  return graphs::random_graph(200, 0.1, random, [&](std::size_t i, std::size_t j) {
    return i % 10 == 0 || j % 10 == 0 ? 0.2 + 0.3 * random.uniform() : std::sqrt(random.uniform());
  });
}

TEST(Dispersion, MatchesARegressionOverEveryPair) {
  constexpr std::size_t kVertices = 200;
  Random random(1);
  const graphs::Graph graph = sticky_graph(random);
  Workers workers(1);
  for (const double unlisted : {0.0, 0.03}) {
    const Network network(as_edge_list(graph), {Duplicates::kError, unlisted}, workers);
    GroupTable score(kVertices, unlisted);
    for (std::size_t pair = 0; pair < network.pairs().size(); ++pair) {
      const auto [i, j] = network.pairs()[pair];
      score(i, j) = score(j, i) = network.probabilities()[pair];
    }
    std::vector<double> moment(4);
    for (std::size_t i = 0; i < kVertices; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        for (std::size_t power = 1; power < 4; ++power) {
          moment[power] += std::pow(score(i, j), power) / network.possible_pairs();
        }
      }
    }
    const double slope = (moment[3] - moment[1] * moment[2]) / (moment[2] - moment[1] * moment[1]);
    double squared_sums = 0.0;
    double summed_squares = 0.0;
    for (std::size_t i = 0; i < kVertices; ++i) {
      double sum = 0.0;
      for (std::size_t j = 0; j < kVertices; ++j) {
        if (j == i) continue;
        const double q = score(i, j);
        const double residual = q * q - moment[2] - slope * (q - moment[1]);
        sum += residual;
        summed_squares += residual * residual;
      }
      squared_sums += sum * sum;
    }
    EXPECT_NEAR(error_dispersion(network, workers).ratio, squared_sums / summed_squares, 1e-6);
  }
}

TEST(Dispersion, NoNetworkFromThePapersModelShowsCorrelatedErrors) {
  Workers workers(1);
  for (const families::Family& family : families::structured()) {
    const Planted planted = families::sample(family, 1, workers);
    const Network network(as_edge_list(planted), {}, workers);
    EXPECT_FALSE(make_noise_model(network, {}, workers)->report.correlated) << family.name;
  }
}

TEST(Dispersion, StickyVerticesSwitchTheModelUnlessThePapersIsAskedFor) {
  Random random(1);
  const graphs::Graph graph = sticky_graph(random);
  Workers workers(1);
  const Network network(as_edge_list(graph), {}, workers);
  NoiseOptions options;
  EXPECT_TRUE(make_noise_model(network, options, workers)->report.correlated);
  options.noise = Noise::kPaper;
  const NoiseReport report = make_noise_model(network, options, workers)->report;
  EXPECT_FALSE(report.correlated);
  EXPECT_GT(report.dispersion, 2);
}

TEST(Dispersion, ScoresOfOneValueOrNoneShowNothing) {
  Workers workers(1);
  for (const double share : {0.0, 0.1, 1.0}) {
    Random random(1);
    const graphs::Graph graph =
        graphs::random_graph(60, share, random, [](std::size_t, std::size_t) { return 0.7; });
    const ErrorDispersion found =
        error_dispersion(Network(as_edge_list(graph), {}, workers), workers);
    EXPECT_EQ(found.ratio, 1) << share;
    EXPECT_EQ(found.surprise, 0) << share;
  }
}

}  // namespace
}  // namespace uncertainsbm
