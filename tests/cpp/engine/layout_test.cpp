#include "core/engine/simd/layout.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "core/support/random.h"
#include "fit/graphs.h"

namespace uncertainsbm {
namespace {

graphs::Graph random_graph(std::size_t n) {
  Random random(n);
  return graphs::random_graph(n, 8.0 / static_cast<double>(n), random,
                              [&](std::size_t, std::size_t) { return random.uniform(); });
}

// The two slots of a pair that swaps get one name.
std::uint32_t shared_slot(const Layout& layout, std::uint32_t slot) {
  return slot < layout.swapping_slots ? slot & ~kSwapDistance : slot;
}

// Calls visit(position, cell) for each cell that is not padding.
template <typename Visit>
void for_each_end(const Layout& layout, const Visit& visit) {
  for (std::size_t at = 0; at < layout.positions(); ++at) {
    for (std::int32_t j = 0; j < layout.degree[at]; ++j) {
      visit(at, layout.first_cell(at) + static_cast<std::size_t>(j) * kLanes);
    }
  }
}

void expect_each_pair_at_both_ends(const Network& network, Workers& workers) {
  const Layout layout(network, workers);
  std::vector<std::vector<std::pair<std::size_t, float>>> ends(layout.slots);
  for_each_end(layout, [&](std::size_t at, std::size_t cell) {
    ends.at(shared_slot(layout, layout.slot[cell])).emplace_back(at, layout.probability[cell]);
  });
  std::vector<float> names(layout.slots);
  for (std::uint32_t slot = 0; slot < names.size(); ++slot) {
    names[slot] = static_cast<float>(shared_slot(layout, slot));
  }
  const std::vector<float> slots = layout.by_pair(network, names.data(), workers);
  for (std::size_t i = 0; i < slots.size(); ++i) {
    const auto score = static_cast<float>(network.probabilities()[i]);
    const std::size_t low = layout.position[network.pairs()[i].low];
    const std::size_t high = layout.position[network.pairs()[i].high];
    const std::vector expected{std::pair(std::min(low, high), score),
                               std::pair(std::max(low, high), score)};
    ASSERT_EQ(ends[static_cast<std::size_t>(slots[i])], expected) << i;
  }
  for_each_end(layout, [&](std::size_t at, std::size_t cell) {
    if (cell >= layout.neighbour.size()) return;
    const auto& both = ends[shared_slot(layout, layout.slot[cell])];
    ASSERT_EQ(layout.neighbour[cell], both[0].first + both[1].first - at);
  });
}

TEST(Layout, HoldsEachPairAtBothEndsWithASlotOfItsOwn) {
  for (const std::size_t n : {41U, 100U, 257U, 1500U}) {
    const graphs::Graph graph = random_graph(n);
    Workers workers(2);
    expect_each_pair_at_both_ends(Network(as_edge_list(graph), {}, workers), workers);
  }
}

TEST(Layout, OfALargeNetworkKeepsTheNeighboursOfItsHubsAlone) {
  constexpr std::size_t kVertices = 40'000;
  Random random(1);
  graphs::Graph graph{kVertices};
  for (std::size_t vertex = 1; vertex < kVertices; ++vertex) {
    for (std::size_t step = 1; step <= 8 && vertex + step * step < kVertices; ++step) {
      graph.add(vertex, vertex + step * step, random.uniform());
    }
    if (vertex % 100 == 0) graph.add(0, vertex, random.uniform());
  }
  for (const int threads : {1, 3}) {
    Workers workers(threads);
    const Network network(as_edge_list(graph), {}, workers);
    expect_each_pair_at_both_ends(network, workers);
    EXPECT_EQ(Layout(network, workers).neighbour.size(), (kVertices / 100 - 1) * kLanes);
  }
}

}  // namespace
}  // namespace uncertainsbm
