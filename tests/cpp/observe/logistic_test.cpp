#include "core/observe/logistic.h"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "core/support/random.h"

namespace uncertainsbm {
namespace {

// Pairs whose log odds are 0.8 x - 0.5 y - 1.
class Logistic : public testing::Test {
 protected:
  Logistic() {
    for (std::size_t pair = 0; pair < 20'000; ++pair) {
      const double x = terms_[0].values.emplace_back(2 + random_.normal());
      const double y = terms_[1].values.emplace_back(random_.normal());
      const bool edge = random_.uniform() < 1 / (1 + std::exp(1 - 0.8 * x + 0.5 * y));
      known_.push_back({pair, edge ? 1.0 : 0.0, edge ? 0.0 : 1.0});
    }
  }

  Workers workers_{1};
  Random random_{1};
  std::vector<Term> terms_ = std::vector<Term>(2);
  std::vector<Observation> known_;
};

TEST_F(Logistic, RecoversThePlantedWeightsFromKnownEdges) {
  const LogOdds fit = fit_log_odds(terms_, known_, workers_);
  EXPECT_NEAR(fit.weights[0], 0.8, 0.05);
  EXPECT_NEAR(fit.weights[1], -0.5, 0.05);
  EXPECT_NEAR(fit.intercept, -1, 0.1);
}

TEST_F(Logistic, RecoversThemFromNoisyScoresAlone) {
  // An edge's score has density 2 Q, and that of any other pair 2 (1 - Q).
  std::vector<Observation> hidden;
  for (const Observation& pair : known_) {
    const double draw = std::sqrt(random_.uniform());
    const double score = pair.if_edge == 1 ? draw : 1 - draw;
    hidden.push_back({pair.pair, 2 * score, 2 * (1 - score)});
  }
  const LogOdds fit = fit_log_odds(terms_, hidden, workers_);
  EXPECT_NEAR(fit.weights[0], 0.8, 0.1);
  EXPECT_NEAR(fit.weights[1], -0.5, 0.1);
  EXPECT_NEAR(fit.intercept, -1, 0.2);
}

TEST_F(Logistic, AWeightStopsAtItsBoundAndTheRestStillFit) {
  terms_[1].least = 0;
  const LogOdds fit = fit_log_odds(terms_, known_, workers_);
  EXPECT_EQ(fit.weights[1], 0);
  EXPECT_NEAR(fit.weights[0], fit_log_odds({terms_[0]}, known_, workers_).weights[0], 0.005);
  // At the best intercept, the fit expects as many edges as there are.
  double excess = 0.0;
  for (const Observation& pair : known_)
    excess += logistic(fit.at(terms_, pair.pair)) - pair.if_edge;
  EXPECT_NEAR(excess, 0, 5);
}

TEST_F(Logistic, ThePriorKeepsWeightsFiniteWithoutDataOrWithPerfectData) {
  EXPECT_EQ(fit_log_odds(terms_, {}, workers_).weights, (std::vector{0.0, 0.0}));
  // Two pairs that one term separates: the weight solves w = 2 / (1 + exp(w)).
  const LogOdds fit = fit_log_odds({{{1, -1}}}, {{0, 1, 0}, {1, 0, 1}}, workers_);
  EXPECT_NEAR(fit.weights[0], 2 / (1 + std::exp(fit.weights[0])), 0.05);
}

}  // namespace
}  // namespace uncertainsbm
