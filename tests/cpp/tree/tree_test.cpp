#include "core/tree/tree.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <vector>

#include "core/tree/coarsen.h"
#include "core/tree/levels.h"
#include "fit/families.h"
#include "fit/graphs.h"
#include "fit/judge.h"

namespace uncertainsbm {
namespace {

// Group r lies in branch r % 3.
Planted hierarchy(families::Hubs hubs, Workers& workers) {
  const families::Sizes sizes = {90, 80, 70, 60, 60, 50, 50, 40, 40};
  families::Mixing mixing;
  for (std::size_t r = 0; r < 9; ++r) {
    for (std::size_t s = 0; s < 9; ++s) mixing.push_back(r == s ? 100 : r % 3 == s % 3 ? 15 : 1);
  }
  return families::sample({"", sizes, mixing, 24, families::kLight, hubs}, 1, workers);
}

Tree tree_of(const Network& edges, const std::vector<int>& membership, std::size_t k,
             Workers& workers) {
  return build_tree(edges, checked_leaves(edges, {membership, k, true, {}, {}}, workers), workers);
}

// Of each vertex, with the linear prior theta theta omega.
std::vector<double> expected_degrees(const Fit& fit) {
  const std::size_t n = fit.theta.size();
  const std::size_t k = fit.gamma.size();
  std::vector<double> mass(k);
  for (std::size_t at = 0; at < n * k; ++at) mass[at / n] += fit.marginals[at] * fit.theta[at % n];
  std::vector<double> degree(n);
  for (std::size_t at = 0; at < n * k; ++at) {
    const double own = fit.marginals[at] * fit.theta[at % n];
    for (std::size_t s = 0; s < k; ++s) {
      degree[at % n] += own * fit.omega[at / n * k + s] *
                        (mass[s] - fit.marginals[s * n + at % n] * fit.theta[at % n]);
    }
  }
  return degree;
}

class Hierarchy : public testing::TestWithParam<families::Hubs> {
 protected:
  Hierarchy() : planted_(hierarchy(GetParam(), workers_)) {
    FitOptions options = graphs::with_k(9);
    options.start_membership = planted_.membership;
    fit_ = graphs::fit(planted_, options);
  }

  Network posteriors() {
    EdgeList edges = as_edge_list(planted_);
    edges.probability = fit_.posterior.data();
    return {edges, {}, workers_};
  }

  Tree tree() { return tree_of(posteriors(), fit_.membership, fit_.gamma.size(), workers_); }

  Fit coarse(std::size_t k) {
    Labels branch = cut_tree(tree(), fit_.membership, k);
    return coarsen(fit_, branch);
  }

  Workers workers_{1};
  Planted planted_;
  Fit fit_;
};

TEST_P(Hierarchy, TheDefaultFitHasBothLevels) {
  fit_ = graphs::fit(planted_, {});
  EXPECT_EQ(fit_.k, 9);
  EXPECT_GT(judge::accuracy(fit_.membership, planted_.membership), 0.97);
  std::vector<int> branches = planted_.membership;
  for (int& label : branches) label %= 3;
  EXPECT_GT(judge::accuracy(coarse(3).membership, branches), 0.99);
}

TEST_P(Hierarchy, CoarseningKeepsTheExpectedEdgesAndWithHubsTheDegrees) {
  const std::vector<double> before = expected_degrees(fit_);
  const double ends = std::accumulate(before.begin(), before.end(), 0.0);
  for (const std::size_t k : {1U, 3U, 6U}) {
    const std::vector<double> after = expected_degrees(coarse(k));
    EXPECT_NEAR(std::accumulate(after.begin(), after.end(), 0.0), ends, 0.005 * ends);
    for (std::size_t vertex = 0; fit_.diagnostics.hubs && vertex < after.size(); ++vertex) {
      ASSERT_NEAR(after[vertex] / before[vertex], 1, 0.05);
    }
  }
}

TEST_P(Hierarchy, TheCoarseGainIsNearThatOfAFitFromItsLabels) {
  const Fit merged = coarse(3);
  FitOptions options = graphs::with_k(3);
  options.start_membership = merged.membership;
  const double gain = graphs::fit(planted_, options).diagnostics.gain;
  EXPECT_NEAR(merged.diagnostics.gain, gain, 0.2 * gain);
}

TEST_P(Hierarchy, OnlyThePlantedLevelStandsOut) {
  const std::vector<Level> levels =
      supported_levels(posteriors(), fit_.membership, fit_.remainder, tree());
  ASSERT_FALSE(levels.empty());
  EXPECT_EQ(levels[0].k, 3U);
  for (const Level& level : levels) EXPECT_EQ(level.support > 1.5, level.k == 3);
}

TEST(Coarsen, ADoubtfulVertexGoesToItsLikeliestBranch) {
  Fit fit;
  fit.membership = {0, 0, 0, 1, 2};
  fit.marginals = CompactMatrix({1, 1, 0.4, 0, 0, 0, 0, 0.3, 1, 0, 0, 0, 0.3, 0, 1}, 5);
  fit.gamma = {0.48, 0.26, 0.26};
  fit.omega = CompactMatrix(std::vector(9, 0.1), 3);
  fit.theta.assign(5, 1.0);
  Labels branch = {0, 1, 1};
  const Fit coarse = coarsen(fit, branch);
  // That makes the other branch the larger, and so the first.
  EXPECT_EQ(branch, (Labels{1, 0, 0}));
  EXPECT_EQ(coarse.membership, (std::vector{1, 1, 0, 0, 0}));
  EXPECT_DOUBLE_EQ(coarse.marginals[2], 0.6);
}

TEST(Coarsen, AnEmptyGroupLeavesARemainderOne) {
  Fit fit;
  fit.membership = {0, 0, 1};
  fit.marginals = CompactMatrix({1, 1, 0, 0, 0, 1, 0, 0, 0}, 3);
  fit.gamma = {0.6, 0.4, 0.0};
  fit.omega = CompactMatrix(std::vector(9, 0.1), 3);
  fit.theta.assign(3, 1.0);
  fit.remainder = {true, false, false};
  Labels branch = {0, 1, 0};
  EXPECT_EQ(coarsen(fit, branch).remainder, (std::vector{true, false}));
  branch = {0, 0, 0};
  EXPECT_EQ(coarsen(fit, branch).remainder, std::vector{false});
}

INSTANTIATE_TEST_SUITE_P(Tree, Hierarchy,
                         testing::Values(families::Hubs::kNo, families::Hubs::kLogNormal));

TEST(Tree, GroupsWithoutMembersOrLinksJoinFirstAndAtNoCost) {
  // Two cliques, in groups 0 and 3. Group 1 is empty, and group 2 holds an unlinked vertex.
  graphs::Graph graph{13};
  for (std::size_t i = 0; i < 12; ++i) {
    for (std::size_t j = i / 6 * 6; j < i; ++j) graph.add(i, j, 1);
  }
  const std::vector<int> membership = {0, 0, 0, 0, 0, 0, 3, 3, 3, 3, 3, 3, 2};
  Workers workers(1);
  const Tree tree = tree_of(Network(as_edge_list(graph), {}, workers), membership, 4, workers);
  ASSERT_EQ(tree.size(), 3U);
  EXPECT_EQ(tree[1].height, 0);
  EXPECT_GT(tree[2].height, 5);
  EXPECT_EQ(cut_tree(tree, membership, 2), (Labels{0, 0, 0, 1}));
}

}  // namespace
}  // namespace uncertainsbm
