// A model that keeps only some blocks, against the same model with every block written out.
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

#include "core/engine/engine.h"
#include "core/model/expected_blocks.h"
#include "core/starts/from_labels.h"
#include "core/support/random.h"
#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kGroups = 120;
constexpr std::size_t kSize = 8;

Start written_out(Start start) {
  const Model kept = start.model;
  start.model.rest.clear();
  BlockTable& all = start.model.affinity = BlockTable(kept.k());
  all.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    all[at] = kept.affinity_at(r, s, kept.affinity.place(r, s));
  });
  return start;
}

// Dense groups, and a stray pair for every other vertex. Of two sides, each group faces the next.
graphs::Graph small_groups(Kind kind) {
  Random random(1);
  graphs::Graph graph;
  graph.vertices = kGroups * kSize;
  const bool sided = kind == Kind::kBipartite;
  for (std::size_t i = 0; i < graph.vertices; ++i) {
    for (std::size_t j = 0; j < graph.vertices; ++j) {
      if (i == j || (kind != Kind::kDirected && j < i)) continue;
      if (sided && i / kSize % 2 == j / kSize % 2) continue;
      const bool together = sided ? i / kSize / 2 == j / kSize / 2 : i / kSize == j / kSize;
      if (random.uniform() < (together ? 0.6 : 0.001)) graph.add(i, j, 0.5 + random.uniform() / 2);
    }
  }
  return graph;
}

class Rest : public testing::TestWithParam<std::tuple<Kind, Degrees>> {};

TEST_P(Rest, SweepsAsIfEveryBlockWereKept) {
  const auto [kind, degrees] = GetParam();
  const graphs::Graph graph = small_groups(kind);
  Workers workers(1);
  std::vector<std::uint8_t> side(graph.vertices);
  for (std::size_t i = 0; i < side.size(); ++i) side[i] = i / kSize % 2;
  EdgeList edges = as_edge_list(graph);
  edges.kind = kind;
  if (kind == Kind::kBipartite) edges.side = side.data();
  const Network network(edges, {}, workers);
  const ModelOptions options;
  const Problem problem({network}, options, workers);
  Labels labels(graph.vertices);
  for (std::size_t i = 0; i < labels.size(); ++i) labels[i] = static_cast<Group>(i / kSize);
  const Start compact = start_from_labels(problem, labels, kGroups, degrees, true);
  const Start full = written_out(compact);
  ASSERT_LT(3 * compact.model.affinity.size(), full.model.affinity.size());

  const Engine engine(problem);
  const auto swept = [&](const Start& start) {
    const auto beliefs = engine.start(start);
    for (int sweep = 0; sweep < 4; ++sweep) beliefs->sweep(start.model, 0);
    return beliefs->sweep(start.model, 0);
  };
  const Statistics found = swept(compact);
  const Statistics expected = swept(full);
  // The rest's log(1 - p) is taken as -p. That errs by p / 2, or 0.002, for each stray edge.
  EXPECT_NEAR(found.loglik, expected.loglik, 0.002 * static_cast<double>(graph.vertices));
  for (std::size_t r = 0; r < compact.model.k(); ++r) {
    EXPECT_NEAR(found.count[r], expected.count[r], 0.01);
    double rest = 0.0;
    for (std::size_t s = 0; s < compact.model.k(); ++s) {
      if (found.gradient.place(r, s) == found.gradient.size()) {
        rest += expected.gradient(r, s);
      } else {
        EXPECT_NEAR(found.gradient(r, s), expected.gradient(r, s), 0.05);
      }
    }
    EXPECT_NEAR(found.rest_gradient[r], rest, 0.1);
  }
  const double price = ExpectedBlocks(problem, full.model, expected).price();
  EXPECT_NEAR(ExpectedBlocks(problem, compact.model, found).price(), price, 0.01 * std::abs(price));
}

INSTANTIATE_TEST_SUITE_P(
    Kinds, Rest,
    testing::Combine(testing::Values(Kind::kUndirected, Kind::kDirected, Kind::kBipartite),
                     testing::Values(Degrees::kEqual, Degrees::kLearned, Degrees::kObserved)));

}  // namespace
}  // namespace uncertainsbm
