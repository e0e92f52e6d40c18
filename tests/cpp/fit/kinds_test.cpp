// Directed and bipartite fits, against sums over every labelling and against planted groups.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/starts/from_labels.h"
#include "core/support/errors.h"
#include "core/support/random.h"
#include "fit/graphs.h"
#include "fit/judge.h"

namespace uncertainsbm {
namespace {

// A tiny graph with its model. Directed, all sides are 0; bipartite, the labels' sides are the
// vertices'.
struct Tiny {
  Kind kind;
  graphs::Graph graph;
  std::vector<std::uint8_t> side;
  std::vector<std::uint8_t> side_of_group;
  FitOptions options;
  double unlisted = 0.0;

  [[nodiscard]] bool allows(std::size_t i, std::size_t j) const {
    return kind == Kind::kDirected ? i != j : side[i] == 0 && side[j] == 1;
  }
};

Fit enumerate(const Tiny& tiny) {
  const graphs::Graph& graph = tiny.graph;
  const std::size_t n = graph.vertices;
  const std::size_t k = tiny.side_of_group.size();
  GroupTable score(n, tiny.unlisted);
  std::vector<std::pair<std::size_t, std::size_t>> listed;
  for (std::size_t edge = 0; edge < graph.from.size(); ++edge) {
    std::size_t i = static_cast<std::size_t>(graph.from[edge]);
    std::size_t j = static_cast<std::size_t>(graph.to[edge]);
    if (!tiny.allows(i, j)) std::swap(i, j);
    score(i, j) = graph.probability[edge];
    listed.emplace_back(i, j);
  }
  double sum = 0.0;
  double pairs = 0.0;
  for (std::size_t i = 0; i < n * n; ++i) {
    sum += tiny.allows(i / n, i % n) ? score(i / n, i % n) : 0.0;
    pairs += tiny.allows(i / n, i % n) ? 1 : 0;
  }
  const double density = sum / pairs;
  std::array<double, 2> share{};
  for (std::size_t r = 0; r < k; ++r)
    share.at(tiny.side_of_group[r]) += tiny.options.start_gamma[r];
  std::vector<std::size_t> label(n);
  const auto terms = [&](std::size_t i, std::size_t j) {
    const double prior = tiny.options.start_omega[label[j] * k + label[i]];
    const double edge = score(i, j) / density * prior;
    return std::pair(edge, edge + (1 - score(i, j)) / (1 - density) * (1 - prior));
  };
  Fit exact;
  std::vector<double> marginals(n * k);
  exact.posterior.resize(listed.size());
  double total = 0.0;
  for (std::size_t carry = 0; carry < n;) {
    double weight = 1.0;
    for (std::size_t i = 0; i < n && weight > 0; ++i) {
      weight *= tiny.options.start_gamma[label[i]] / share.at(tiny.side[i]);
      if (tiny.side_of_group[label[i]] != tiny.side[i]) weight = 0;
      for (std::size_t j = 0; j < n && weight > 0; ++j)
        weight *= tiny.allows(i, j) ? terms(i, j).second : 1.0;
    }
    total += weight;
    for (std::size_t i = 0; i < n && weight > 0; ++i) marginals[label[i] * n + i] += weight;
    for (std::size_t edge = 0; edge < listed.size() && weight > 0; ++edge) {
      const auto [real, either] = terms(listed[edge].first, listed[edge].second);
      exact.posterior[edge] += weight * real / either;
    }
    for (carry = 0; carry < n && ++label[carry] == k; ++carry) label[carry] = 0;
  }
  for (double& value : marginals) value /= total;
  exact.marginals = CompactMatrix(marginals, n);
  for (double& value : exact.posterior) value /= total;
  exact.loglik = std::log(total);
  return exact;
}

Fit fit_tiny(const Tiny& tiny) {
  EdgeList edges = as_edge_list(tiny.graph);
  edges.kind = tiny.kind;
  edges.side = tiny.side.data();
  Workers workers(1);
  return fit_sbm(Network(edges, {Duplicates::kError, tiny.unlisted}, workers), tiny.options,
                 workers);
}

void expect_exact(Tiny tiny, double tolerance, double loglik_tolerance) {
  tiny.options.fixed = true;
  tiny.options.degree_corrected = false;
  tiny.options.tolerance = 1e-6;
  const Fit exact = enumerate(tiny);
  const Fit fit = fit_tiny(tiny);
  const std::size_t n = tiny.graph.vertices;
  const std::vector<double>& gamma = tiny.options.start_gamma;
  for (std::size_t r = 0; r < gamma.size(); ++r) {
    // The shares differ, so they tell how the fit renumbered the groups.
    const auto same = [&](double share) { return std::abs(share - fit.gamma[r]) < 1e-9; };
    const auto given =
        static_cast<std::size_t>(std::find_if(gamma.begin(), gamma.end(), same) - gamma.begin());
    ASSERT_LT(given, gamma.size());
    for (std::size_t i = 0; i < n; ++i) {
      EXPECT_NEAR(fit.marginals[r * n + i], exact.marginals[given * n + i], tolerance);
    }
  }
  for (std::size_t edge = 0; edge < exact.posterior.size(); ++edge) {
    EXPECT_NEAR(fit.posterior[edge], exact.posterior[edge], tolerance);
  }
  EXPECT_NEAR(fit.loglik, exact.loglik, loglik_tolerance);
}

Tiny tiny_directed(std::size_t n, std::vector<double> gamma, std::vector<double> omega) {
  Tiny tiny{Kind::kDirected, {n}, std::vector<std::uint8_t>(n), {}, {}};
  tiny.side_of_group.resize(gamma.size());
  tiny.options.start_gamma = std::move(gamma);
  tiny.options.start_omega = std::move(omega);
  return tiny;
}

// The sides alternate. One has two groups and the other three.
Tiny tiny_bipartite(double a, double b, double c) {
  Tiny tiny{Kind::kBipartite, {8}, {0, 1, 0, 1, 0, 1, 0, 1}, {0, 1, 0, 1, 1}, {}};
  tiny.options.start_membership = {0, 1, 2, 3, 0, 4, 2, 1};
  tiny.options.start_gamma = {0.3, 0.25, 0.2, 0.15, 0.1};
  tiny.options.start_omega = {0, a, 0, b, c, a, 0, b, 0, 0, 0, b, 0,
                              a, a, b, 0, a, 0, 0, c, 0, a, 0, 0};
  return tiny;
}

// A score equal to the density says nothing, so only the listed pairs count.
void list_nothing_else(Tiny& tiny) {
  const std::vector<double>& scores = tiny.graph.probability;
  tiny.unlisted =
      std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(scores.size());
}

TEST(Directed, IsExactOnATree) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    Tiny tiny = tiny_directed(7, {0.5, 0.3, 0.2}, {0.8, 0.1, 0.6, 0.4, 0.5, 0.1, 0.2, 0.7, 0.05});
    for (std::size_t i = 1; i < 7; ++i) {
      const std::size_t parent = random.below(i);
      const bool down = random.uniform() < 0.5;
      tiny.graph.add(down ? parent : i, down ? i : parent, random.uniform());
    }
    list_nothing_else(tiny);
    expect_exact(tiny, 1e-4, 1e-4);
  }
}

TEST(Directed, IsNearlyExactWithLoopsAndBothDirections) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    Tiny tiny = tiny_directed(9, {0.6, 0.4}, {0.3, 0.15, 0.3, 0.2});
    for (std::size_t i = 0; i < 81; ++i) {
      if (i / 9 != i % 9 && random.uniform() < 0.5) tiny.graph.add(i / 9, i % 9, random.uniform());
    }
    expect_exact(tiny, 0.02, 0.06);
  }
}

TEST(Bipartite, IsExactOnATree) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    Tiny tiny = tiny_bipartite(0.8, 0.1, 0.4);
    for (std::size_t i = 1; i < 8; ++i) {
      tiny.graph.add(i - 1 - 2 * random.below((i + 1) / 2), i, random.uniform());
    }
    list_nothing_else(tiny);
    expect_exact(tiny, 1e-4, 1e-4);
  }
}

TEST(Bipartite, IsNearlyExactWithLoops) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed);
    Tiny tiny = tiny_bipartite(0.4, 0.2, 0.3);
    for (std::size_t i = 0; i < 16; ++i) {
      if (random.uniform() < 0.6) tiny.graph.add(i / 4 * 2, i % 4 * 2 + 1, random.uniform());
    }
    expect_exact(tiny, 0.01, 0.02);
  }
}

TEST(Bipartite, RefusesWhatIgnoresTheSides) {
  Tiny tiny = tiny_bipartite(0.4, 0.2, 0.3);
  tiny.graph.add(0, 1, 0.5);
  tiny.options.start_omega[0] = 0.1;
  EXPECT_THROW(fit_tiny(tiny), InputError);
  tiny.options = graphs::with_k(1);
  EXPECT_THROW(fit_tiny(tiny), InputError);
  tiny.options = {};
  tiny.options.start_membership = {0, 0, 0, 1, 0, 1, 0, 1};
  EXPECT_THROW(fit_tiny(tiny), InputError);
  tiny.options = {};
  EXPECT_EQ(fit_tiny(tiny).k, 2);
  tiny.graph.add(0, 2, 0.5);
  EXPECT_THROW(fit_tiny(tiny), InputError);
}

// Group r prefers to send to r + 1; or across two sides, to the other's r.
Planted planted(Kind kind, std::size_t groups, std::int64_t size, double high, double low) {
  PlantedOptions options;
  options.kind = kind;
  options.sizes.assign(groups, size);
  for (std::size_t r = 0; r < groups; ++r) options.side.push_back(static_cast<std::uint8_t>(r % 2));
  for (std::size_t i = 0; i < groups * groups; ++i) {
    const std::size_t from = i % groups;
    const std::size_t to = i / groups;
    if (kind == Kind::kDirected) {
      // The reverse direction makes up the difference where the cycle is short.
      const bool matched = groups == 3 && to == from;
      options.omega.push_back(to == (from + 1) % groups ? high : matched ? (high + low) / 2 : low);
    } else {
      options.omega.push_back(from % 2 == to % 2 ? 0.0 : from / 2 == to / 2 ? high : low);
    }
  }
  options.a1 = 2;
  options.b1 = 1;
  Workers workers(1);
  return sample_planted(options, workers);
}

TEST(Directed, FindsGroupsThatOnlyDirectionReveals) {
  Planted cycle = planted(Kind::kDirected, 3, 150, 0.1, 0.02);
  const Fit fit = graphs::fit(cycle, {});
  ASSERT_EQ(fit.k, 3);
  EXPECT_GT(judge::accuracy(fit.membership, cycle.membership), 0.97);
  EXPECT_LT(judge::Calibration().add(fit, cycle).error(), 0.02);
  const auto from = static_cast<std::size_t>(fit.membership[0]);
  const auto to = static_cast<std::size_t>(fit.membership[150]);
  EXPECT_NEAR(fit.omega[to * 3 + from], 0.1, 0.01);
  EXPECT_NEAR(fit.omega[from * 3 + to], 0.02, 0.005);
  EXPECT_EQ(graphs::fit(cycle, {}, 3).marginals.dense(), fit.marginals.dense());

  cycle.kind = Kind::kUndirected;
  FitOptions paper;
  paper.noise = Noise::kPaper;
  EXPECT_EQ(graphs::fit(cycle, paper, 1, {Duplicates::kMax, 0.0}).k, 1);
}

TEST(Directed, LearnsEachPropensityApart) {
  PlantedOptions options;
  options.kind = Kind::kDirected;
  options.sizes = {400};
  options.omega = {0.1};
  for (std::size_t i = 0; i < 400; ++i) {
    options.theta.push_back(i % 2 == 0 ? 0.3 : 1.7);
    options.theta_in.push_back(i < 200 ? 0.5 : 1.5);
  }
  Workers workers(1);
  const Fit fit = graphs::fit(sample_planted(options, workers), graphs::with_k(1));
  double error = 0.0;
  for (std::size_t i = 0; i < 400; ++i) {
    error += std::abs(fit.theta[i] - options.theta[i]);
    error += std::abs(fit.theta_in[i] - options.theta_in[i]);
  }
  EXPECT_LT(error / 800, 0.15);
}

TEST(Bipartite, FindsGroupsThatEachLieOnOneSide) {
  const Planted graph = planted(Kind::kBipartite, 6, 100, 0.2, 0.03);
  const Fit fit = graphs::fit(graph, {});
  ASSERT_EQ(fit.k, 6);
  EXPECT_GT(judge::accuracy(fit.membership, graph.membership), 0.97);
  EXPECT_LT(judge::Calibration().add(fit, graph).error(), 0.02);
  for (std::size_t i = 0; i < fit.marginals.size(); ++i) {
    if (fit.side[i / 600] != graph.side[i % 600]) {
      ASSERT_EQ(fit.marginals[i], 0);
    }
  }
  EXPECT_EQ(graphs::fit(graph, {}, 3).marginals.dense(), fit.marginals.dense());
}

TEST(Kinds, FindManyGroups) {
  for (const Kind kind : {Kind::kDirected, Kind::kBipartite}) {
    SCOPED_TRACE(static_cast<int>(kind));
    const Planted graph = planted(kind, 48, 20, 0.6, 0.004);
    const Fit fit = graphs::fit(graph, {});
    EXPECT_EQ(fit.k, 48);
    EXPECT_GT(judge::accuracy(fit.membership, graph.membership), 0.98);
    // Most blocks hold an edge or two, which count towards their own omega.
    EXPECT_NEAR(judge::edge_ratio(fit, graph), 1, 0.06);
  }
}

// Where the groups are beyond doubt, the likelihood is a sum over pairs at the true labels.
TEST(Kinds, EachEngineGivesTheLikelihoodOfSureGroups) {
  for (const Kind kind : {Kind::kDirected, Kind::kBipartite}) {
    const Planted graph = planted(kind, 6, 60, 0.4, 0.01);
    Workers workers(1);
    const Network network(as_edge_list(graph), {}, workers);
    const std::size_t n = network.vertex_count();
    const double rho = network.density();
    GroupTable score(n);
    for (std::size_t pair = 0; pair < network.pairs().size(); ++pair) {
      score(network.pairs()[pair].low, network.pairs()[pair].high) = network.probabilities()[pair];
    }
    for (const auto& [counts, sparse] :
         {std::pair(false, false), {false, true}, {true, false}, {true, true}}) {
      const ModelOptions options;
      const Problem problem({network, counts ? 1.0 : 0.0}, options, workers);
      Start start =
          start_from_labels(problem, Labels(graph.membership.begin(), graph.membership.end()), 6,
                            Degrees::kEqual, true);
      start.sparse = sparse;
      double expected = 360 * std::log(kind == Kind::kDirected ? 1.0 / 6 : 1.0 / 3);
      for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = i + 1; j < n; ++j) {
          if (!network.sides().allows(i, j)) continue;
          const double p = rho * start.model.affinity(start.labels[i], start.labels[j]);
          const double q = score(i, j);
          expected += counts ? q * std::log(p / rho) + (1 - q) * std::log((1 - p) / (1 - rho))
                             : std::log(q * p / rho + (1 - q) * (1 - p) / (1 - rho));
        }
      }
      const Engine engine(problem);
      const auto beliefs = engine.start(start);
      for (int sweep = 0; sweep < 6; ++sweep) beliefs->sweep(start.model, 0);
      EXPECT_NEAR(beliefs->sweep(start.model, 0).loglik, expected, 0.5) << counts << sparse;
    }
  }
}

TEST(Kinds, FindNoGroupsWhereThereAreNone) {
  EXPECT_EQ(graphs::fit(planted(Kind::kDirected, 3, 100, 0.04, 0.04), {}).k, 1);
  EXPECT_EQ(graphs::fit(planted(Kind::kBipartite, 4, 100, 0.06, 0.06), {}).k, 2);
}

}  // namespace
}  // namespace uncertainsbm
