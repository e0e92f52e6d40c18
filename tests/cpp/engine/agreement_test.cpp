// Each fast engine against the reference, which passes messages along the unlisted pairs too. The
// networks are too large and too sparse for an engine to list those, so it relies on its field.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <ostream>
#include <vector>

#include "core/engine/simd/layout.h"
#include "core/model/pair_probability.h"
#include "core/simulate/planted.h"
#include "core/support/random.h"
#include "core/tuning.h"
#include "engine/omitted_terms.h"
#include "engine/reference/propagation.h"

namespace uncertainsbm {
namespace {

enum class Method { kSimd, kSparse };

// The most that an engine may differ from the reference.
struct Gaps {
  double marginal = 0.0;   // The root mean square, over vertices, of the distance.
  double theta = 0.0;      // The same, relative to its size.
  double posterior = 0.0;  // The root mean square over listed pairs.
  double loglik = 0.0;
  double gradient = 0.0;  // The largest, as a share of the edges in its block.
  double sums = 0.0;      // The largest among the M-step's other sums, relative to their size.
};

struct Case {
  const char* name;
  Method method;
  Degrees degrees;
  std::size_t k;
  std::int64_t group_size;
  double degree;
  double contrast;  // Of omega within groups over that between them.
  double spread;    // The standard deviation of log theta.
  double unlisted;
  double tempering = 0.0;
  std::optional<Gaps> held = {};
};

void PrintTo(const Case& test, std::ostream* stream) { *stream << test.name; }

PlantedOptions planted_model(const Case& test) {
  PlantedOptions options;
  options.sizes.assign(test.k, test.group_size);
  const double between = test.degree / static_cast<double>(test.group_size) /
                         (test.contrast + static_cast<double>(test.k) - 1);
  options.omega.assign(test.k * test.k, between);
  for (std::size_t r = 0; r < test.k; ++r) options.omega[r * test.k + r] *= test.contrast;
  Random random(1);
  options.theta.resize(test.k * static_cast<std::size_t>(test.group_size));
  for (double& theta : options.theta)
    theta = std::exp(test.spread * (random.normal() - test.spread / 2));
  options.a1 = 4;
  options.b1 = 1;
  return options;
}

void expect_within(const Gaps& gaps, const Gaps& allowed) {
  EXPECT_LE(gaps.marginal, allowed.marginal);
  EXPECT_LE(gaps.theta, allowed.theta);
  EXPECT_LE(gaps.posterior, allowed.posterior);
  EXPECT_LE(gaps.loglik, allowed.loglik);
  EXPECT_LE(gaps.gradient, allowed.gradient);
  EXPECT_LE(gaps.sums, allowed.sums);
}

class Agreement : public testing::TestWithParam<Case> {
 protected:
  Agreement()
      : truth_(planted_model(GetParam())),
        planted_(sample_planted(truth_, workers_)),
        network_(as_edge_list(planted_), {Duplicates::kError, GetParam().unlisted}, workers_),
        problem_({network_, GetParam().tempering}, options_, workers_) {}

  // The planted model, but for a tilt that keeps the gradient away from 0.
  [[nodiscard]] Start planted_start() const {
    const std::size_t k = GetParam().k;
    const double mean = (GetParam().contrast - 1) / static_cast<double>(k) + 1;
    Start start;
    start.labels.assign(planted_.membership.begin(), planted_.membership.end());
    start.sparse = GetParam().method != Method::kSimd;
    start.group_degree.assign(k, 1.0);
    start.propensity.assign(truth_.theta.begin(), truth_.theta.end());
    Model& model = start.model;
    model.degrees = GetParam().degrees;
    model.gamma.assign(k, 1 / static_cast<double>(k));
    model.affinity = BlockTable(k, 1.1 / mean);
    for (std::size_t r = 0; r < k; ++r) model.affinity(r, r) = 0.95 * GetParam().contrast / mean;
    if (model.degrees == Degrees::kLearned) {
      // Roughly the planted log-normal.
      const double spread = GetParam().spread;
      const double middle = std::exp(-0.35 * spread * spread);
      const double step = std::exp(1.2 * spread);
      const double shape = 3 / (spread * spread);
      model.prior = {
          {{0.25, middle / step, shape}, {0.5, middle, shape}, {0.25, middle * step, shape}}};
      model.scale.assign(k, 1.0);
      model.scale[0] = 1.05;
    }
    return start;
  }

  static Statistics converge(Propagation& propagation, const Model& model, double tolerance) {
    for (int sweep = 0;; ++sweep) {
      const Statistics statistics = propagation.sweep(model, 0);
      if (sweep >= 3 && statistics.change < tolerance) return statistics;
      if (sweep == 300) {
        ADD_FAILURE() << "The sweeps did not converge.";
        return statistics;
      }
    }
  }

  void compare_beliefs(const Propagation& fast, const Propagation& reference, Gaps& gaps) const {
    Belief found;
    Belief exact;
    const auto n = static_cast<double>(network_.vertex_count());
    for (std::size_t vertex = 0; vertex < network_.vertex_count(); ++vertex) {
      fast.belief(vertex, found);
      reference.belief(vertex, exact);
      for (std::size_t r = 0; r < GetParam().k; ++r) {
        gaps.marginal += std::pow(found.marginal[r] - exact.marginal[r], 2) / n;
        gaps.theta += exact.marginal[r] * std::pow(found.theta[r] / exact.theta[r] - 1, 2) / n;
      }
    }
    gaps.marginal = std::sqrt(gaps.marginal);
    gaps.theta = std::sqrt(gaps.theta);
  }

  void compare_statistics(const Statistics& found, const Statistics& exact, const Model& model,
                          Gaps& gaps) const {
    gaps.loglik = std::abs(found.loglik - exact.loglik);
    for (std::size_t r = 0; r < model.k(); ++r) {
      for (std::size_t s = 0; s < model.k(); ++s) {
        const double edges =
            network_.density() * model.affinity(r, s) * exact.mass[r] * exact.mass[s];
        gaps.gradient =
            std::max(gaps.gradient, std::abs(found.gradient(r, s) - exact.gradient(r, s)) / edges);
      }
    }
    for (std::size_t r = 0; r < model.k(); ++r) {
      gaps.sums = std::max({gaps.sums, std::abs(found.count[r] / exact.count[r] - 1),
                            std::abs(found.mass[r] / exact.mass[r] - 1)});
      if (model.degrees != Degrees::kLearned) continue;
      gaps.sums = std::max(gaps.sums, std::abs(found.scale_pull[r] / exact.scale_pull[r] - 1));
    }
    for (std::size_t c = 0; model.degrees == Degrees::kLearned && c < kComponents; ++c) {
      const ComponentSums& one = found.components[c];
      const ComponentSums& other = exact.components[c];
      for (const auto sum : {&ComponentSums::members, &ComponentSums::mean_ratio,
                             &ComponentSums::shape_gradient, &ComponentSums::shape_information}) {
        gaps.sums = std::max(gaps.sums, std::abs(one.*sum - other.*sum) / other.members);
      }
    }
  }

  [[nodiscard]] double posterior_gap(const std::vector<float>& found,
                                     const std::vector<float>& exact) const {
    const double rho = network_.density();
    double sum = 0.0;
    for (std::size_t pair = 0; pair < exact.size(); ++pair) {
      const double score = network_.probabilities()[pair];
      sum += std::pow(edge_posterior(score, rho * found[pair], rho) -
                          edge_posterior(score, rho * exact[pair], rho),
                      2);
    }
    return std::sqrt(sum / static_cast<double>(exact.size()));
  }

  // What the terms that the engine leaves out do, to first order and with no luck in their signs.
  [[nodiscard]] Gaps gaps_from_omitted_terms(const Propagation& reference, const Statistics& exact,
                                             const Model& model) const {
    const std::size_t k = model.k();
    const auto n = static_cast<double>(network_.vertex_count());
    const bool sparse = GetParam().method == Method::kSparse;
    const double prior_spread =
        model.degrees == Degrees::kLearned ? std::expm1(std::pow(GetParam().spread, 2)) : 0.0;
    const OmittedTerms terms(problem_, model, reference, sparse, prior_spread);
    Gaps gaps;
    GroupTable pull(k);
    std::vector<double> moved(k);
    for (std::size_t i = 0; i < network_.vertex_count(); ++i) {
      for (std::size_t r = 0; r < k; ++r) {
        const Omitted omitted = terms.at(i, r);
        const double q = terms.belief(i).marginal[r];
        // A propensity is integrated out by an expansion, whose next term is the spread squared in
        // the evidence, and to the power 3/2 in the mean.
        const double error =
            std::abs(omitted.cost) + omitted.reaction + omitted.spread * omitted.spread;
        const double dropped = sparse ? std::min(q, tuning::kLeastCandidate) : 0.0;
        gaps.loglik += q * error / 2 + dropped;
        const double shift = 2 * q * (1 - q) * error + dropped;
        gaps.marginal += shift * shift / n;
        moved[r] +=
            (shift + q * omitted.spread) * std::max(terms.belief(i).theta[r], 1.0) / exact.mass[r];
        gaps.theta += q * std::pow(omitted.spread * (2 * error + std::sqrt(omitted.spread)), 2) / n;
        for (std::size_t s = 0; s < k; ++s)
          pull(r, s) += q * (std::abs(omitted.pull[s]) + omitted.reaction / static_cast<double>(k));
      }
    }
    // The reference stops this far from its fixed point, and the engines have single precision.
    gaps.marginal = std::sqrt(gaps.marginal) + kTolerance;
    gaps.theta = std::sqrt(gaps.theta) + 1e-6;
    gaps.loglik += n * kTolerance;
    // A prior has two ends, and a posterior moves by at most a quarter of its log odds.
    gaps.posterior = (gaps.marginal + gaps.theta) / 2;
    gaps.sums = *std::max_element(moved.begin(), moved.end()) + gaps.marginal;
    for (std::size_t r = 0; r < k; ++r) {
      for (std::size_t s = 0; s < k; ++s) {
        const double edges =
            network_.density() * model.affinity(r, s) * exact.mass[r] * exact.mass[s];
        gaps.gradient = std::max(gaps.gradient, pull(r, s) / edges + gaps.marginal + gaps.theta);
      }
    }
    return gaps;
  }

  static constexpr double kTolerance = 1e-4;

  Workers workers_{1};
  ModelOptions options_;
  PlantedOptions truth_;
  Planted planted_;
  Network network_;
  Problem problem_;
};

TEST_P(Agreement, WithTheReference) {
  ASSERT_EQ(Layout(network_, workers_).pair_count, network_.pairs().size()) << "No field is used.";
  const Start start = planted_start();
  const Model& model = start.model;
  const Engine engine(problem_);
  const std::unique_ptr<Propagation> fast = engine.start(start);
  for (int sweep = 0; sweep < 20; ++sweep) fast->sweep(model, 0.2);
  const Statistics found = converge(*fast, model, 1e-5);
  ReferencePropagation reference(problem_, start);
  const Statistics exact = converge(reference, model, kTolerance);

  Gaps gaps;
  compare_beliefs(*fast, reference, gaps);
  gaps.posterior = posterior_gap(fast->pair_priors(model), reference.pair_priors(model));
  compare_statistics(found, exact, model, gaps);

  expect_within(gaps, gaps_from_omitted_terms(reference, exact, model));
  if (const std::optional<Gaps> held = GetParam().held) expect_within(gaps, *held);
}

// The derived bounds allow for no cancelling of errors. These hold the engines to what they reach.
constexpr Gaps kSimdPlain{1e-3, 1e-6, 2e-4, 0.05, 2e-4, 2e-4};
constexpr Gaps kSimdObserved{1e-3, 1e-6, 1e-4, 1.2, 0.0025, 2e-4};
constexpr Gaps kSimdObservedHubs{0.008, 1e-6, 0.0012, 8, 0.05, 0.006};
constexpr Gaps kSimdLearned{0.008, 0.012, 0.004, 0.35, 0.012, 0.05};
constexpr Gaps kSimdLearnedHubs{0.012, 0.05, 0.015, 3, 0.07, 0.1};
constexpr Gaps kSparsePlain{0.0025, 1e-6, 1e-3, 0.2, 0.005, 0.002};
constexpr Gaps kSparseUnequal{0.025, 0.03, 0.01, 9, 0.12, 0.1};
constexpr Gaps kSparseHubs{0.04, 0.12, 0.03, 17, 0.15, 0.25};

const Case kCases[] = {
    {"simd_plain", Method::kSimd, Degrees::kEqual, 2, 150, 20, 2.4, 0, 0, 0, kSimdPlain},
    {"simd_disassortative", Method::kSimd, Degrees::kEqual, 2, 150, 20, 0.4, 0, 0, 0, kSimdPlain},
    {"simd_five_groups", Method::kSimd, Degrees::kEqual, 5, 50, 16, 6, 0, 0, 0, kSimdPlain},
    {"simd_unlisted", Method::kSimd, Degrees::kEqual, 3, 80, 18, 4, 0, 0.02, 0, kSimdPlain},
    {"simd_observed", Method::kSimd, Degrees::kObserved, 2, 150, 20, 2.4, 0.3, 0, 0, kSimdObserved},
    {"simd_observed_hubs", Method::kSimd, Degrees::kObserved, 5, 50, 12, 6, 0.8, 0, 0,
     kSimdObservedHubs},
    {"simd_learned", Method::kSimd, Degrees::kLearned, 2, 75, 14, 3, 0.3, 0, 0, kSimdLearned},
    {"simd_learned_hubs", Method::kSimd, Degrees::kLearned, 3, 40, 8, 6, 0.8, 0, 0,
     kSimdLearnedHubs},
    {"sparse_plain", Method::kSparse, Degrees::kEqual, 10, 20, 9, 20, 0, 0, 0, kSparsePlain},
    {"sparse_observed", Method::kSparse, Degrees::kObserved, 10, 20, 8, 20, 0.3, 0, 0,
     kSparseUnequal},
    {"sparse_observed_hubs", Method::kSparse, Degrees::kObserved, 10, 20, 7, 20, 0.8, 0, 0,
     kSparseHubs},
    {"sparse_learned", Method::kSparse, Degrees::kLearned, 3, 40, 8, 12, 0.3, 0, 0, kSparseUnequal},
    {"sparse_learned_hubs", Method::kSparse, Degrees::kLearned, 3, 40, 8, 12, 0.8, 0, 0,
     kSparseHubs},
    {"simd_tempered", Method::kSimd, Degrees::kEqual, 3, 80, 18, 4, 0, 0.02, 0.5},
    {"simd_counts", Method::kSimd, Degrees::kObserved, 4, 50, 14, 16, 0.8, 0, 1},
    {"simd_counts_learned", Method::kSimd, Degrees::kLearned, 2, 75, 14, 3, 0.3, 0, 1},
    {"sparse_tempered", Method::kSparse, Degrees::kEqual, 6, 25, 10, 20, 0, 0, 0.5},
    {"sparse_counts", Method::kSparse, Degrees::kObserved, 4, 50, 14, 16, 0.8, 0, 1},
};

INSTANTIATE_TEST_SUITE_P(Engines, Agreement, testing::ValuesIn(kCases),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace uncertainsbm
