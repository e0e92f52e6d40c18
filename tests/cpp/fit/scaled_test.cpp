// Ranked scores and repeated measurements, against enumeration and planted truth.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "core/observe/scale/rank_curve.h"
#include "core/simulate/measured.h"
#include "core/support/random.h"
#include "fit/graphs.h"
#include "fit/judge.h"

namespace uncertainsbm {
namespace {

using graphs::Graph;

template <typename GraphOrPlanted>
Fit fit_values(const GraphOrPlanted& graph, const FitOptions& options, int threads = 1) {
  return graphs::fit(graph, options, threads, {Duplicates::kError, 0.0, options.values()});
}

FitOptions fixed_groups() {
  FitOptions options;
  options.start_gamma = {0.7, 0.3};
  options.start_omega = {0.5, 0.2, 0.2, 0.35};
  options.fixed = true;
  options.degree_corrected = false;
  options.tolerance = 1e-6;
  return options;
}

// Sums over every labelling. `ratio` holds how much likelier each pair's data are for an edge.
void expect_enumerated(const Graph& graph, const GroupTable& ratio, const Fit& fit,
                       double tolerance) {
  const FitOptions given = fixed_groups();
  const std::size_t n = graph.vertices;
  std::vector<double> in_first(n);
  std::vector<double> real(graph.from.size());
  double total = 0.0;
  for (std::size_t labels = 0; labels < std::size_t{1} << n; ++labels) {
    const auto label = [&](std::size_t i) { return labels >> i & 1U; };
    const auto prior = [&](std::size_t i, std::size_t j) {
      return given.start_omega[2 * label(i) + label(j)];
    };
    double weight = 1.0;
    for (std::size_t i = 0; i < n; ++i) {
      weight *= given.start_gamma[label(i)];
      for (std::size_t j = i + 1; j < n; ++j) weight *= 1 + (ratio(i, j) - 1) * prior(i, j);
    }
    total += weight;
    for (std::size_t i = 0; i < n; ++i) in_first[i] += label(i) == 0 ? weight : 0.0;
    for (std::size_t edge = 0; edge < real.size(); ++edge) {
      const auto i = static_cast<std::size_t>(graph.from[edge]);
      const auto j = static_cast<std::size_t>(graph.to[edge]);
      real[edge] += weight * ratio(i, j) * prior(i, j) / (1 + (ratio(i, j) - 1) * prior(i, j));
    }
  }
  const std::size_t first = fit.gamma[0] > fit.gamma[1] ? 0 : n;
  for (std::size_t i = 0; i < n; ++i) {
    EXPECT_NEAR(fit.marginals[first + i], in_first[i] / total, tolerance);
  }
  for (std::size_t edge = 0; edge < real.size(); ++edge) {
    EXPECT_NEAR(fit.posterior[edge], real[edge] / total, tolerance);
  }
}

void set_ratios(const Graph& graph, GroupTable& ratio,
                const std::function<double(std::size_t)>& of_edge) {
  for (std::size_t edge = 0; edge < graph.from.size(); ++edge) {
    ratio(static_cast<std::size_t>(graph.from[edge]), static_cast<std::size_t>(graph.to[edge])) =
        of_edge(edge);
  }
}

// Only the pairs of a tree were tried, so belief propagation is exact.
TEST(Trials, AreTheBinomialModelOnATree) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    FitOptions options = fixed_groups();
    options.trials.unlisted = 0.0;
    Graph tree{10};
    for (std::size_t i = 1; i < tree.vertices; ++i) {
      const auto trials = static_cast<double>(4 + random.below(3));
      const auto few = static_cast<double>(random.below(2));
      tree.add(random.below(i), i, i % 2 == 0 ? few : trials - few);
      options.trials.listed.push_back(trials);
    }
    const Fit fit = fit_values(tree, options);
    const HitRates rates = fit.scale.value_or(LearnedScale()).rates.value_or(HitRates());
    GroupTable ratio(tree.vertices, 1.0);
    set_ratios(tree, ratio, [&](std::size_t edge) {
      const double hits = tree.probability[edge];
      return std::pow(rates.true_positive / rates.false_positive, hits) *
             std::pow((1 - rates.true_positive) / (1 - rates.false_positive),
                      options.trials.listed[edge] - hits);
    });
    expect_enumerated(tree, ratio, fit, 1e-3);
  }
}

TEST(Ranks, AreThePapersModelOfTheLearnedCurve) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    const Graph graph = graphs::random_graph(
        11, 0.8, random, [&](std::size_t, std::size_t) { return 10 * random.normal(); });
    FitOptions options = fixed_groups();
    options.noise = Noise::kRanks;
    const Fit fit = fit_values(graph, options);
    const std::vector<double> q = fit.scale.value_or(LearnedScale()).probability;
    ASSERT_EQ(q.size(), graph.from.size());
    for (std::size_t edge = 1; edge < q.size(); ++edge) {
      EXPECT_EQ(q[edge] > q[edge - 1], graph.probability[edge] > graph.probability[edge - 1]);
    }
    const double rho = std::accumulate(q.begin(), q.end(), 0.0) / 55;
    GroupTable ratio(graph.vertices, 0.0);
    set_ratios(graph, ratio,
               [&](std::size_t edge) { return q[edge] / (1 - q[edge]) * (1 - rho) / rho; });
    expect_enumerated(graph, ratio, fit, 0.02);
  }
}

TEST(Ranks, TheLikeliestCurveIsTheOneThatMadeTheCells) {
  constexpr double kDensity = 0.01;
  RankCurve truth;
  truth.rises = {0.1, 0, 0, 0.5, 0.1, 0, 0.2, 0};
  const std::vector<double> ranks(RankCurve::kRanks.begin(), RankCurve::kRanks.end());
  std::vector<PriorCell> cells;
  for (std::size_t level = 0; level < ranks.size(); ++level) {
    const double tilt = (truth.at(ranks[level]) - kDensity) / (1 - kDensity);
    for (const double prior : {0.3, 1.7}) {
      cells.push_back({level, 1e7 * (1 + tilt * (prior - 1)), prior});
    }
  }
  Eigen::MatrixXd basis(RankCurve::kKnots, RankCurve::kKnots);
  for (Eigen::Index level = 0; level < basis.rows(); ++level)
    basis.row(level) = RankCurve::shares(ranks[static_cast<std::size_t>(level)]);
  const RankCurve found{
      likeliest_curve(cells, basis, kDensity, RankCurve::power(2).rises, 1).weights};
  for (const double rank : ranks) EXPECT_NEAR(found.at(rank), truth.at(rank), 1e-3);
}

PlantedOptions two_groups(double inside, double between) {
  PlantedOptions options;
  options.sizes = {400, 400};
  options.omega = {inside, between, between, inside};
  return options;
}

TEST(Ranks, LearnThatOnlyTheBestScoresAreEdges) {
  Workers workers(1);
  PlantedOptions options = two_groups(0.04, 0.004);
  options.a1 = 1.06;
  options.b1 = 0.5;
  const Planted planted = sample_planted(options, workers);
  FitOptions ranks = graphs::with_k(2);
  const double known = judge::accuracy(graphs::fit(planted, ranks).membership, planted.membership);
  ranks.noise = Noise::kRanks;
  const Fit fit = fit_values(planted, ranks);
  EXPECT_GT(judge::accuracy(fit.membership, planted.membership), known - 0.01);
  EXPECT_NEAR(judge::edge_ratio(fit, planted), 1, 0.25);
}

TEST(Ranks, HubsAreNotTakenForCorrelatedErrorsButScoresThatShareASourceAre) {
  Workers workers(1);
  PlantedOptions options = two_groups(0.06, 0.02);
  options.a1 = 1.4;
  options.b1 = 2;
  Random random(1);
  options.theta.resize(800);
  for (double& theta : options.theta) theta = std::exp(random.normal() / 2);
  Planted planted = sample_planted(options, workers);
  FitOptions ranks = graphs::with_k(2);
  const double known = judge::accuracy(graphs::fit(planted, ranks).membership, planted.membership);
  ranks.noise = Noise::kRanks;
  const Fit fit = fit_values(planted, ranks);
  EXPECT_FALSE(fit.diagnostics.noise.correlated);
  EXPECT_GT(judge::accuracy(fit.membership, planted.membership), known - 0.02);

  for (std::size_t pair = 0; pair < planted.truth.size(); ++pair) {
    if (planted.ends[2 * pair] % 4 == 0) planted.probability[pair] /= 10;
  }
  EXPECT_TRUE(fit_values(planted, ranks).diagnostics.noise.correlated);
}

// Without groups, two trials cannot tell the rates.
TEST(Trials, TheGroupsTellTheRatesOfTwoTrialsOnAnyThreads) {
  Workers workers(1);
  const Planted planted = sample_measured(two_groups(0.08, 0.01), 2, {0.6, 0.02}, workers);
  FitOptions options;
  options.trials = {{2.0}, 2.0};
  const Fit fit = fit_values(planted, options);
  const HitRates rates = fit.scale.value_or(LearnedScale()).rates.value_or(HitRates());
  EXPECT_EQ(fit.k, 2);
  EXPECT_NEAR(rates.true_positive, 0.6, 0.03);
  EXPECT_NEAR(rates.false_positive, 0.02, 0.001);
  EXPECT_LT(judge::Calibration().add(fit, planted).error(), 0.015);
  EXPECT_EQ(fit_values(planted, options, 3).posterior, fit.posterior);
}

}  // namespace
}  // namespace uncertainsbm
