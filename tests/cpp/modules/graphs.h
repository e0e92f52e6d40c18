#ifndef UNCERTAINSBM_TESTS_MODULES_GRAPHS_H
#define UNCERTAINSBM_TESTS_MODULES_GRAPHS_H

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "core/modules/blocks.h"
#include "core/modules/modules.h"
#include "core/network/network.h"

namespace uncertainsbm::modules_test {

inline VertexSet vertex_range(Vertex first, std::size_t count) {
  VertexSet vertices(count);
  std::iota(vertices.begin(), vertices.end(), first);
  return vertices;
}

struct Graph {
  std::size_t vertex_count = 0;
  std::vector<std::int32_t> ends = {};
  std::vector<double> scores = {};
  double unlisted = 0.0;
  Noise noise = Noise::kLearned;

  void add(Vertex one, Vertex other, double score) {
    ends.push_back(static_cast<std::int32_t>(one));
    ends.push_back(static_cast<std::int32_t>(other));
    scores.push_back(score);
  }

  void add_clique(const VertexSet& members, double score) {
    for (const Vertex one : members) {
      for (const Vertex other : members) {
        if (one < other) add(one, other, score);
      }
    }
  }

  /// Adds `count` cliques on new vertices.
  void add_cliques(int count, std::size_t size, double score) {
    for (int clique = 0; clique < count; ++clique) {
      add_clique(vertex_range(static_cast<Vertex>(vertex_count), size), score);
      vertex_count += size;
    }
  }

  /// The network borrows from this graph.
  [[nodiscard]] Network network(Workers& workers) const {
    EdgeList edges;
    edges.vertex_count = vertex_count;
    edges.edge_count = scores.size();
    edges.from = ends.data();
    edges.to = ends.empty() ? ends.data() : ends.data() + 1;
    edges.stride = 2;
    edges.probability = scores.data();
    return {edges, {Duplicates::kError, unlisted}, workers};
  }

  [[nodiscard]] Modules modules(std::uint64_t seed = 1, int threads = 1) const {
    Workers workers(threads);
    return find_modules(network(workers), seed, workers, {{{noise, {}}, {}}, {}});
  }
};

}  // namespace uncertainsbm::modules_test

#endif
