#include <cstddef>
#include <vector>

#include "capi/support.h"

namespace uncertainsbm::capi_test {
namespace {

// Each of the first 12 vertices sends an edge to each of the next 8.
class KindsApi : public CApi {
 protected:
  KindsApi() {
    igraph_uncertain_sbm_options_init(&options);
    for (igraph_integer_t pair = 0; pair < 96; ++pair) {
      ends.insert(ends.end(), {pair / 8, 12 + pair % 8});
      igraph_vector_push_back(&scores, 0.9);
    }
    for (int vertex = 0; vertex < 20; ++vertex) igraph_vector_bool_push_back(&types, vertex >= 12);
  }

  igraph_error_t fit(bool directed_graph) {
    const Graph graph(20, ends, directed_graph);
    return igraph_community_uncertain_sbm(&graph, &scores, 2, &options, &membership, &marginals,
                                          nullptr, nullptr, &omega, nullptr);
  }

  std::vector<igraph_integer_t> ends;
  Reals scores;
  Flags types;
  Ints membership;
  Matrix marginals, omega;
  igraph_uncertain_sbm_options_t options{};
};

TEST_F(KindsApi, ARowOfOmegaSendsToAColumn) {
  Reals theta_in;
  options.directed = true;
  options.degree_corrected = false;
  options.theta_in = &theta_in;
  ASSERT_EQ(fit(true), IGRAPH_SUCCESS);
  EXPECT_EQ(membership.values().front(), 0);
  EXPECT_EQ(membership.values().back(), 1);
  EXPECT_EQ(igraph_matrix_nrow(&marginals), 20);
  EXPECT_GT(MATRIX(omega, 0, 1), 0.9);
  EXPECT_LT(MATRIX(omega, 1, 0), 0.01);
  EXPECT_EQ(theta_in.values(), std::vector<double>(20, 1.0));
}

TEST_F(KindsApi, TheDensityOfTwoSidesIsThatOfThePairsAcross) {
  options.types = &types;
  ASSERT_EQ(fit(false), IGRAPH_SUCCESS);
  EXPECT_NEAR(MATRIX(omega, 0, 1), 0.9, 1e-9);
  EXPECT_EQ(MATRIX(omega, 0, 0), 0);
}

TEST_F(KindsApi, RanksAndTrialsTakeEitherKind) {
  const Reals trials({5.0});
  igraph_vector_fill(&scores, 4);
  for (const bool directed : {true, false}) {
    for (const bool ranks : {true, false}) {
      options.directed = directed;
      options.degree_corrected = false;
      options.types = directed ? nullptr : &types;
      options.noise = ranks ? IGRAPH_UNCERTAIN_SBM_NOISE_RANKS : IGRAPH_UNCERTAIN_SBM_NOISE_PAPER;
      options.trials = ranks ? nullptr : &trials;
      ASSERT_EQ(fit(directed), IGRAPH_SUCCESS);
      EXPECT_EQ(membership.values().front(), 0);
      EXPECT_EQ(membership.values().back(), 1);
      EXPECT_GT(MATRIX(omega, 0, 1), 10 * MATRIX(omega, 0, 0));
    }
  }
}

TEST_F(KindsApi, TheTreeTakesEitherKind) {
  const Graph graph(20, ends, true);
  Merges merges;
  Reals heights;
  const auto tree = [&](igraph_integer_t k) {
    return igraph_uncertain_sbm_tree(&graph, &scores, &membership, k, &options, &merges, &heights);
  };
  options.directed = true;
  options.degree_corrected = false;
  ASSERT_EQ(fit(true), IGRAPH_SUCCESS);
  ASSERT_EQ(tree(2), IGRAPH_SUCCESS);
  EXPECT_GT(heights.values().at(0), 50);

  options.directed = false;
  options.types = &types;
  ASSERT_EQ(tree(2), IGRAPH_SUCCESS);
  EXPECT_EQ(heights.values().at(0), 0);
  expect_refused(tree(3), "no empty group");

  const double edges = 96 * MATRIX(omega, 0, 1);
  Reals theta(std::vector<double>(20, 1.0));
  const auto coarsen = [&] {
    return igraph_uncertain_sbm_coarsen(&merges, 1, &membership, nullptr, nullptr, &omega, &theta);
  };
  expect_refused(coarsen(), "Append the fit's `theta_in`");
  igraph_vector_resize(&theta, 40);
  igraph_vector_fill(&theta, 1);
  ASSERT_EQ(coarsen(), IGRAPH_SUCCESS);
  EXPECT_NEAR(MATRIX(omega, 0, 0), edges / (20 * 19), 0.01);
  EXPECT_EQ(theta.values().size(), 40U);
}

TEST_F(KindsApi, ACallerFromBeforeTheOptionsIgnoresDirection) {
  options.directed = true;  // Whatever follows that caller's struct.
  igraph_uncertain_sbm_options_init_size(&options, offsetof(igraph_uncertain_sbm_options_t, types));
  ASSERT_EQ(fit(true), IGRAPH_SUCCESS);
  EXPECT_EQ(MATRIX(omega, 0, 1), MATRIX(omega, 1, 0));
}

TEST_F(KindsApi, WhatIsNotOfferedIsRefused) {
  const Graph graph(20, ends, true);
  options.directed = true;
  expect_refused(fit(false), "needs a directed graph");
  expect_refused(igraph_community_uncertain_modules(&graph, &scores, &options, nullptr, nullptr,
                                                    nullptr, nullptr, nullptr, nullptr),
                 "set `directed` only with `trials`");
  options.types = &types;
  expect_refused(fit(true), "`directed` cannot be used with `bipartite` (in C, `types`)");
  options.directed = false;
  VECTOR(types)[0] = true;
  expect_refused(fit(false), "edge 0 (0 -- 12) lies within one");
  igraph_vector_bool_pop_back(&types);
  expect_refused(fit(false), "`types` must have one value for each of the 20 vertices");
}

}  // namespace
}  // namespace uncertainsbm::capi_test
