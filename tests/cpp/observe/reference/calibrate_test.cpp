#include "core/observe/reference/calibrate.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <vector>

#include "core/support/errors.h"
#include "core/support/random.h"

namespace uncertainsbm {
namespace {

using Curve = std::function<double(double)>;

struct Sample {
  std::vector<double> scores;
  std::vector<Label> labels;
};

// Uniform scores, each real with probability truth(score).
Sample draw(std::size_t count, const Curve& truth, std::uint64_t seed = 1) {
  Random random(seed);
  Sample sample;
  for (std::size_t i = 0; i < count; ++i) {
    sample.scores.push_back(random.uniform());
    sample.labels.push_back({i, random.uniform() < truth(sample.scores.back())});
  }
  return sample;
}

Calibration learn(const Sample& sample, const CalibrationOptions& options = {}, int threads = 1) {
  Workers workers(threads);
  return calibrate(sample.scores, sample.labels, options, workers);
}

double mean_error(const Sample& sample, const Calibration& result, const Curve& truth) {
  double sum = 0.0;
  for (std::size_t i = 0; i < sample.scores.size(); ++i) {
    sum += std::abs(result.probability[i] - truth(sample.scores[i]));
  }
  return sum / static_cast<double>(sample.scores.size());
}

double identity(double score) { return score; }

TEST(Calibrate, RecoversCurvesOfAnyShape) {
  const std::vector<Curve> curves{identity, [](double s) { return std::pow(s, 6); },
                                  [](double s) { return 1 - s * s; },
                                  [](double s) { return s < 0.7 ? 0.1 : 0.8; },
                                  [](double s) { return 0.5 + 3.6 * std::pow(s - 0.5, 3); }};
  for (const Curve& truth : curves) {
    const Sample sample = draw(20000, truth);
    const Calibration result = learn(sample);
    EXPECT_LT(mean_error(sample, result, truth), 0.02);
    EXPECT_EQ(result.increasing, truth(1) > truth(0));
  }
}

TEST(Calibrate, DependsOnlyOnTheOrderOfScores) {
  Sample sample = draw(500, identity);
  const Calibration plain = learn(sample);
  for (double& score : sample.scores) score = std::exp(600 * score) - 1;
  *std::max_element(sample.scores.begin(), sample.scores.end()) =
      std::numeric_limits<double>::infinity();
  std::reverse(sample.labels.begin(), sample.labels.end());
  const Calibration distorted = learn(sample, {}, 2);
  EXPECT_EQ(distorted.probability, plain.probability);
  EXPECT_EQ(distorted.validation.brier, plain.validation.brier);
}

TEST(Calibrate, IsMonotoneAndNeverCertainOnRandomReferences) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const double steepness = seed % 3 == 0 ? 0.0 : std::pow(3.0, static_cast<double>(seed % 9));
    Sample sample = draw(
        80, [&](double s) { return 1 / (1 + std::exp(steepness * (0.5 - s))); }, seed);
    for (double& score : sample.scores) score = std::floor(score * static_cast<double>(2 + seed));
    const Calibration result = learn(sample);
    const double sign = result.increasing ? 1.0 : -1.0;
    for (std::size_t i = 0; i < sample.scores.size(); ++i) {
      ASSERT_GT(result.probability[i], 0.005) << seed;
      ASSERT_LT(result.probability[i], 0.995) << seed;
      for (std::size_t j = 0; j < i; ++j) {
        const double rise = sign * (result.probability[i] - result.probability[j]);
        ASSERT_GE(rise * (sample.scores[i] - sample.scores[j]), 0.0) << seed;
        ASSERT_TRUE(sample.scores[i] != sample.scores[j] || rise == 0.0) << seed;
      }
    }
  }
}

// With P(real) = score on uniform scores, the Brier score is 1/6 and the AUC is 5/6.
TEST(Calibrate, ValidationMatchesTheory) {
  const Validation check = learn(draw(20000, identity)).validation;
  EXPECT_NEAR(check.brier, 1.0 / 6, 0.005);
  EXPECT_NEAR(check.baseline_brier, 0.25, 0.001);
  EXPECT_NEAR(check.auc, 5.0 / 6, 0.01);
  EXPECT_LT(check.calibration_error, 2 * check.chance_error);
  EXPECT_EQ(check.bins.size(), 10U);
}

// A curve judged on its own examples would beat the baseline by fitting their noise.
TEST(Calibrate, ValidationGivesNoCreditToAUselessScore) {
  double excess = 0.0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Curve level = [](double /*score*/) { return 0.5; };
    const Validation check = learn(draw(60, level, seed)).validation;
    excess += check.brier - check.baseline_brier;
  }
  EXPECT_GT(excess, 0.0);
}

TEST(Calibrate, PrevalenceUndoesAnUnevenReference) {
  Sample sample = draw(40000, identity);
  const auto dropped = [](const Label& label) { return !label.real && label.index % 5 != 0; };
  sample.labels.erase(std::remove_if(sample.labels.begin(), sample.labels.end(), dropped),
                      sample.labels.end());
  EXPECT_GT(mean_error(sample, learn(sample), identity), 0.2);
  EXPECT_LT(mean_error(sample, learn(sample, {0.5}), identity), 0.02);
}

TEST(Calibrate, RefusesAReferenceThatCannotSupportAMap) {
  EXPECT_THROW(learn(draw(29, identity)), InputError);
  EXPECT_THROW(learn(draw(300, [](double) { return 0.005; })), InputError);
  EXPECT_THROW(learn({}), InputError);
  Sample level = draw(200, identity);
  level.scores.assign(200, 3.0);
  EXPECT_THROW(learn(level), InputError);
  // One fold is left with a single score.
  level.scores[0] = 4.0;
  EXPECT_TRUE(std::isfinite(learn(level).validation.brier));
}

}  // namespace
}  // namespace uncertainsbm
