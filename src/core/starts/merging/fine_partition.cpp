#include "core/starts/merging/fine_partition.h"

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "core/starts/merging/choices.h"
#include "core/support/sparse_sums.h"

namespace uncertainsbm {

Labels fine_partition(const Adjacency& links, const Labels& bounds, double resolution,
                      Random& random, Workers& workers) {
  // Without triangles, groups grow more slowly. On 30 + 30 planted groups, twice the sweeps left
  // 280 pieces rather than 709 and saved a third of the merging's time; more saved nothing.
  const std::size_t sweeps = 3 * links.sides().count();
  const std::vector<double>& strength = links.strength();
  const double repulsion = resolution / std::accumulate(strength.begin(), strength.end(), 1e-300);
  std::vector<std::vector<Vertex>> orders(group_count(bounds));
  for (const Vertex vertex : shuffled_vertices(bounds.size(), random)) {
    orders[bounds[vertex]].push_back(vertex);
  }
  Labels labels(bounds.size());
  std::iota(labels.begin(), labels.end(), 0);
  std::vector<double> total = strength;
  const auto move = [&](Vertex vertex, SparseSums& towards) {
    towards.clear();
    for (const Link& link : links.of(vertex)) {
      if (bounds[link.other] != bounds[vertex]) continue;
      towards.add(labels[link.other], static_cast<double>(link.weight));
    }
    const auto pull = [&](Group group) {
      return towards[group] - repulsion * strength[vertex] * total[group];
    };
    Group own = labels[vertex];
    total[own] -= strength[vertex];
    double most = pull(own);
    for (const Group group : towards.keys()) {
      if (pull(group) <= most) continue;
      most = pull(group);
      own = group;
    }
    total[labels[vertex] = own] += strength[vertex];
  };
  // No label crosses a bound, so each is a task of its own.
  std::vector<SparseSums> scratch(static_cast<std::size_t>(workers.size()),
                                  SparseSums(bounds.size()));
  workers.for_each(orders.size(), [&](std::size_t bound, int worker) {
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
      for (const Vertex vertex : orders[bound]) {
        if (vertex % 256 == 0) workers.checkpoint();
        move(vertex, scratch[static_cast<std::size_t>(worker)]);
      }
    }
  });
  for (Vertex vertex = 0; links.sides().two() && vertex < labels.size(); ++vertex) {
    labels[vertex] = 2 * labels[vertex] + static_cast<Group>(links.sides().of(vertex));
  }
  return renumbered(std::move(labels));
}

}  // namespace uncertainsbm
