#include "core/network/adjacency.h"

#include <utility>

namespace uncertainsbm {

Adjacency::Adjacency(const Network& network, const double* weights, Workers& workers)
    : sides_(network.sides()),
      first_(network.vertex_count() + 1),
      links_(2 * network.pairs().size()),
      strength_(network.vertex_count()) {
  const std::vector<Pair>& pairs = network.pairs();
  EndSort ends(pairs, vertex_count(), workers);
  for (std::size_t vertex = 0; vertex < vertex_count(); ++vertex) {
    first_[vertex + 1] = first_[vertex] + ends.degree(vertex);
  }
  std::move(ends).place([&](std::size_t vertex) { return first_[vertex]; }, 1,
                        [&](std::size_t of_low, std::size_t of_high) {
                          __builtin_prefetch(&links_[of_low], 1);
                          __builtin_prefetch(&links_[of_high], 1);
                        },
                        [&](std::size_t pair, std::size_t of_low, std::size_t of_high) {
                          const auto weight = static_cast<float>(weights[pair]);
                          links_[of_low] = {pairs[pair].high, weight};
                          links_[of_high] = {pairs[pair].low, weight};
                        });
  workers.for_ranges(vertex_count(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      double sum = 0.0;
      for (const Link& link : of(vertex)) sum += static_cast<double>(link.weight);
      strength_[vertex] = sum;
    }
  });
}

void Adjacency::set_flows(const Network& network, const std::vector<double>& flows,
                          Workers& workers) {
  for_each_pair(network, workers, [&](std::size_t pair, std::size_t of_low, std::size_t of_high) {
    links_[of_low].weight = static_cast<float>(flows[pair]);
    links_[of_high].weight = -links_[of_low].weight;
  });
}

}  // namespace uncertainsbm
