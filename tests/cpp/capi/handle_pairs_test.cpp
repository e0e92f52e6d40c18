#include <cmath>
#include <cstddef>
#include <functional>
#include <ostream>
#include <vector>

#include "capi/handle_support.h"

namespace uncertainsbm::capi_test {
namespace {

struct NetworkKind {
  const char* name;
  bool directed;
  bool bipartite;
};

void PrintTo(const NetworkKind& kind, std::ostream* stream) { *stream << kind.name; }

constexpr igraph_integer_t kVertices = 40;
constexpr double kUnlisted = 0.05;

// Two groups of alternate vertices, on two sides of twenty if bipartite. If directed, the first
// group also sends to the second, which does not answer.
class HandlePairs : public HandleApi, public testing::WithParamInterface<NetworkKind> {
 protected:
  void SetUp() override {
    HandleApi::SetUp();
    const auto [name, directed, bipartite] = GetParam();
    Flags types;
    std::vector<igraph_integer_t> ends;
    Reals scores;
    for (igraph_integer_t from = 0; from < kVertices; ++from) {
      igraph_vector_bool_push_back(&types, from >= 20);
      for (igraph_integer_t to = directed ? 0 : from; to < kVertices; ++to) {
        if (from == to || (bipartite && from / 20 == to / 20)) continue;
        const bool dense = from % 2 == to % 2 || (directed && from % 2 == 0);
        const bool listed = igraph_rng_get_unif01(igraph_rng_default()) < (dense ? 0.7 : 0.05);
        (listed ? ends : unlisted).insert((listed ? ends : unlisted).end(), {from, to});
        if (listed) igraph_vector_push_back(&scores, 0.8);
      }
    }
    options.directed = directed;
    options.types = bipartite ? &types : nullptr;
    options.noise = IGRAPH_UNCERTAIN_SBM_NOISE_PAPER;
    options.degree_corrected = false;
    options.unlisted = kUnlisted;
    listed_pairs = ends;
    ASSERT_EQ(fit_sbm(Graph(kVertices, ends, directed), scores, bipartite ? 4 : 2), IGRAPH_SUCCESS);
  }

  [[nodiscard]] std::vector<double> predicted(const std::vector<igraph_integer_t>& ends) const {
    const Ints pairs(ends);
    Reals posterior;
    EXPECT_EQ(igraph_uncertain_fit_predict(fit, &pairs, &posterior), IGRAPH_SUCCESS);
    return posterior.values();
  }

  std::vector<igraph_integer_t> listed_pairs, unlisted;
};

TEST_P(HandlePairs, PredictionIsBayessRule) {
  Reals posterior;
  Ints group;
  Matrix omega;
  igraph_uncertain_fit_edges(fit, &posterior, nullptr);
  igraph_uncertain_fit_membership(fit, &group, nullptr);
  igraph_uncertain_fit_parameters(fit, nullptr, &omega, nullptr, nullptr);
  EXPECT_EQ(predicted(listed_pairs), posterior.values());
  EXPECT_TRUE(std::isnan(predicted({3, 3})[0]));
  EXPECT_EQ(predicted({0, 2})[0] == 0, GetParam().bipartite);

  const auto listed = static_cast<double>(listed_pairs.size());
  const auto others = static_cast<double>(unlisted.size());
  const double density = (0.8 * listed + kUnlisted * others) / (listed + others);
  const std::vector<double> found = predicted(unlisted);
  for (std::size_t pair = 0; pair < found.size(); ++pair) {
    const double prior =
        MATRIX(omega, VECTOR(group)[unlisted[2 * pair]], VECTOR(group)[unlisted[2 * pair + 1]]);
    const double real = prior * kUnlisted / density;
    ASSERT_NEAR(found[pair], real / (real + (1 - prior) * (1 - kUnlisted) / (1 - density)), 0.005);
  }
}

TEST_P(HandlePairs, MissingEdgesAreTheBestOfAllUnlistedPairs) {
  Ints pairs;
  Reals prior, posterior;
  ASSERT_EQ(igraph_uncertain_fit_missing_edges(fit, 30, &pairs, &prior, &posterior),
            IGRAPH_SUCCESS);
  std::vector<double> all = predicted(unlisted);
  std::sort(all.begin(), all.end(), std::greater<>());
  const std::vector<double> again = predicted(pairs.values());
  ASSERT_EQ(again.size(), 30U);
  for (std::size_t rank = 0; rank < 30; ++rank) {
    EXPECT_NEAR(VECTOR(posterior)[rank], all[rank], 1e-6);
    EXPECT_NEAR(VECTOR(posterior)[rank], again[rank], 1e-6);
    EXPECT_GT(VECTOR(prior)[rank], VECTOR(posterior)[rank]);
  }
  igraph_uncertain_fit_missing_edges(fit, 10000, &pairs, nullptr, nullptr);
  EXPECT_EQ(pairs.values().size(), unlisted.size());
}

TEST_P(HandlePairs, DrawsHoldEachPairAsOftenAsItsPosteriorSays) {
  constexpr int kDraws = 400;
  Graphs graphs;
  IntLists memberships;
  Ints group;
  igraph_uncertain_fit_sample(fit, 3, &graphs, &memberships);  // These must be replaced.
  ASSERT_EQ(igraph_uncertain_fit_sample(fit, kDraws, &graphs, &memberships), IGRAPH_SUCCESS);
  ASSERT_EQ(igraph_graph_list_size(&graphs), kDraws);
  igraph_uncertain_fit_membership(fit, &group, nullptr);
  EXPECT_TRUE(igraph_vector_int_all_e(memberships.at(kDraws - 1), &group));
  EXPECT_EQ(igraph_is_directed(graphs.at(0)), GetParam().directed);

  Matrix share(kVertices);
  for (int draw = 0; draw < kDraws; ++draw) {
    const igraph_t* graph = graphs.at(draw);
    ASSERT_EQ(igraph_vcount(graph), kVertices);
    for (igraph_integer_t edge = 0; edge < igraph_ecount(graph); ++edge) {
      igraph_integer_t from = 0, to = 0;
      igraph_edge(graph, edge, &from, &to);
      if (!GetParam().directed && from > to) std::swap(from, to);
      MATRIX(share, from, to) += 1.0 / kDraws;
    }
  }
  for (const auto& ends : {listed_pairs, unlisted}) {
    const std::vector<double> expected = predicted(ends);
    for (std::size_t pair = 0; pair < expected.size(); ++pair) {
      const double p = expected[pair];
      ASSERT_NEAR(MATRIX(share, ends[2 * pair], ends[2 * pair + 1]), p,
                  5 * std::sqrt(p * (1 - p) / kDraws) + 2.0 / kDraws);
    }
  }
}

TEST_P(HandlePairs, TheKindReachesTheInfoTheGroupsAndTheRefits) {
  EXPECT_EQ(info().directed, GetParam().directed);
  EXPECT_EQ(info().bipartite, GetParam().bipartite);
  EXPECT_EQ(info().vertices, kVertices);
  EXPECT_EQ(info().unlisted, kUnlisted);
  EXPECT_EQ(info().degrees, IGRAPH_UNCERTAIN_DEGREES_EQUAL);
  Ints group;
  Flags types;
  Reals stability;
  igraph_uncertain_fit_membership(fit, &group, nullptr);
  igraph_uncertain_fit_groups(fit, nullptr, nullptr, &types);
  for (igraph_integer_t vertex = 0; vertex < kVertices; ++vertex) {
    EXPECT_EQ(VECTOR(types)[VECTOR(group)[vertex]], GetParam().bipartite && vertex >= 20);
  }
  igraph_uncertain_fit_stability(fit, 3, &stability, nullptr, nullptr, nullptr);
  EXPECT_GT(igraph_vector_min(&stability), 0.9);
}

TEST_P(HandlePairs, EachLongQuestionCanBeInterrupted) {
  const Ints pairs(unlisted);
  interrupt_when([] { return true; });
  EXPECT_EQ(igraph_uncertain_fit_predict(fit, &pairs, nullptr), IGRAPH_INTERRUPTED);
  EXPECT_EQ(igraph_uncertain_fit_missing_edges(fit, 1, nullptr, nullptr, nullptr),
            IGRAPH_INTERRUPTED);
  EXPECT_EQ(igraph_uncertain_fit_sample(fit, 1000000, nullptr, nullptr), IGRAPH_INTERRUPTED);
  EXPECT_EQ(igraph_uncertain_fit_stability(fit, 1000000, nullptr, nullptr, nullptr, nullptr),
            IGRAPH_INTERRUPTED);
  EXPECT_TRUE(errors.empty());
}

INSTANTIATE_TEST_SUITE_P(CApi, HandlePairs,
                         testing::Values(NetworkKind{"undirected", false, false},
                                         NetworkKind{"directed", true, false},
                                         NetworkKind{"bipartite", false, true}),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace uncertainsbm::capi_test
