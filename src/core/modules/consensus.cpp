#include "core/modules/consensus.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace uncertainsbm {
namespace {

constexpr int kRounds = 3;

// A trio's mean overlap score when two of it form a group half of the time.
constexpr double kTrioOverlap = 1.0 / 3;

// The components of the listed pairs that share a group more often than not. A newcomer must do so
// with the first two members too, or a shared subunit would chain its two complexes together.
std::vector<VertexSet> stable_components(const Blocks& blocks, const Tally& tally,
                                         Workers& workers) {
  std::vector<VertexSet> components;
  std::vector<bool> reached(blocks.vertex_count());
  for (Vertex start = 0; start < blocks.vertex_count(); ++start) {
    if (reached[start]) continue;
    reached[start] = true;
    VertexSet component{start};
    for (std::size_t next = 0; next < component.size(); ++next) {
      workers.checkpoint();
      const Vertex vertex = component[next];
      blocks.for_links(vertex, [&](Vertex other, std::size_t /*link*/) {
        if (reached[other] || !tally.mostly_together(vertex, other)) return;
        for (std::size_t founder = 0; founder < std::min<std::size_t>(component.size(), 2);
             ++founder) {
          if (!tally.mostly_together(component[founder], other)) return;
        }
        reached[other] = true;
        component.push_back(other);
      });
    }
    std::sort(component.begin(), component.end());
    if (component.size() > 1) components.push_back(std::move(component));
  }
  return components;
}

// The free neighbour that is most often grouped with a pair, if any ever is.
std::optional<Vertex> likeliest_third(const Blocks& blocks, const Tally& tally, Pair pair,
                                      const std::vector<bool>& taken) {
  std::map<Vertex, double> closeness;
  for (const Vertex end : {pair.low, pair.high}) {
    blocks.for_links(end, [&](Vertex other, std::size_t /*link*/) {
      if (taken[other] || other == pair.low || other == pair.high) return;
      closeness[other] += tally.together(end, other);
    });
  }
  const auto best = std::max_element(closeness.begin(), closeness.end(), [](auto one, auto other) {
    return one.second < other.second;
  });
  if (best == closeness.end() || best->second == 0.0) return std::nullopt;
  return best->first;
}

}  // namespace

std::vector<VertexSet> consensus(const Blocks& blocks, Tally& tally, Workers& workers) {
  std::vector<VertexSet> sets = stable_components(blocks, tally, workers);
  std::vector<double> alone(blocks.vertex_count());
  for (Vertex vertex = 0; vertex < alone.size(); ++vertex) {
    alone[vertex] = tally.in_smaller_than(vertex, 2);
  }
  std::vector<Support> supports(sets.size());
  std::vector<VertexSet> supported(sets.size());
  for (int round = 0; round < kRounds; ++round) {
    std::vector<double> best = alone;
    std::vector<std::size_t> choice(alone.size(), sets.size());
    for (std::size_t set = 0; set < sets.size(); ++set) {
      workers.checkpoint();
      if (sets[set] != supported[set]) supports[set] = tally.support(sets[set], 2);
      supported[set] = std::exchange(sets[set], {});
      for (const Support::Entry& entry : supports[set].entries) {
        if (entry.member <= best[entry.vertex]) continue;
        best[entry.vertex] = entry.member;
        choice[entry.vertex] = set;
      }
    }
    for (Vertex vertex = 0; vertex < choice.size(); ++vertex) {
      if (choice[vertex] < sets.size()) sets[choice[vertex]].push_back(vertex);
    }
  }
  const auto is_small = [](const VertexSet& set) { return set.size() < kSmallestModule; };
  sets.erase(std::remove_if(sets.begin(), sets.end(), is_small), sets.end());
  return sets;
}

void add_trios(const Blocks& blocks, Tally& tally, std::vector<VertexSet>& sets, Workers& workers) {
  std::vector<bool> taken(blocks.vertex_count());
  for (const VertexSet& set : sets) {
    for (const Vertex vertex : set) taken[vertex] = true;
  }
  std::vector<std::pair<double, Pair>> seeds;
  for (std::size_t block = 0; block < blocks.members.size(); ++block) {
    blocks.for_pairs(block, [&](Vertex one, Vertex other, std::size_t /*link*/) {
      if (taken[one] || taken[other]) return;
      workers.checkpoint();
      const double together = tally.together(one, other);
      if (together > kTrioOverlap / 2) seeds.push_back({together, {one, other}});
    });
  }
  std::stable_sort(seeds.begin(), seeds.end(),
                   [](const auto& one, const auto& other) { return one.first > other.first; });
  std::vector<bool> tried(
      blocks.vertex_count());  // Once each, or a hub would cost its degree squared.
  for (const auto& [together, pair] : seeds) {
    if (taken[pair.low] || taken[pair.high] || tried[pair.low] || tried[pair.high]) continue;
    tried[pair.low] = true;
    tried[pair.high] = true;
    workers.checkpoint();
    const std::optional<Vertex> third = likeliest_third(blocks, tally, pair, taken);
    if (!third) continue;
    VertexSet trio{pair.low, pair.high, *third};
    if (tally.support(trio, 2).overlap <= kTrioOverlap) continue;
    for (const Vertex vertex : trio) taken[vertex] = true;
    std::sort(trio.begin(), trio.end());
    sets.push_back(std::move(trio));
  }
}

}  // namespace uncertainsbm
