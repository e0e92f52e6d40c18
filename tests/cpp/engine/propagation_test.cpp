#include "core/engine/simd/propagation.h"

#include <gtest/gtest.h>

#include <cmath>
#include <tuple>
#include <vector>

#include "core/model/problem.h"
#include "core/starts/from_labels.h"
#include "fit/families.h"

namespace uncertainsbm {
namespace {

struct Swept {
  Statistics result;
  std::vector<Belief> beliefs;
};

class Sweeps : public testing::TestWithParam<std::tuple<std::size_t, Degrees>> {
 protected:
  Sweeps()
      : k_(std::get<0>(GetParam())),
        planted_(families::sample({"", families::Sizes(k_, static_cast<std::int64_t>(600 / k_)),
                                   families::inside(k_, 3.0 * static_cast<double>(k_)), 12,
                                   families::kMedium, families::Hubs::kLogNormal},
                                  1, workers_)),
        network_(as_edge_list(planted_), {}, workers_),
        problem_({network_}, options_, workers_),
        layout_(network_, workers_) {}

  Start true_start() const {
    const Labels labels(planted_.membership.begin(), planted_.membership.end());
    return start_from_labels(problem_, labels, k_, std::get<1>(GetParam()), false);
  }

  Swept sweep(const Start& start, Kernel kernel, int sweeps) {
    SimdPropagation propagation(network_, layout_, start, workers_, kernel);
    Swept swept{Statistics(start.model), std::vector<Belief>(network_.vertex_count())};
    for (int i = 0; i < sweeps; ++i) swept.result = propagation.sweep(start.model, 0);
    for (std::size_t vertex = 0; vertex < swept.beliefs.size(); ++vertex) {
      propagation.belief(vertex, swept.beliefs[vertex]);
    }
    return swept;
  }

  std::size_t k_;
  Workers workers_{2};
  ModelOptions options_;
  Planted planted_;
  Network network_;
  Problem problem_;
  Layout layout_;
};

TEST_P(Sweeps, EachKernelAgreesWithThePortableOne) {
  const Swept portable = sweep(true_start(), sweep_portable, 4);
  for (const Kernel kernel : available_kernels()) {
    const Swept other = sweep(true_start(), kernel, 4);
    EXPECT_NEAR(other.result.loglik, portable.result.loglik, 0.05);
    for (std::size_t vertex = 0; vertex < network_.vertex_count(); ++vertex) {
      for (std::size_t r = 0; r < k_; ++r) {
        ASSERT_NEAR(other.beliefs[vertex].marginal[r], portable.beliefs[vertex].marginal[r], 2e-3);
      }
    }
    for (std::size_t r = 0; r < k_; ++r) {
      EXPECT_NEAR(other.result.gradient(r, 0), portable.result.gradient(r, 0), 0.05);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Propagation, Sweeps,
                         testing::Combine(testing::Values(1, 2, 3, 4, 7, 20),
                                          testing::Values(Degrees::kEqual, Degrees::kLearned,
                                                          Degrees::kObserved)));

class PlainSweeps : public Sweeps {};

TEST_P(PlainSweeps, TheGradientIsTheSlopeOfTheLogLikelihood) {
  constexpr double kStep = 0.03;
  const auto at = [&](double log_factor) {
    Start start = true_start();
    start.model.affinity(0, 0) *= 0.8 * std::exp(log_factor);
    return sweep(start, available_kernels().back(), 60).result;
  };
  // The gradient counts each pair in both orders.
  const double slope = (at(kStep).loglik - at(-kStep).loglik) / kStep;
  EXPECT_NEAR(at(0).gradient(0, 0), slope, 0.02 * std::abs(slope) + 1);
}

INSTANTIATE_TEST_SUITE_P(Propagation, PlainSweeps,
                         testing::Combine(testing::Values(1, 2, 4),
                                          testing::Values(Degrees::kEqual)));

}  // namespace
}  // namespace uncertainsbm
