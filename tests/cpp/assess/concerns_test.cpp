#include "core/assess/concerns.h"

#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "core/assess/groups.h"

namespace uncertainsbm {
namespace {

// Two dense groups of two, and six vertices with no ties of their own.
Fit sound_fit() {
  Fit fit;
  fit.k = 3;
  fit.membership = {0, 0, 0, 0, 0, 0, 1, 1, 2, 2};
  fit.gamma = {0.6, 0.2, 0.2};
  fit.omega = CompactMatrix({0.01, 0.02, 0.04, 0.02, 0.8, 0.01, 0.04, 0.01, 0.6}, 3);
  fit.diagnostics.gain = 50;
  fit.diagnostics.gain_needed = 10;
  fit.diagnostics.restarts = fit.diagnostics.restarts_at_best = 4;
  fit.diagnostics.scores = {{3}};
  return fit;
}

template <typename Change>
std::string codes_after(Change change, std::size_t pairs = 1000, double most_trials = 0) {
  Fit fit = sound_fit();
  change(fit);
  const std::vector<double> scores(pairs, 0.5);
  std::string codes;
  for (const Concern& concern :
       concerns_about({fit, {scores.data(), scores.data() + pairs}, pairs, most_trials})) {
    codes += concern.code;
  }
  return codes;
}

TEST(Concerns, EachFlawRaisesItsOwn) {
  EXPECT_EQ(codes_after([](Fit&) {}), "");
  EXPECT_EQ(codes_after([](Fit& fit) { fit.diagnostics.converged = false; }), "not_converged");
  EXPECT_EQ(codes_after([](Fit& fit) { fit.diagnostics.at_max_k = true; }), "at_max_k");
  EXPECT_EQ(codes_after([](Fit& fit) { fit.diagnostics.gain = 9; }), "no_gain");
  EXPECT_EQ(codes_after([](Fit& fit) { fit.diagnostics.restarts_at_best = 1; }), "found_once");
  EXPECT_EQ(codes_after([](Fit& fit) { fit.membership.resize(8); }), "empty_groups");
  EXPECT_EQ(codes_after([](Fit& fit) { fit.diagnostics.indistinguishable.emplace_back(1, 2); }),
            "alike_groups");
  EXPECT_EQ(codes_after([](Fit& fit) {
              fit.diagnostics.flaws = {true, true, true};
            }),
            "reversed_scoreschance_correlationsmirrored_pairs");
  EXPECT_EQ(codes_after([](Fit&) {}, 1000, 2), "few_trials");
  EXPECT_EQ(codes_after([](Fit&) {}, 1000, 3), "");
}

TEST(Concerns, MiscalibrationMustExceedChance) {
  // n scores of a half expect n / 2 edges, give or take sqrt(n) / 2. A fifth more is three such
  // deviations at n = 225.
  const auto inflate = [](Fit& fit) { fit.diagnostics.noise.posterior_ratio = 1.2; };
  EXPECT_EQ(codes_after(inflate, 230), "miscalibrated");
  EXPECT_EQ(codes_after(inflate, 220), "");
}

TEST(Concerns, AReferenceMustBeCheckedAndDoNoHarm) {
  const auto with = [](HeldOutAuc auc) {
    return codes_after([auc](Fit& fit) { fit.reference.emplace().auc = auc; });
  };
  EXPECT_EQ(with({10, 0.7, 0.8, 0.85}), "");
  EXPECT_EQ(with({10, 0.7, 0.8, 0.75}), "weak_reference");
  EXPECT_EQ(with({0, NAN, NAN, NAN}), "unchecked_reference");
}

TEST(Groups, TheirDensitiesBetweenAreWeightedByShare) {
  const Fit fit = sound_fit();
  EXPECT_NEAR(densities_between(fit)[0], 0.03, 1e-12);
  EXPECT_NEAR(densities_between(fit)[1], (0.6 * 0.02 + 0.2 * 0.01) / 0.8, 1e-12);
}

}  // namespace
}  // namespace uncertainsbm
