#include "core/assess/stability.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <vector>

namespace uncertainsbm {
namespace {

Analysis two_groups() {
  return {{0, 0, 0, 0, 1, 1, 1, 1, 1, 1},
          {{0, 1, 2, 3}, {4, 5, 6, 7, 8, 9}},
          Noise::kPaper,
          FitOptions()};
}

void expect_values(const std::vector<double>& values, const std::vector<double>& expected) {
  ASSERT_EQ(values.size(), expected.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(expected[i])) {
      EXPECT_TRUE(std::isnan(values[i])) << i;
    } else {
      EXPECT_NEAR(values[i], expected[i], 1e-12) << i;
    }
  }
}

TEST(Stability, AgreementIsTheJaccardIndexCorrectedForChance) {
  const std::vector<bool> everyone(10, true);
  const Agreement same = agreement(two_groups(), {{4, 5, 6, 7, 8, 9}, {0, 1, 2, 3}}, everyone);
  expect_values(same.of_set, {1, 1});
  expect_values(same.of_vertex, std::vector(10, 1.0));
  const Agreement merged = agreement(two_groups(), {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}}, everyone);
  expect_values(merged.of_set, {0, 0});
  expect_values(merged.of_vertex, std::vector(10, 0.0));

  // Vertex 3 moves, and vertex 9 is lost.
  const Agreement moved = agreement(two_groups(), {{0, 1, 2}, {3, 4, 5, 6, 7, 8}}, everyone);
  const double a = (3 - 1.2) / (4 - 1.2);
  const double b = (5 - 3.6) / (7 - 3.6);
  expect_values(moved.of_set, {a, b});
  expect_values(moved.of_vertex, {a, a, a, 0, b, b, b, b, b, 0});
}

TEST(Stability, AVertexThatWasLeftOutCountsNeitherWay) {
  std::vector<bool> present(10, true);
  present[0] = false;
  const Agreement part = agreement(two_groups(), {{1, 2, 3}, {4, 5, 6, 7, 8, 9}}, present);
  expect_values(part.of_set, {1, 1});
  expect_values(part.of_vertex, {NAN, 1, 1, 1, 1, 1, 1, 1, 1, 1});
}

TEST(Stability, ASharedVertexIsJudgedByItsOwnModuleAndATinyModuleNotAtAll) {
  const Analysis modules{
      {0, 0, 0, 1, 1, 1, 2, 2, 2, -1}, {{0, 1, 2, 3}, {3, 4, 5}, {6, 7, 8}}, Noise::kPaper, {}};
  std::vector<bool> present(10, true);
  present[8] = false;
  const Agreement result = agreement(modules, {{0, 1, 2}, {3, 4, 5}}, present);
  const double a = (3 - 12.0 / 9) / (4 - 12.0 / 9);
  expect_values(result.of_set, {a, 1, NAN});
  expect_values(result.of_vertex, {a, a, a, 1, 1, 1, NAN, NAN, NAN, NAN});
}

TEST(Stability, FiveRefitsLeaveEachVertexOutOnce) {
  std::vector<std::int32_t> from, to;
  Analysis cliques{{}, VertexSets(2), Noise::kPaper, FitOptions()};
  for (std::int32_t vertex = 0; vertex < 40; ++vertex) {
    cliques.membership.push_back(vertex % 2);
    cliques.sets[static_cast<std::size_t>(vertex % 2)].push_back(static_cast<Vertex>(vertex));
    for (std::int32_t other = vertex % 2; other < vertex; other += 2) {
      from.push_back(other);
      to.push_back(vertex);
    }
  }
  const std::vector<double> scores(from.size(), 0.9);
  EdgeList edges;
  edges.vertex_count = 40;
  edges.edge_count = scores.size();
  edges.from = from.data();
  edges.to = to.data();
  edges.probability = scores.data();
  Workers workers(1);
  const Network network(edges, {}, workers);
  OverRefits vertices;
  for (std::size_t index = 0; index < 5; ++index) {
    vertices.add(repeat_analysis(network, cliques, 7, index, workers).of_vertex);
  }
  expect_values(vertices.count, std::vector(40, 4.0));
  expect_values(vertices.lowest, std::vector(40, 1.0));
}

TEST(Stability, TheMeanAndRangeSkipRefitsThatCouldNotJudge) {
  OverRefits all;
  all.add({0.2, NAN, NAN});
  all.add({0.9, 0.5, NAN});
  all.add({0.4, NAN, NAN});
  expect_values(all.mean, {0.5, 0.5, NAN});
  expect_values(all.lowest, {0.2, 0.5, NAN});
  expect_values(all.highest, {0.9, 0.5, NAN});
}

}  // namespace
}  // namespace uncertainsbm
