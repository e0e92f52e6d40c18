#include "core/observe/score_levels.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "core/observe/logistic.h"
#include "core/support/random.h"

namespace uncertainsbm {
namespace {

std::vector<double> restored(const std::vector<double>& scores, const std::vector<double>& evidence,
                             Workers& workers, double sigmas = 0) {
  std::vector<double> posterior(scores.size());
  for (std::size_t pair = 0; pair < scores.size(); ++pair)
    posterior[pair] = logistic(logit(scores[pair]) + evidence[pair]);
  ScoreLevels({scores.data(), scores.data() + scores.size()}, 0, workers)
      .restore_means(posterior, scores.data(), sigmas, workers);
  return posterior;
}

TEST(ScoreLevels, AGapThatChanceExplainsIsLeftAlone) {
  Workers workers(1);
  const std::vector<double> scores(100, 0.5);
  std::vector<double> evidence(100, 2.0);
  // The gap is under one standard error, and then six.
  std::fill_n(evidence.begin(), 45, -2.0);
  EXPECT_NEAR(restored(scores, evidence, workers, 4).back(), logistic(2), 1e-12);
  std::fill_n(evidence.begin() + 10, 35, 2.0);
  EXPECT_LT(restored(scores, evidence, workers, 4).back(), 0.7);
}

TEST(ScoreLevels, EvidenceThatAllPairsShareChangesNothing) {
  Workers workers(2);
  Random random(1);
  for (const std::size_t count : {0U, 1U, 45U, 3000U}) {
    std::vector<double> scores(count);
    for (double& score : scores) score = 0.98 * random.uniform();
    const std::vector<double> posterior = restored(scores, std::vector(count, 3.0), workers);
    ASSERT_EQ(posterior.size(), count);
    for (std::size_t pair = 0; pair < count; ++pair)
      ASSERT_NEAR(posterior[pair], scores[pair], 1e-6);
  }
}

TEST(ScoreLevels, PairsOfOneScoreKeepItsMeanAndDifferByTheirEvidence) {
  Workers workers(2);
  Random random(1);
  std::vector<double> scores;
  std::vector<double> evidence;
  for (std::size_t pair = 0; pair < 1000; ++pair) {
    scores.push_back(0.2 * static_cast<double>(pair % 5));
    evidence.push_back(2 * random.normal() + 10 * scores.back());
  }
  const std::vector<double> posterior = restored(scores, evidence, workers);
  std::map<double, double> mean;
  for (std::size_t pair = 0; pair < 1000; ++pair) {
    mean[scores[pair]] += posterior[pair] / 200;
    if (scores[pair] == 0) continue;
    ASSERT_NEAR(logit(posterior[pair]) - logit(posterior[pair % 5]),
                evidence[pair] - evidence[pair % 5], 1e-6);
  }
  for (const auto& [score, found] : mean) EXPECT_NEAR(found, score, 1e-6);
}

TEST(ScoreLevels, ContinuousScoresStayCalibratedUnderEvidenceThatFollowsThem) {
  Workers workers(1);
  Random random(1);
  // The levels of the second come from a sample.
  for (const std::size_t count : {20'000U, 300'000U}) {
    std::vector<double> scores(count);
    std::vector<double> evidence;
    for (double& score : scores) {
      score = 0.98 * random.uniform();
      evidence.push_back(6 * score + random.normal());
    }
    const std::vector<double> posterior = restored(scores, evidence, workers);
    std::vector<double> drift(7);
    for (std::size_t pair = 0; pair < count; ++pair) {
      drift[static_cast<std::size_t>(scores[pair] / 0.14)] +=
          (posterior[pair] - scores[pair]) * 7 / static_cast<double>(count);
    }
    for (const double value : drift) EXPECT_NEAR(value, 0, 0.01) << count;
  }
}

}  // namespace
}  // namespace uncertainsbm
