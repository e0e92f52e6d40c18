#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "core/starts/merging/block_sum.h"
#include "core/starts/merging/merge_down.h"
#include "core/starts/merging/merges.h"
#include "core/starts/merging/modularity.h"
#include "core/starts/merging/moves.h"
#include "fit/families.h"
#include "fit/graphs.h"
#include "fit/judge.h"

namespace uncertainsbm {
namespace {

TEST(CountRow, AgreesWithAMap) {
  Random random(1);
  CountRow row;
  std::map<Group, double> expected;
  for (int step = 0; step < 3000; ++step) {
    const auto group = static_cast<Group>(16 * random.below(60));  // These collide.
    const double count = random.uniform() < 0.4 ? -expected[group] : random.uniform();
    row.add(group, count);
    expected[group] += count;
    if (expected[group] == 0) expected.erase(group);
  }
  std::map<Group, double> found;
  row.for_each([&](Group group, double count) { found[group] = count; });
  EXPECT_EQ(found, expected);
  EXPECT_EQ(row[1], 0);
}

TEST(BlockSum, RoughAndExactRisesAgreeWithTheStandardLibrary) {
  Random random(1);
  RoughRises all;
  double all_expected = 0.0;
  constexpr int kDraws = 1000;
  for (int draw = 0; draw < kDraws; ++draw) {
    const double from = std::pow(1e7, random.uniform());
    const double steps = std::pow(1e3, random.uniform()) - 2;  // Under 0, they count as none.
    const double expected = std::lgamma(from + std::max(steps, 0.0)) - std::lgamma(from);
    ExactRises exact;
    RoughRises rough;
    exact.add(from, steps);
    rough.add(from, steps);
    // Stirling's next term is 1 / 360 at 1, and floats have seven digits.
    EXPECT_NEAR(rough.total(), expected, 1.0 / 360 + 1e-6 * expected);
    EXPECT_NEAR(exact.total(), expected, 2e-6);
    all.add(from, steps);
    all_expected += expected;
  }
  EXPECT_NEAR(all.total() / all_expected, 1, 1e-5);
}

// With and without degree correction.
class Merging : public testing::TestWithParam<bool> {
 protected:
  static constexpr std::size_t kGroups = 8;

  Merging()
      : planted_(families::sample(
            {"", families::Sizes(kGroups, 30), families::inside(kGroups, 40), 16, families::kLight},
            1, workers_)),
        network_(as_edge_list(planted_), {}, workers_),
        links_(network_, network_.probabilities(), workers_) {}

  Labels random_labels(std::size_t k) {
    Labels labels(links_.vertex_count());
    for (Group& label : labels) label = static_cast<Group>(random_.below(k));
    return labels;
  }

  // Each planted group, cut into `parts`.
  [[nodiscard]] Labels split_labels(Group parts) const {
    Labels labels;
    for (const int group : planted_.membership) {
      labels.push_back(static_cast<Group>(group) * parts +
                       static_cast<Group>(labels.size()) % parts);
    }
    return labels;
  }

  [[nodiscard]] double accuracy(const Labels& labels) const {
    return judge::accuracy({labels.begin(), labels.end()}, planted_.membership);
  }

  void expect_counts_are_current(HardPartition& tracked) {
    const HardPartition fresh(links_, tracked.labels(), GetParam(), workers_);
    tracked.learn_prior();
    EXPECT_EQ(tracked.k(), fresh.k());
    EXPECT_NEAR(tracked.evidence(), fresh.evidence(), 1e-6);
  }

  Workers workers_{1};
  Random random_{1};
  Planted planted_;
  Network network_;
  Adjacency links_;
};

TEST_P(Merging, ItsRowsHoldTheWeightBetweenGroups) {
  HardPartition partition(links_, random_labels(12), GetParam(), workers_);
  move_vertices(partition, {1, 12}, random_, workers_);
  merge_groups(partition, {6, 6}, &random_, workers_);
  GroupTable between(12);
  for (std::size_t pair = 0; pair < network_.pairs().size(); ++pair) {
    const Group r = partition.label(network_.pairs()[pair].low);
    const Group s = partition.label(network_.pairs()[pair].high);
    if (r != s) between(s, r) = between(r, s) += network_.probabilities()[pair];
  }
  for (Group r = 0; r < 12; ++r) {
    for (Group s = 0; s < 12; ++s) EXPECT_NEAR(partition.row(r)[s], between(r, s), 1e-4);
  }
}

TEST_P(Merging, EachMergeGainsWhatItPromised) {
  HardPartition partition(links_, random_labels(40), GetParam(), workers_);
  for (Group absorbed = 39; absorbed > 0; --absorbed) {
    const auto kept = static_cast<Group>(random_.below(absorbed));
    const double expected = partition.evidence() + partition.merge_gain(kept, absorbed);
    partition.merge(kept, absorbed);
    ASSERT_NEAR(partition.evidence(), expected, 1e-6) << absorbed;
    partition.relabel();
    expect_counts_are_current(partition);
  }
}

TEST_P(Merging, MovesOfPiecesGainWhatTheyReport) {
  Labels labels = split_labels(1);
  for (Group& label : labels) label /= 3;
  HardPartition partition(links_, labels, GetParam(), workers_);
  const double before = partition.evidence();
  const double gain = move_pieces(partition, split_labels(1), {1, 100}, random_, workers_);
  EXPECT_GT(gain, 100);
  EXPECT_NEAR(partition.evidence() - before, gain, 1e-6);
  expect_counts_are_current(partition);
  EXPECT_EQ(accuracy(partition.labels()), 1);
}

// A lone vertex's effect on the prior of its group's other blocks is taken to first order.
TEST_P(Merging, MovesOfVerticesGainNearlyWhatTheyReport) {
  Labels labels = split_labels(1);
  for (std::size_t vertex = 0; vertex < labels.size(); vertex += 5) {
    labels[vertex] = static_cast<Group>(random_.below(kGroups));
  }
  HardPartition partition(links_, labels, GetParam(), workers_);
  const double before = partition.evidence();
  const double gain = move_vertices(partition, {1, kGroups}, random_, workers_);
  EXPECT_NEAR(partition.evidence() - before, gain, 0.01 * gain);
  expect_counts_are_current(partition);
  EXPECT_GT(accuracy(partition.labels()), 0.99);
}

TEST_P(Merging, MergesRejoinSplitGroupsAndStopThere) {
  for (Random* random : {&random_, static_cast<Random*>(nullptr)}) {
    HardPartition partition(links_, split_labels(2), GetParam(), workers_);
    double expected = partition.evidence();
    for (const Merge& merge : merge_groups(partition, {1, 100}, random, workers_)) {
      expected += merge.gain;
    }
    EXPECT_NEAR(partition.evidence(), expected, 1e-6);
    EXPECT_EQ(accuracy(partition.labels()), 1);
  }
}

TEST_P(Merging, AFinePartitionStaysWithinItsBounds) {
  const Labels bounds = random_labels(3);
  const Labels fine = fine_partition(links_, bounds, 1, random_, workers_);
  std::map<Group, Group> bound_of;
  for (std::size_t vertex = 0; vertex < fine.size(); ++vertex) {
    ASSERT_EQ(bound_of.try_emplace(fine[vertex], bounds[vertex]).first->second, bounds[vertex]);
  }
  EXPECT_LT(bound_of.size(), fine.size() / 3);
}

TEST_P(Merging, MergingDownFindsThePlantedGroupsOrKeepsToItsRange) {
  const Merged free = merge_down(links_, GetParam(), {1, 240}, random_, workers_);
  EXPECT_EQ(accuracy(free.labels), 1);
  EXPECT_NEAR(free.evidence, HardPartition(links_, free.labels, GetParam(), workers_).evidence(),
              1e-6);
  for (const std::size_t k : {3U, 12U}) {
    const Merged held = merge_down(links_, GetParam(), {k, k}, random_, workers_);
    EXPECT_EQ(group_count(held.labels), k);
    EXPECT_LT(held.evidence, free.evidence);
  }
}

TEST_P(Merging, MergingDownFindsOneGroupInARandomGraph) {
  const Planted random = families::sample({"", {300}, {1}, 12, families::kLight}, 1, workers_);
  const Network network(as_edge_list(random), {}, workers_);
  const Adjacency links(network, network.probabilities(), workers_);
  EXPECT_EQ(group_count(merge_down(links, GetParam(), {1, 300}, random_, workers_).labels), 1U);
}

// Pieces of these groups have more links to the hubs than to each other.
TEST(MergingDown, FindsLargeSparseGroupsUnderHubs) {
  Workers workers(1);
  Random random(1);
  constexpr std::size_t kVertices = 4000;
  const Planted planted = families::sample(
      {"", families::Sizes(8, kVertices / 8), families::inside(8, 33), 10, families::kLight}, 1,
      workers);
  graphs::Graph graph{kVertices + 10};
  for (std::size_t edge = 0; edge < planted.probability.size(); ++edge) {
    graph.add(static_cast<std::size_t>(planted.ends[2 * edge]),
              static_cast<std::size_t>(planted.ends[2 * edge + 1]), planted.probability[edge]);
  }
  for (std::size_t hub = kVertices; hub < graph.vertices; ++hub) {
    for (std::size_t vertex = 0; vertex < kVertices; ++vertex) {
      if (random.uniform() < 0.5) graph.add(hub, vertex, 0.05 + 0.25 * random.uniform());
    }
  }
  const Network network(as_edge_list(graph), {}, workers);
  const Adjacency links(network, network.probabilities(), workers);
  for (const GroupRange range : {GroupRange{1, kVertices}, GroupRange{9, 9}}) {
    const Labels labels = merge_down(links, true, range, random, workers).labels;
    EXPECT_GT(judge::accuracy({labels.begin(), labels.begin() + kVertices}, planted.membership),
              0.9);
  }
}

INSTANTIATE_TEST_SUITE_P(Starts, Merging, testing::Bool());

}  // namespace
}  // namespace uncertainsbm
