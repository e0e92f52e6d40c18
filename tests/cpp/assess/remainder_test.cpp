#include "core/assess/remainder.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <vector>

#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

// Five cliques of ten, in groups 0 to 4, and a sixth group that each test links in its own way.
class SixthGroup : public testing::Test {
 protected:
  static constexpr std::size_t kFirst = 50;

  void add_members(std::size_t count) {
    graph_.vertices = kFirst + count;
    for (std::size_t i = 0; i < kFirst; ++i) {
      membership_.push_back(static_cast<int>(i / 10));
      for (std::size_t j = i / 10 * 10; j < i; ++j) graph_.add(i, j, 0.9);
    }
    membership_.resize(graph_.vertices, 5);
  }

  // Each member links to this many of the next, in a ring.
  void add_ring(std::size_t count, std::size_t reach) {
    add_members(count);
    for (std::size_t i = 0; i < count * reach; ++i) {
      graph_.add(kFirst + i / reach, kFirst + (i / reach + 1 + i % reach) % count, 0.9);
    }
  }

  bool is_remainder() {
    const Network edges(as_edge_list(graph_), {}, workers_);
    const std::vector<bool> found = remainders(edges, membership_, 6, workers_);
    EXPECT_EQ(std::vector(found.begin(), found.end() - 1), std::vector(5, false));
    inside_ = in_community(edges, membership_, found);
    return found[5];
  }

  Workers workers_{1};
  graphs::Graph graph_{0};
  std::vector<int> membership_;
  std::vector<bool> inside_;
};

TEST_F(SixthGroup, IsARemainderIfItsMembersHaveFewAndScatteredEdges) {
  add_ring(300, 1);
  EXPECT_TRUE(is_remainder());
  EXPECT_TRUE(inside_[0] && !inside_[kFirst]);
}

TEST_F(SixthGroup, IsNoneIfItIsSparseOnlyForBeingLarge) {
  add_ring(300, 5);
  EXPECT_FALSE(is_remainder());
}

TEST_F(SixthGroup, IsARemainderIfItFallsIntoPieces) {
  add_members(8);
  for (std::size_t i = kFirst; i < graph_.vertices; i += 2) graph_.add(i, i + 1, 1);
  EXPECT_TRUE(is_remainder());
}

TEST_F(SixthGroup, IsNoneIfItsMembersShareTheirPartners) {
  add_members(16);
  for (std::size_t i = kFirst + 1; i < graph_.vertices; ++i) {
    for (std::size_t partner = 0; partner < 3; ++partner) graph_.add(i, partner, 0.9);
  }
  EXPECT_FALSE(is_remainder());
  EXPECT_TRUE(!inside_[kFirst] && inside_[kFirst + 1]);
}

}  // namespace
}  // namespace uncertainsbm
