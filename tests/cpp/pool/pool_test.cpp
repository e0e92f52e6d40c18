#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/pool/rivals.h"
#include "core/pool/votes.h"
#include "core/support/random.h"

namespace uncertainsbm {
namespace {

// Equal groups, in order.
Labels equal_groups(std::size_t groups, std::size_t size) {
  Labels labels(groups * size);
  for (std::size_t i = 0; i < labels.size(); ++i) labels[i] = static_cast<Group>(i / size);
  return labels;
}

Labels renamed(Labels labels, Random& random) {
  const Labels names = shuffled(group_count(labels), random);
  for (Group& label : labels) label = names[label];
  return labels;
}

CompactMatrix sure_marginals(const Labels& labels) {
  CompactMatrix marginals(group_count(labels));
  for (const Group label : labels) marginals.add_row({{label, 1.0}});
  return marginals;
}

TEST(Aligned, UndoesARenamingAndNamesASplitOffPartAfresh) {
  Random random(1);
  const Labels named = equal_groups(6, 5);
  EXPECT_EQ(aligned(renamed(named, random), {named}), named);
  Labels split = named;
  split[0] = split[1] = 6;
  EXPECT_EQ(aligned(renamed(split, random), {named}), split);
}

TEST(Votes, TheConsensusMendsWhatEachPartitionHasWrong) {
  Random random(2);
  const Labels truth = equal_groups(20, 10);
  // Each merges two groups of its own, and splits a third.
  const auto flawed = [&](Group first) {
    Labels labels = truth;
    std::replace(labels.begin(), labels.end(), first + 1, first);
    std::fill_n(labels.begin() + std::ptrdiff_t{10} * (first + 2), 4, first + 1);
    return renamed(labels, random);
  };
  Votes votes(flawed(0));
  for (const Group first : {3U, 6U, 9U, 12U}) votes.add(flawed(first));
  EXPECT_FALSE(votes.settled());
  EXPECT_EQ(votes.consensus(), truth);
  votes.add(flawed(3));
  EXPECT_TRUE(votes.settled());
}

TEST(Votes, OnlySureVerticesKeepThemFromSettling) {
  Labels moved = equal_groups(2, 10);
  moved[0] = 1;
  std::vector<bool> sure(20, true);
  for (const bool first_is_sure : {true, false}) {
    sure[0] = first_is_sure;
    Votes votes(equal_groups(2, 10), sure);
    votes.add(moved);
    EXPECT_EQ(votes.settled(), !first_is_sure);
  }
}

TEST(PoolMarginals, SureBeliefsBecomeSharesOfTheVotes) {
  const Labels start = equal_groups(2, 10);
  Labels moved = start;
  moved[0] = moved[1] = 1;
  Labels split = start;
  split[0] = split[2] = 2;
  CompactMatrix marginals = sure_marginals(start);
  pool_marginals({start, {start, moved, split}, 0.25}, {}, marginals);
  // The start has a vote too, and one for a group that the fit lacks is shared evenly.
  const std::vector<double> expected = {2.5 / 4, 3.0 / 4, 3.5 / 4, 1.0};
  for (std::size_t vertex = 0; vertex < expected.size(); ++vertex) {
    EXPECT_NEAR(marginals[vertex], expected[vertex], 1e-12);
    EXPECT_NEAR(marginals[20 + vertex], 1 - expected[vertex], 1e-12);
  }
}

TEST(PoolMarginals, ADoubtThatTheBeliefHoldsIsNotCountedTwice) {
  const Labels start = equal_groups(2, 50);
  CompactMatrix marginals = sure_marginals(start);
  marginals.add({{0, {0, -0.3}}, {0, {1, 0.3}}});
  Labels moved = start;
  moved[0] = 1;
  pool_marginals({start, {start, moved}}, {}, marginals);
  EXPECT_NEAR(marginals[0], 0.7, 1e-3);
}

TEST(PoolMarginals, NoBeliefCrossesToTheOtherSide) {
  const Labels start = equal_groups(3, 5);
  Labels split = start;
  split[0] = split[1] = 3;
  CompactMatrix marginals = sure_marginals(start);
  pool_marginals({start, {split}, 0.5}, {0, 0, 1}, marginals);
  EXPECT_DOUBLE_EQ(marginals[0], 0.75);
  EXPECT_DOUBLE_EQ(marginals[15], 0.25);
  EXPECT_EQ(marginals[30], 0);
}

}  // namespace
}  // namespace uncertainsbm
