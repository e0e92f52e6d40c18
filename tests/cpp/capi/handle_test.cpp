#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "capi/handle_support.h"

namespace uncertainsbm::capi_test {
namespace {

using Codes = std::vector<std::string>;

TEST_F(HandleApi, HoldsWhatThePlainFunctionGivesAndBorrowsNothing) {
  Ints membership, kept_membership;
  Reals posterior, gamma, theta, kept_posterior, kept_gamma, kept_theta, certainty, fitted;
  Matrix marginals, omega, scores, kept_marginals, kept_omega, kept_scores;
  std::vector<double> given;
  double loglik = 0;
  {
    TwoGroups planted(20, 0.3, 0.03);
    given = planted.probabilities.values();
    igraph_rng_seed(igraph_rng_default(), 2);
    ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 0), IGRAPH_SUCCESS);
    igraph_rng_seed(igraph_rng_default(), 2);
    options.theta = &theta;
    options.k_scores = &scores;
    igraph_community_uncertain_sbm(&planted.graph, &planted.probabilities, 0, &options, &membership,
                                   &marginals, &posterior, &gamma, &omega, &loglik);
    EXPECT_EQ(membership.values(), planted.membership.values());
    igraph_vector_null(&planted.probabilities);
  }
  igraph_uncertain_fit_membership(fit, &kept_membership, &certainty);
  igraph_uncertain_fit_edges(fit, &kept_posterior, &fitted);
  igraph_uncertain_fit_marginals(fit, &kept_marginals);
  igraph_uncertain_fit_parameters(fit, &kept_gamma, &kept_omega, nullptr, &kept_theta);
  igraph_uncertain_fit_k_scores(fit, &kept_scores);
  EXPECT_EQ(kept_membership.values(), membership.values());
  EXPECT_EQ(kept_posterior.values(), posterior.values());
  EXPECT_EQ(fitted.values(), given);
  EXPECT_EQ(kept_marginals.values(), marginals.values());
  EXPECT_EQ(kept_gamma.values(), gamma.values());
  EXPECT_EQ(kept_omega.values(), omega.values());
  EXPECT_EQ(kept_theta.values(), theta.values());
  EXPECT_EQ(kept_scores.values(), scores.values());
  for (int vertex = 0; vertex < 100; ++vertex) {
    EXPECT_EQ(VECTOR(certainty)[vertex],
              std::max(MATRIX(marginals, vertex, 0), MATRIX(marginals, vertex, 1)));
  }
  EXPECT_EQ(info().loglik, loglik);
  EXPECT_EQ(info().k, 2);
  EXPECT_EQ(info().vertices, 100);
  EXPECT_EQ(info().pairs, igraph_vector_size(&posterior));
  EXPECT_GT(info().gain, info().gain_needed);
  EXPECT_TRUE(info().converged && !info().modules && !info().directed && !info().bipartite);
  EXPECT_TRUE(std::isnan(info().true_positive) && std::isnan(info().auc));
  EXPECT_EQ(concerns(), Codes());
  EXPECT_TRUE(errors.empty() && warnings.empty());
}

TEST_F(HandleApi, HoldsModulesAndTheirStability) {
  // Six cliques of eight, and a vertex in none.
  std::vector<igraph_integer_t> ends;
  for (igraph_integer_t vertex = 0; vertex < 48; ++vertex) {
    for (igraph_integer_t other = vertex / 8 * 8; other < vertex; ++other) {
      ends.insert(ends.end(), {other, vertex});
    }
  }
  const Graph graph(49, ends);
  const Reals scores(std::vector(ends.size() / 2, 0.9));
  ASSERT_EQ(igraph_uncertain_fit_modules(&graph, &scores, nullptr, &fit), IGRAPH_SUCCESS);
  EXPECT_TRUE(info().modules && std::isnan(info().loglik));
  ASSERT_EQ(info().k, 6);

  Ints membership;
  IntLists members;
  Reals lowest, of_vertex;
  igraph_uncertain_fit_membership(fit, &membership, nullptr);
  igraph_uncertain_fit_members(fit, &members, nullptr, nullptr);
  igraph_uncertain_fit_stability(fit, 5, nullptr, &lowest, nullptr, &of_vertex);
  for (igraph_integer_t vertex = 0; vertex < 48; ++vertex) {
    const igraph_vector_int_t* own = members.at(VECTOR(membership)[vertex / 8 * 8]);
    EXPECT_TRUE(igraph_vector_int_size(own) == 8 && igraph_vector_int_contains(own, vertex));
  }
  EXPECT_EQ(VECTOR(membership)[48], -1);
  EXPECT_EQ(lowest.values(), std::vector(6, 1.0));
  EXPECT_TRUE(VECTOR(of_vertex)[0] == 1 && std::isnan(VECTOR(of_vertex)[48]));

  const char* refusal = "only a block model has";
  expect_refused(igraph_uncertain_fit_marginals(fit, nullptr), refusal);
  expect_refused(igraph_uncertain_fit_parameters(fit, nullptr, nullptr, nullptr, nullptr), refusal);
  expect_refused(igraph_uncertain_fit_k_scores(fit, nullptr), refusal);
  expect_refused(igraph_uncertain_fit_groups(fit, nullptr, nullptr, nullptr), refusal);
  expect_refused(igraph_uncertain_fit_predict(fit, &membership, nullptr), refusal);
  expect_refused(igraph_uncertain_fit_missing_edges(fit, 1, nullptr, nullptr, nullptr), refusal);
  expect_refused(igraph_uncertain_fit_sample(fit, 1, nullptr, nullptr), refusal);
}

TEST_F(HandleApi, WritesOnlyTheInfoThatTheCallerKnowsOf) {
  const TwoGroups planted(10, 0.4, 0.02);
  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 2), IGRAPH_SUCCESS);
  igraph_uncertain_fit_info_t older{};
  older.k = -7;
  igraph_uncertain_fit_info_size(fit, &older, offsetof(igraph_uncertain_fit_info_t, k));
  EXPECT_EQ(older.vertices, 50);
  EXPECT_EQ(older.k, -7);
  expect_refused(igraph_uncertain_fit_info_size(fit, &older, sizeof older + 8), "does not know");
}

TEST_F(HandleApi, KeepsTheProbabilitiesThatHitsStandFor) {
  const Ints sizes({60, 40});
  const Matrix omega(2, {0.3, 0.02, 0.02, 0.3});
  igraph_t graph;
  Reals hits, fitted, stability;
  igraph_uncertain_sbm_trials_game(&graph, &sizes, &omega, nullptr, 4, 0.6, 0.02, &hits, nullptr,
                                   nullptr);
  const Reals trials({4});
  options.trials = &trials;
  const igraph_error_t code = fit_sbm(graph, hits, 2);
  igraph_destroy(&graph);
  ASSERT_EQ(code, IGRAPH_SUCCESS);
  EXPECT_NEAR(info().true_positive, 0.6, 0.05);
  EXPECT_NEAR(info().false_positive, 0.02, 0.01);

  // Bayes's rule at the planted rates and density.
  const auto truth = [](double hit) {
    const double odds = 0.164 / 0.836 * std::pow(0.6 / 0.02, hit) * std::pow(0.4 / 0.98, 4 - hit);
    return odds / (1 + odds);
  };
  EXPECT_NEAR(info().unlisted, truth(0), 0.003);
  igraph_uncertain_fit_edges(fit, nullptr, &fitted);
  for (igraph_integer_t edge = 0; edge < igraph_vector_size(&hits); ++edge) {
    ASSERT_NEAR(VECTOR(fitted)[edge], truth(VECTOR(hits)[edge]), 0.1);
  }
  igraph_uncertain_fit_stability(fit, 2, &stability, nullptr, nullptr, nullptr);
  EXPECT_GT(igraph_vector_min(&stability), 0.9);
}

TEST_F(HandleApi, RepeatsShareTheirValueAndALoopHasNone) {
  const Graph graph(4, {0, 1, 1, 0, 2, 2, 2, 3});
  const Reals scores({0.2, 0.6, 0.5, 0.9});
  Reals fitted;
  options.duplicates = IGRAPH_UNCERTAIN_SBM_DUPLICATES_MEAN;
  for (const auto noise : {IGRAPH_UNCERTAIN_SBM_NOISE_RANKS, IGRAPH_UNCERTAIN_SBM_NOISE_PAPER}) {
    options.noise = noise;
    ASSERT_EQ(fit_sbm(graph, scores, 1), IGRAPH_SUCCESS);
    igraph_uncertain_fit_edges(fit, nullptr, &fitted);
    EXPECT_EQ(info().noise, noise);
    EXPECT_EQ(info().pairs, 2);
    EXPECT_EQ(VECTOR(fitted)[0], VECTOR(fitted)[1]);
    EXPECT_TRUE(std::isnan(VECTOR(fitted)[2]));
  }
  EXPECT_DOUBLE_EQ(VECTOR(fitted)[0], 0.4);
  EXPECT_EQ(warnings.size(), 2U);
}

// Each half has 4,400 edges, whose count varies by under 1.5% given any calibrated posteriors.
TEST_F(HandleApi, AReferenceMendsScoresThatOverstate) {
  TwoGroups planted(200, 0.2, 0.02);
  const std::vector<bool> truth = planted.truth.values();
  Ints reference;
  double unlabelled_edges = 0;
  for (std::size_t edge = 0; edge < truth.size(); ++edge) {
    VECTOR(planted.probabilities)[edge] = std::pow(VECTOR(planted.probabilities)[edge], 0.25);
    igraph_vector_int_push_back(&reference, edge % 2 == 0 ? static_cast<int>(truth[edge]) : -1);
    unlabelled_edges += edge % 2 == 1 && truth[edge] ? 1 : 0;
  }
  const auto expected_over_true = [&] {
    Reals posterior;
    igraph_uncertain_fit_edges(fit, &posterior, nullptr);
    double sum = 0;
    for (std::size_t edge = 1; edge < truth.size(); edge += 2) sum += VECTOR(posterior)[edge];
    return sum / unlabelled_edges;
  };
  options.noise = IGRAPH_UNCERTAIN_SBM_NOISE_PAPER;
  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 2), IGRAPH_SUCCESS);
  EXPECT_GT(expected_over_true(), 1.15);
  options.noise = IGRAPH_UNCERTAIN_SBM_NOISE_LEARNED;
  options.reference = &reference;
  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 2), IGRAPH_SUCCESS);
  EXPECT_NEAR(expected_over_true(), 1, 0.05);
  const std::vector<igraph_integer_t> labels = reference.values();
  EXPECT_EQ(info().reference_positives, std::count(labels.begin(), labels.end(), 1));
  EXPECT_EQ(info().reference_negatives, std::count(labels.begin(), labels.end(), 0));
  EXPECT_GT(info().auc, info().auc_score);

  igraph_uncertain_fit_destroy(fit);
  igraph_uncertain_fit_modules(&planted.graph, &planted.probabilities, &options, &fit);
  EXPECT_NEAR(expected_over_true(), 1, 0.05);

  VECTOR(reference)[3] = 2;
  expect_refused(fit_sbm(planted.graph, planted.probabilities, 2), "2 for edge 3");
  igraph_vector_int_fill(&reference, -1);
  expect_refused(fit_sbm(planted.graph, planted.probabilities, 2), "too small to learn from");
  igraph_vector_int_pop_back(&reference);
  expect_refused(fit_sbm(planted.graph, planted.probabilities, 2), "one value for each of the");
}

TEST_F(HandleApi, PlantedGroupsAreStableAndOneGroupIsNot) {
  const TwoGroups planted(20, 0.4, 0.02);
  Reals stability, lowest, highest, of_vertex;
  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 2), IGRAPH_SUCCESS);
  static std::vector<double> progress;
  progress.clear();
  igraph_set_progress_handler([](const char*, igraph_real_t percent, void*) {
    progress.push_back(percent);
    return IGRAPH_SUCCESS;
  });
  igraph_uncertain_fit_stability(fit, 5, &stability, &lowest, &highest, &of_vertex);
  EXPECT_TRUE(progress.size() > 5 && std::is_sorted(progress.begin(), progress.end()));
  EXPECT_EQ(lowest.values(), std::vector(2, 1.0));
  EXPECT_EQ(of_vertex.values(), std::vector(100, 1.0));

  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 1), IGRAPH_SUCCESS);
  igraph_uncertain_fit_stability(fit, 2, &stability, &lowest, &highest, &of_vertex);
  EXPECT_EQ(highest.values(), std::vector(1, 0.0));
}

TEST_F(HandleApi, NamesItsConcerns) {
  const TwoGroups planted(20, 0.3, 0.03);
  const auto has = [&](const char* code) {
    const Codes codes = concerns();
    return std::count(codes.begin(), codes.end(), code) == 1;
  };
  options.max_k = 1;
  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 0), IGRAPH_SUCCESS);
  EXPECT_TRUE(has("at_max_k") && warnings.empty());

  options.max_sweeps = 1;
  options.tolerance = 1e-300;
  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 2), IGRAPH_SUCCESS);
  EXPECT_TRUE(has("not_converged") && !has("at_max_k") && !info().converged);
  EXPECT_EQ(warnings.size(), 1U);
  Texts messages;
  igraph_uncertain_fit_concerns(fit, nullptr, &messages);
  EXPECT_NE(messages.values().at(0).find("Raise `max_sweeps`"), std::string::npos);
}

TEST_F(HandleApi, TheNullGraphAnswersEveryQuestion) {
  const Graph graph(0, {});
  ASSERT_EQ(igraph_uncertain_fit_sbm(&graph, nullptr, 0, nullptr, &fit), IGRAPH_SUCCESS);
  const Ints no_pairs;
  Reals between({1}), predicted({1}), prior({1}), stability({1});
  Graphs draws;
  igraph_uncertain_fit_groups(fit, &between, nullptr, nullptr);
  igraph_uncertain_fit_predict(fit, &no_pairs, &predicted);
  igraph_uncertain_fit_missing_edges(fit, 3, nullptr, &prior, nullptr);
  igraph_uncertain_fit_stability(fit, 2, &stability, nullptr, nullptr, nullptr);
  igraph_uncertain_fit_sample(fit, 2, &draws, nullptr);
  for (const Reals* output : {&between, &predicted, &prior, &stability}) {
    EXPECT_TRUE(igraph_vector_empty(output));
  }
  EXPECT_EQ(igraph_vcount(draws.at(1)), 0);
  EXPECT_EQ(concerns(), Codes());
  EXPECT_EQ(errors, Codes());
}

TEST_F(HandleApi, BadInputIsRefused) {
  const TwoGroups planted(10, 0.4, 0.02);
  expect_refused(igraph_uncertain_fit_edges(nullptr, nullptr, nullptr), "`fit` must not be NULL");
  expect_refused(
      igraph_uncertain_fit_sbm(&planted.graph, &planted.probabilities, 2, nullptr, nullptr),
      "address of a pointer");
  ASSERT_EQ(fit_sbm(planted.graph, planted.probabilities, 2), IGRAPH_SUCCESS);
  igraph_uncertain_fit_t* other = fit;
  expect_refused(igraph_uncertain_fit_sbm(nullptr, nullptr, 2, nullptr, &other), "`graph`");
  EXPECT_EQ(other, nullptr);

  const Ints odd({0, 1, 2}), beyond({0, 1, 2, 50}), negative({-1, 0});
  expect_refused(igraph_uncertain_fit_predict(fit, nullptr, nullptr), "`pairs` must not be NULL");
  expect_refused(igraph_uncertain_fit_predict(fit, &odd, nullptr), "but has 3");
  expect_refused(igraph_uncertain_fit_predict(fit, &beyond, nullptr), "pair 1 has 50");
  expect_refused(igraph_uncertain_fit_predict(fit, &negative, nullptr), "pair 0 has -1");
  expect_refused(igraph_uncertain_fit_missing_edges(fit, -1, nullptr, nullptr, nullptr), "`count`");
  expect_refused(igraph_uncertain_fit_sample(fit, -1, nullptr, nullptr), "`count`");
  expect_refused(igraph_uncertain_fit_stability(fit, 0, nullptr, nullptr, nullptr, nullptr),
                 "`times`");
  expect_refused(igraph_uncertain_fit_members(fit, nullptr, nullptr, nullptr), "only modules");
}

}  // namespace
}  // namespace uncertainsbm::capi_test
