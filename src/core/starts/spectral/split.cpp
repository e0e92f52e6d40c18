#include "core/starts/spectral/split.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "core/starts/spectral/spectral.h"

namespace uncertainsbm {
namespace {

// One group as a network of its own, and the split found in it. If the whole has two sides, so has
// this: the members, and their partners.
struct Part {
  void split(const Problem& whole, Random random) {
    const bool two_sides = whole.sides().two();
    std::vector<std::uint8_t> side(members.size(), 0);
    if (two_sides) number_partners(whole.network.vertex_count(), side);
    EdgeList edges;
    edges.kind = two_sides ? Kind::kBipartite : Kind::kUndirected;
    edges.side = side.data();
    edges.vertex_count = side.size();
    edges.edge_count = scores.size();
    edges.from = std::as_const(from).data();
    edges.to = std::as_const(to).data();
    edges.probability = scores.data();
    if (members.size() < (two_sides ? 2U : 4U) || scores.empty()) return;
    const Network network(edges, {}, whole.workers);
    if (!(network.density() > 0 && network.density() < 1)) return;
    const Embedding embedding = embed(Problem({network}, whole.options, whole.workers), 1, random);
    clarity = std::abs(embedding.values[0]) / embedding.bulk_edge;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (embedding.vectors[i][0] > 0) leavers.push_back(members[i]);
    }
  }

  void number_partners(std::size_t vertex_count, std::vector<std::uint8_t>& side) {
    std::vector<std::int32_t> place(vertex_count, -1);
    for (std::int32_t& partner : to) {
      std::int32_t& at = place[static_cast<std::size_t>(partner)];
      if (at < 0) {
        at = static_cast<std::int32_t>(side.size());
        side.push_back(1);
      }
      partner = at;
    }
  }

  std::vector<Vertex> members;
  std::vector<std::int32_t> from;
  std::vector<std::int32_t> to;
  std::vector<double> scores;
  std::vector<Vertex> leavers;
  double clarity = 0.0;
};

}  // namespace

std::vector<std::vector<Vertex>> rank_splits(const Problem& problem, const Labels& labels,
                                             std::size_t k, const Random& random) {
  std::vector<Part> parts(k);
  std::vector<Vertex> rank(labels.size());
  for (Vertex vertex = 0; vertex < labels.size(); ++vertex) {
    std::vector<Vertex>& members = parts[labels[vertex]].members;
    rank[vertex] = static_cast<Vertex>(members.size());
    members.push_back(vertex);
  }
  const Network& network = problem.network;
  for (std::size_t pair = 0; pair < network.pairs().size(); ++pair) {
    const auto add = [&](std::size_t member, Vertex partner) {
      Part& part = parts[labels[member]];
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
  problem.workers.for_each(
      k, [&](std::size_t r, int /*worker*/) { parts[r].split(problem, random.stream(r)); });
  std::stable_sort(parts.begin(), parts.end(),
                   [](const Part& a, const Part& b) { return a.clarity > b.clarity; });
  std::vector<std::vector<Vertex>> splits;
  for (Part& part : parts) {
    if (!part.leavers.empty()) splits.push_back(std::move(part.leavers));
  }
  return splits;
}

}  // namespace uncertainsbm
