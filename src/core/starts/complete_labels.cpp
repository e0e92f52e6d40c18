#include "core/starts/complete_labels.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

#include "core/network/links.h"

namespace uncertainsbm {
namespace {

using Neighbours = std::vector<std::vector<std::pair<Vertex, double>>>;

void spread(const Neighbours& neighbours, std::vector<int>& labels) {
  std::vector<std::size_t> queue;
  std::vector<bool> queued(labels.size());
  for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
    queued[vertex] = labels[vertex] >= 0;
    if (queued[vertex]) queue.push_back(vertex);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const std::size_t vertex = queue[next];
    std::map<int, double> votes;
    for (const auto& [other, value] : neighbours[vertex]) {
      if (labels[vertex] < 0 && labels[other] >= 0) votes[labels[other]] += value;
      if (!queued[other]) queue.push_back(other);
      queued[other] = true;
    }
    const auto lighter = [](const auto& one, const auto& other) {
      return one.second < other.second;
    };
    if (!votes.empty())
      labels[vertex] = std::max_element(votes.begin(), votes.end(), lighter)->first;
  }
}

}  // namespace

std::vector<int> complete_labels(const Network& network, std::vector<int> labels) {
  if (std::all_of(labels.begin(), labels.end(), [](int label) { return label >= 0; }))
    return labels;
  Neighbours neighbours(labels.size());
  for_each_link(network, [&](Vertex one, Vertex other, double value) {
    neighbours[one].emplace_back(other, value);
    neighbours[other].emplace_back(one, value);
  });
  const Sides& sides = network.sides();
  for (std::size_t side = 0; side < sides.fewest_groups(); ++side) {
    const auto is_own = [&](std::size_t vertex) { return sides.of(vertex) == side; };
    std::vector<int> reached(labels.size(), -1);
    int first = *std::max_element(labels.begin(), labels.end()) + 1;
    for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
      if (!is_own(vertex) || labels[vertex] < 0) continue;
      reached[vertex] = labels[vertex];
      first = std::min(first, labels[vertex]);
    }
    spread(neighbours, reached);
    for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
      if (is_own(vertex)) labels[vertex] = reached[vertex] < 0 ? first : reached[vertex];
    }
  }
  return labels;
}

}  // namespace uncertainsbm
