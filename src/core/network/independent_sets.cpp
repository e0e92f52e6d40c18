#include "core/network/independent_sets.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace uncertainsbm {
namespace {

std::vector<std::size_t> colours_of(const Adjacency& links) {
  const std::size_t n = links.vertex_count();
  std::vector<std::size_t> colour(n);
  std::vector<std::size_t> barred_for(n + 1, n);
  for (std::size_t vertex = 0; vertex < n; ++vertex) {
    if (links.sides().two()) {
      colour[vertex] = links.sides().of(vertex);
      continue;
    }
    for (const Link& link : links.of(vertex)) {
      if (link.other < vertex) barred_for[colour[link.other]] = vertex;
    }
    while (barred_for[colour[vertex]] == vertex) ++colour[vertex];
  }
  return colour;
}

}  // namespace

std::vector<std::vector<Vertex>> independent_sets(const Adjacency& links, std::size_t most) {
  const std::vector<std::size_t> colour = colours_of(links);
  std::vector<Vertex> order(colour.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Vertex a, Vertex b) {
    return std::pair(colour[a], links.of(b).size()) < std::pair(colour[b], links.of(a).size());
  });
  std::vector<std::vector<Vertex>> sets;
  for (const Vertex vertex : order) {
    if (sets.empty() || sets.back().size() == most || colour[sets.back()[0]] != colour[vertex]) {
      sets.emplace_back();
    }
    sets.back().push_back(vertex);
  }
  return sets;
}

}  // namespace uncertainsbm
