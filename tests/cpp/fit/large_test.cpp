// Networks just large enough for each step to be shared among threads.
#include <gtest/gtest.h>

#include <string>

#include "core/support/errors.h"
#include "fit/families.h"
#include "fit/graphs.h"
#include "fit/judge.h"

namespace uncertainsbm {
namespace {

using families::Hubs;
using families::inside;
using families::Sizes;

Planted sampled(const families::Family& family) {
  Workers workers(1);
  return families::sample(family, 1, workers);
}

Fit fitted_alike_on_any_threads(const Planted& planted, const FitOptions& options) {
  Fit one = graphs::fit(planted, options, 1);
  const Fit three = graphs::fit(planted, options, 3);
  EXPECT_EQ(one.marginals.dense(), three.marginals.dense());
  EXPECT_EQ(one.posterior, three.posterior);
  EXPECT_EQ(one.loglik, three.loglik);
  return one;
}

TEST(LargeNetwork, WithIndependentErrorsGivesItsGroupsAndEdgesOnAnyThreads) {
  const Planted planted =
      sampled({"", Sizes(2, 17'000), inside(2, 14), 7, families::kMedium, Hubs::kPareto});
  ASSERT_GT(planted.probability.size(), 300'000U) << "Only its hubs should keep their neighbours.";
  const Fit fit = fitted_alike_on_any_threads(planted, graphs::with_k(2));
  EXPECT_NEAR(judge::accuracy(fit.membership, planted.membership), judge::confidence(fit), 0.01);
  EXPECT_GT(judge::confidence(fit), 0.85);
  EXPECT_LT(judge::Calibration().add(fit, planted).error(), 0.01);
  EXPECT_NEAR(judge::edge_ratio(fit, planted), 1, 0.02);
}

// Its vertices are in the order of their groups, so each batch is full of neighbours.
TEST(LargeNetwork, WithCorrelatedErrorsGivesItsGroupsOnAnyThreads) {
  const Planted planted = sampled({"", Sizes(30, 100), inside(30, 80), 40, families::kLight});
  ASSERT_GT(planted.probability.size(), 4 * Workers::kCheapPiece);
  FitOptions options;
  options.noise = Noise::kCorrelated;
  const Fit fit = fitted_alike_on_any_threads(planted, options);
  EXPECT_EQ(fit.k, 30);
  EXPECT_GT(judge::accuracy(fit.membership, planted.membership), 0.999);
  EXPECT_TRUE(fit.diagnostics.converged);
}

TEST(LargeNetwork, WithIndependentErrorsGivesManyGroupsOnAnyThreads) {
  const Planted planted =
      sampled({"", Sizes(50, 40), inside(50, 150), 16, families::kLight, Hubs::kLogNormal});
  const Fit fit = fitted_alike_on_any_threads(planted, {});
  EXPECT_FALSE(fit.diagnostics.noise.correlated);
  EXPECT_EQ(fit.k, 50);
  EXPECT_NEAR(judge::accuracy(fit.membership, planted.membership), judge::confidence(fit), 0.01);
  EXPECT_TRUE(fit.diagnostics.converged);
}

// The winner gives up its messages while other k are tried, and must then converge again.
TEST(LargeNetwork, HasTheSameLikelihoodWhetherKIsChosenOrGiven) {
  const Planted planted = sampled({"", Sizes(2, 17'000), inside(2, 14), 7, families::kMedium});
  const Fit chosen = graphs::fit(planted, {}, 2);
  ASSERT_EQ(chosen.k, 2);
  const double given = graphs::fit(planted, graphs::with_k(2), 2).loglik;
  EXPECT_NEAR(chosen.loglik, given, 1e-3 * given);
}

TEST(LargeNetwork, GivesTheSameFitWithUnlinkedVerticesAmongItsOwn) {
  const Planted planted = sampled({"", Sizes(2, 1000), inside(2, 14), 14, families::kLight});
  graphs::Graph spread{2 * planted.membership.size()};
  for (std::size_t edge = 0; edge < planted.probability.size(); ++edge) {
    spread.add(2 * static_cast<std::size_t>(planted.ends[2 * edge]),
               2 * static_cast<std::size_t>(planted.ends[2 * edge + 1]), planted.probability[edge]);
  }
  const Fit alone = graphs::fit(planted, graphs::with_k(2));
  const Fit among = graphs::fit(spread, graphs::with_k(2), 3);
  EXPECT_EQ(among.posterior, alone.posterior);
  for (std::size_t vertex = 0; vertex < alone.membership.size(); ++vertex) {
    ASSERT_EQ(among.membership[2 * vertex] == among.membership[0],
              alone.membership[vertex] == alone.membership[0]);
  }
}

TEST(LargeNetwork, IsRefusedForItsFirstBadEdgeOnAnyThreads) {
  graphs::Graph path{100'001};
  for (std::size_t edge = 0; edge < 100'000; ++edge) path.add(edge, edge + 1, 0.5);
  path.probability[49'000] = 2;
  path.from[49'200] = -1;
  path.probability[90'000] = 3;
  for (const int threads : {1, 3}) {
    try {
      graphs::fit(path, {}, threads);
      ADD_FAILURE() << "No error.";
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find("edge 49000 "), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace uncertainsbm
