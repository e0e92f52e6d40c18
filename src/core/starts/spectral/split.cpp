#include "core/starts/spectral/split.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/starts/spectral/spectral.h"

namespace uncertainsbm {

std::optional<Network> GroupNetwork::network(const Problem& whole) const {
  const bool two_sides = whole.sides().two();
  if (members.size() < (two_sides ? 2U : 4U) || scores.empty()) return std::nullopt;
  std::vector<std::uint8_t> side(members.size(), 0);
  std::vector<std::int32_t> partners = to;
  std::vector<std::int32_t> place(two_sides ? whole.network.vertex_count() : 0, -1);
  for (std::size_t i = 0; two_sides && i < to.size(); ++i) {
    std::int32_t& at = place[static_cast<std::size_t>(to[i])];
    if (at < 0) {
      at = static_cast<std::int32_t>(side.size());
      side.push_back(1);
    }
    partners[i] = at;
  }
  EdgeList edges;
  edges.kind = two_sides ? Kind::kBipartite : Kind::kUndirected;
  edges.side = side.data();
  edges.vertex_count = side.size();
  edges.edge_count = scores.size();
  edges.from = from.data();
  edges.to = std::as_const(partners).data();
  edges.probability = scores.data();
  Network own(edges, {Duplicates::kError, whole.network.unlisted()}, whole.workers);
  if (!(own.density() > 0 && own.density() < 1)) return std::nullopt;
  return own;
}

std::vector<GroupNetwork> group_networks(const Problem& problem, const Labels& labels,
                                         std::size_t k) {
  std::vector<GroupNetwork> parts(k);
  std::vector<Vertex> rank(labels.size());
  for (Vertex vertex = 0; vertex < labels.size(); ++vertex) {
    std::vector<Vertex>& members = parts[labels[vertex]].members;
    rank[vertex] = static_cast<Vertex>(members.size());
    members.push_back(vertex);
  }
  const Network& network = problem.network;
  for (std::size_t pair = 0; pair < network.pairs().size(); ++pair) {
    const auto add = [&](std::size_t member, Vertex partner) {
      GroupNetwork& part = parts[labels[member]];
      part.from.push_back(static_cast<std::int32_t>(rank[member]));
      part.to.push_back(static_cast<std::int32_t>(partner));
      part.scores.push_back(network.probabilities()[pair]);
    };
    const Pair ends = network.pairs()[pair];
    if (problem.sides().two()) {
      add(ends.low, ends.high);
      add(problem.sides().graph_vertex(ends.high), ends.low);
    } else if (labels[ends.low] == labels[ends.high]) {
      add(ends.low, rank[ends.high]);
    }
  }
  return parts;
}

std::vector<std::vector<Vertex>> rank_splits(const Problem& problem, const Labels& labels,
                                             std::size_t k, const Random& random,
                                             double least_clarity) {
  const std::vector<GroupNetwork> parts = group_networks(problem, labels, k);
  std::vector<std::pair<double, std::vector<Vertex>>> halves(k);
  problem.workers.for_each(k, [&](std::size_t r, int /*worker*/) {
    const std::optional<Network> network = parts[r].network(problem);
    if (!network) return;
    const Embedding embedding =
        embed(Problem({*network}, problem.options, problem.workers), 1, random.stream(r));
    halves[r].first = std::abs(embedding.values[0]) / embedding.bulk_edge;
    for (std::size_t i = 0; i < parts[r].members.size(); ++i) {
      if (embedding.vectors[i][0] > 0) halves[r].second.push_back(parts[r].members[i]);
    }
  });
  std::stable_sort(halves.begin(), halves.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  std::vector<std::vector<Vertex>> splits;
  for (auto& [clarity, leavers] : halves) {
    if (!leavers.empty() && !(clarity < least_clarity)) splits.push_back(std::move(leavers));
  }
  return splits;
}

}  // namespace uncertainsbm
