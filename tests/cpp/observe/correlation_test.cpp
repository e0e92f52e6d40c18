#include "core/observe/correlation.h"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "core/observe/noise.h"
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

NoiseReport report_of(const EdgeList& edges, Noise noise = Noise::kLearned) {
  Workers workers(1);
  const Network network(edges, {}, workers);
  return NoiseModel(network, {{noise, {}}, {}}, workers).report;
}

// Each vertex shifts its pairs' scores by an amount of its own, and leaves their number alone.
TEST(Correlation, RisesSteadilyWithTheErrorsThatPairsShare) {
  NoiseReport last;
  for (const double spread : {0.0, 0.15, 0.2, 0.3, 0.5, 1.0}) {
    Random random(1);
    std::vector<double> shift(600);
    for (double& value : shift) value = spread * random.normal();
    const graphs::Graph graph =
        graphs::random_graph(600, 0.1, random, [&](std::size_t i, std::size_t j) {
          return logistic(shift[i] + shift[j] + random.normal());
        });
    const NoiseReport found = report_of(as_edge_list(graph));
    if (spread == 0) {
      EXPECT_EQ(found.correlation, 0);
    } else {
      EXPECT_GE(found.correlation, last.correlation) << spread;
    }
    last = found;
  }
  EXPECT_GT(last.correlation, 0);
}

TEST(Correlation, DependsOnTheOrderOfTheScoresAlone) {
  Random random(1);
  graphs::Graph graph = sticky_graph(random);
  const double before = report_of(as_edge_list(graph)).dispersion;
  for (double& score : graph.probability) score = std::pow(score, 4);
  EXPECT_EQ(report_of(as_edge_list(graph)).dispersion, before);
}

TEST(Correlation, NoNetworkFromThePapersModelIsTempered) {
  Workers workers(1);
  for (const families::Family& family : families::structured()) {
    const Planted planted = families::sample(family, 1, workers);
    const NoiseReport report = report_of(as_edge_list(planted));
    EXPECT_FALSE(report.correlated) << family.name;
    EXPECT_EQ(report.tempering, 0) << family.name;
  }
}

TEST(Correlation, StickyVerticesShowUnlessThePapersModelIsAskedFor) {
  Random random(1);
  const graphs::Graph graph = sticky_graph(random);
  EXPECT_TRUE(report_of(as_edge_list(graph)).correlated);
  const NoiseReport report = report_of(as_edge_list(graph), Noise::kPaper);
  EXPECT_EQ(report.correlation, 0);
  EXPECT_GT(report.dispersion, 2);
}

TEST(Correlation, ScoresOfOneValueOrNoneShowNothing) {
  for (const double share : {0.0, 0.1, 1.0}) {
    Random random(1);
    const graphs::Graph graph =
        graphs::random_graph(60, share, random, [](std::size_t, std::size_t) { return 0.7; });
    const NoiseReport found = report_of(as_edge_list(graph));
    EXPECT_EQ(found.dispersion, 1) << share;
    EXPECT_EQ(found.correlation, 0) << share;
  }
}

}  // namespace
}  // namespace uncertainsbm
