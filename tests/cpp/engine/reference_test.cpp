// The reference engine against a sum over every labelling. On a tree it must be exact.
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <numeric>
#include <vector>

#include "core/model/pair_probability.h"
#include "core/support/random.h"
#include "engine/reference/propagation.h"
#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

using graphs::Graph;

void for_each_labelling(std::size_t n, std::size_t k, const std::function<void(Labels&)>& visit) {
  Labels labels(n);
  for (std::size_t carry = 0; carry < n;) {
    visit(labels);
    for (carry = 0; carry < n && ++labels[carry] == k; ++carry) labels[carry] = 0;
  }
}

// E[theta^power] under the prior of a group.
double moment(const Model& model, Group group, int power) {
  double sum = 0.0;
  for (const PropensityComponent& part : model.prior) {
    double term = part.weight;
    for (int i = 0; i < power; ++i) term *= part.mean * model.scale[group] * (1 + i / part.shape);
    sum += term;
  }
  return sum;
}

// A score equal to the density says nothing, so with `unlisted` at the mean of the scores only the
// tree's pairs count.
class OnATree : public testing::TestWithParam<Degrees> {
 protected:
  static constexpr std::size_t kVertices = 6;
  static constexpr std::size_t kNone = kVertices;

  OnATree() {
    Random random(3);
    for (std::size_t i = 1; i < kVertices; ++i) tree_.add(random.below(i), i, random.uniform());
    rho_ = std::accumulate(tree_.probability.begin(), tree_.probability.end(), 0.0) / 5;
    Model& model = start_.model;
    model.degrees = GetParam();
    model.gamma = {0.6, 0.4};
    // Observed propensities reach the bend of edge_prior(). Learned ones must stay short of it.
    const double unit = (GetParam() == Degrees::kLearned ? 0.08 : 1.0) / rho_;
    model.affinity = BlockTable(2, 0.1 * unit);
    model.affinity(0, 0) = 0.8 * unit;
    model.affinity(1, 1) = 0.4 * unit;
    model.prior = {{{0.5, 0.6, 3}, {0.3, 1, 20}, {0.2, 1.3, 40}}};
    model.scale = {0.9, 1.3};
    start_.labels.assign(kVertices, 0);
    start_.group_degree = {1, 1};
    if (model.hubs()) start_.propensity = {1.6F, 0.5F, 1, 2, 0.7F, 1.3F};
  }

  struct Query {
    std::size_t edge = kNone;      // Count only the networks that have this edge.
    std::size_t weighted = kNone;  // Weigh by this vertex's propensity.
  };

  // Eq. (7), with the product over pairs multiplied out into a term for each set of them. Learned
  // propensities then integrate in closed form.
  [[nodiscard]] double likelihood(const Model& model, const Labels& labels, Query query) const {
    const bool learned = model.degrees == Degrees::kLearned;
    double sum = 0.0;
    for (unsigned set = 0; set < 1U << (kVertices - 1); ++set) {
      std::vector<int> power(kVertices + 1);
      ++power[query.weighted];
      double term = 1.0;
      for (std::size_t edge = 0; edge + 1 < kVertices; ++edge) {
        const auto i = static_cast<std::size_t>(tree_.from[edge]);
        const auto j = static_cast<std::size_t>(tree_.to[edge]);
        const double score = tree_.probability[edge];
        const double if_none = edge == query.edge ? 0.0 : (1 - score) / (1 - rho_);
        double prior = rho_ * model.affinity(labels[i], labels[j]);
        if (model.degrees == Degrees::kObserved) {
          prior = edge_prior(prior * start_.theta(i, 0) * start_.theta(j, 0));
        }
        const int chosen = static_cast<int>((set >> edge) & 1U);
        term *= chosen == 1 ? (score / rho_ - if_none) * prior : if_none;
        power[i] += chosen;
        power[j] += chosen;
      }
      for (std::size_t i = 0; i < kVertices; ++i) {
        term *= model.gamma[labels[i]] * (learned ? moment(model, labels[i], power[i]) : 1.0);
      }
      sum += term;
    }
    return sum * (learned || query.weighted == kNone ? 1.0 : start_.theta(query.weighted, 0));
  }

  [[nodiscard]] double total(const Model& model, Query query, std::size_t in_group_0) const {
    double sum = 0.0;
    for_each_labelling(kVertices, 2, [&](const Labels& labels) {
      if (in_group_0 == kNone || labels[in_group_0] == 0) sum += likelihood(model, labels, query);
    });
    return sum;
  }

  // Of the exact log-likelihood, in the logarithm of whatever `multiply` scales.
  [[nodiscard]] double slope(const std::function<void(Model&, double)>& multiply) const {
    constexpr double kStep = 1e-4;
    Model up = start_.model;
    Model down = start_.model;
    multiply(up, std::exp(kStep));
    multiply(down, std::exp(-kStep));
    return std::log(total(up, {}, kNone) / total(down, {}, kNone)) / (2 * kStep);
  }

  Graph tree_{kVertices};
  double rho_ = 0.0;
  Start start_;
};

TEST_P(OnATree, TheReferenceIsExact) {
  constexpr double kTolerance = 1e-5;
  Workers workers(1);
  const Network network(as_edge_list(tree_), {Duplicates::kError, rho_}, workers);
  const ModelOptions options;
  const Problem problem({network}, options, workers);
  const Model& model = start_.model;
  ReferencePropagation reference(problem, start_);
  for (int i = 0; i < 30; ++i) reference.sweep(model, 0.3);
  const Statistics found = reference.sweep(model, 0);

  const double evidence = total(model, {}, kNone);
  EXPECT_NEAR(found.loglik, std::log(evidence), kTolerance);
  EXPECT_LT(found.change, kTolerance);
  double count = 0.0;
  double mass = 0.0;
  for (std::size_t i = 0; i < kVertices; ++i) {
    Belief belief;
    reference.belief(i, belief);
    const double marginal = total(model, {}, i) / evidence;
    const double own_mass = total(model, {kNone, i}, i) / evidence;
    EXPECT_NEAR(belief.marginal[0], marginal, kTolerance);
    EXPECT_NEAR(belief.theta[0], own_mass / marginal, kTolerance);
    EXPECT_EQ(reference.labels()[i], marginal > 0.5 ? 0U : 1U);
    count += marginal;
    mass += own_mass;
  }
  EXPECT_NEAR(found.count[0], count, kTolerance);
  EXPECT_NEAR(found.mass[0], mass, 3 * kTolerance);

  const std::vector<float> priors = reference.pair_priors(model);
  for (std::size_t edge = 0; edge < priors.size(); ++edge) {
    EXPECT_NEAR(edge_posterior(tree_.probability[edge], rho_ * priors[edge], rho_),
                total(model, {edge, kNone}, kNone) / evidence, kTolerance);
  }

  // The gradient counts each pair in both orders.
  EXPECT_NEAR(found.gradient(0, 0) / 2, slope([](Model& m, double by) { m.affinity(0, 0) *= by; }),
              kTolerance);
  EXPECT_NEAR(found.gradient(0, 1),
              slope([](Model& m, double by) { m.affinity(1, 0) = m.affinity(0, 1) *= by; }),
              kTolerance);
  if (model.degrees != Degrees::kLearned) return;
  EXPECT_NEAR(found.scale_pull[1] - found.scale_weight[1],
              slope([](Model& m, double by) { m.scale[1] *= by; }), 10 * kTolerance);
  for (std::size_t c = 0; c < kComponents; ++c) {
    const ComponentSums& sums = found.components[c];
    EXPECT_NEAR(sums.members, slope([c](Model& m, double by) { m.prior[c].weight *= by; }),
                kTolerance);
    EXPECT_NEAR(model.prior[c].shape * (sums.mean_ratio - sums.members),
                slope([c](Model& m, double by) { m.prior[c].mean *= by; }), 10 * kTolerance);
    EXPECT_NEAR(sums.shape_gradient, slope([c](Model& m, double by) { m.prior[c].shape *= by; }),
                10 * kTolerance);
  }
}

INSTANTIATE_TEST_SUITE_P(Reference, OnATree,
                         testing::Values(Degrees::kEqual, Degrees::kLearned, Degrees::kObserved));

// Tempering comes after the mean over the other end's groups, where the enumeration tempers first.
// By Hoeffding's lemma the logarithms of the two factors differ by at most w (1 - w) R^2 / 8, if
// the log ratio of an edge's factor to a missing one's has the range R.
TEST(Reference, IsNearlyExactWithLoopsAtAnyTempering) {
  constexpr std::size_t kVertices = 10;
  Random random(1);
  GroupTable score(kVertices);
  const Graph graph = graphs::random_graph(
      kVertices, 0.5, random,
      [&](std::size_t i, std::size_t j) { return score(i, j) = random.uniform(); });
  Workers workers(1);
  const Network network(as_edge_list(graph), {}, workers);
  const double rho = network.density();
  Start start;
  start.labels.assign(kVertices, 0);
  start.model.gamma = {0.6, 0.4};
  start.model.affinity = BlockTable(2, 0.15 / rho);
  start.model.affinity(0, 0) = 0.35 / rho;
  start.model.affinity(1, 1) = 0.25 / rho;

  const double range = std::log(0.35 / 0.65) - std::log(0.15 / 0.85);
  for (const double tempering : {0.0, 0.5, 1.0}) {
    double slack = 0.0;
    for (const double q : graph.probability) {
      const double w = std::pow(q, tempering);
      slack += w * (1 - w) * range * range / 8;
    }
    double evidence = 0.0;
    std::vector<double> in_group_0(kVertices);
    for_each_labelling(kVertices, 2, [&](const Labels& labels) {
      double weight = 1.0;
      for (std::size_t i = 0; i < kVertices; ++i) {
        weight *= start.model.gamma[labels[i]];
        for (std::size_t j = i + 1; j < kVertices; ++j) {
          const double p = rho * start.model.affinity(labels[i], labels[j]);
          const double w = score(i, j) > 0 ? std::pow(score(i, j), tempering) : 1.0;
          const double v = score(i, j) / w;
          const double none = (1 - p) / (1 - rho);
          weight *= std::pow(v * p / rho + (1 - v) * none, w) * std::pow(none, 1 - w);
        }
      }
      evidence += weight;
      for (std::size_t i = 0; i < kVertices; ++i) in_group_0[i] += labels[i] == 0 ? weight : 0.0;
    });

    const ModelOptions options;
    const Problem problem({network, tempering}, options, workers);
    ReferencePropagation reference(problem, start);
    for (int i = 0; i < 30; ++i) reference.sweep(start.model, 0);
    EXPECT_NEAR(reference.sweep(start.model, 0).loglik, std::log(evidence) + slack / 2,
                0.02 + slack / 2);
    for (std::size_t i = 0; i < kVertices; ++i) {
      Belief belief;
      reference.belief(i, belief);
      EXPECT_NEAR(belief.marginal[0], in_group_0[i] / evidence, 0.005 + slack / kVertices / 2);
    }
  }
}

}  // namespace
}  // namespace uncertainsbm
