#include "core/starts/merging/modularity.h"

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "core/support/sparse_sums.h"

namespace uncertainsbm {
namespace {

// Labels that change by the greatest gain in modularity.
class ModularityMoves {
 public:
  ModularityMoves(const std::vector<double>& strength, Labels labels, double resolution)
      : strength_(strength),
        repulsion_(resolution / std::accumulate(strength.begin(), strength.end(), 1e-300)),
        labels_(std::move(labels)),
        total_(strength.size()) {
    for (std::size_t vertex = 0; vertex < labels_.size(); ++vertex)
      total_[labels_[vertex]] += strength[vertex];
  }

  [[nodiscard]] const Labels& labels() const { return labels_; }

  // `towards` has the vertex's weight to each label. Returns whether its own changed.
  bool move(Vertex vertex, const SparseSums& towards) {
    const auto pull = [&](Group group) {
      return towards[group] - repulsion_ * strength_[vertex] * total_[group];
    };
    Group best = labels_[vertex];
    total_[best] -= strength_[vertex];
    double most = pull(best);
    for (const Group group : towards.keys()) {
      if (pull(group) <= most) continue;
      most = pull(group);
      best = group;
    }
    total_[best] += strength_[vertex];
    return std::exchange(labels_[vertex], best) != best;
  }

 private:
  const std::vector<double>& strength_;
  double repulsion_;
  Labels labels_;
  std::vector<double> total_;
};

Labels singletons(std::size_t count) {
  Labels labels(count);
  std::iota(labels.begin(), labels.end(), 0);
  return labels;
}

Labels split_by_side(Labels labels, const Sides& sides) {
  for (Vertex vertex = 0; sides.two() && vertex < labels.size(); ++vertex) {
    labels[vertex] = 2 * labels[vertex] + static_cast<Group>(sides.of(vertex));
  }
  return renumbered(std::move(labels));
}

// The groups of one level, as the vertices of the next. It reads like an Adjacency.
class Level {
 public:
  template <typename Graph>
  Level(const Graph& graph, const Labels& labels, Workers& workers)
      : links_(group_count(labels)), strength_(links_.size()) {
    const std::vector<std::vector<Vertex>> members = members_of(labels, links_.size());
    std::vector<SparseSums> scratch(static_cast<std::size_t>(workers.size()),
                                    SparseSums(links_.size()));
    workers.for_each_in_pieces(links_.size(), 4, [&](std::size_t own, std::size_t worker) {
      SparseSums& towards = scratch[worker];
      towards.clear();
      for (const Vertex member : members[own]) {
        strength_[own] += graph.strength()[member];
        for (const Link& link : graph.of(member))
          towards.add(labels[link.other], static_cast<double>(link.weight));
      }
      for (const Group other : towards.keys()) {
        if (other != own) links_[own].push_back({other, static_cast<float>(towards[other])});
      }
    });
  }

  [[nodiscard]] const std::vector<Link>& of(std::size_t vertex) const { return links_[vertex]; }
  [[nodiscard]] const std::vector<double>& strength() const { return strength_; }

 private:
  std::vector<std::vector<Link>> links_;
  std::vector<double> strength_;
};

// Sweeps until hardly any vertex moves.
template <typename Graph>
Labels settled(const Graph& graph, Labels labels, double resolution, Random& random,
               Workers& workers) {
  constexpr int kMostSweeps = 10;
  const std::size_t n = labels.size();
  ModularityMoves moves(graph.strength(), std::move(labels), resolution);
  SparseSums towards(n);
  const std::vector<Vertex> order = shuffled(n, random);
  std::size_t moved = n;
  for (int sweep = 0; 100 * moved > n && sweep < kMostSweeps; ++sweep) {
    moved = 0;
    for (const Vertex vertex : order) {
      if (vertex % 256 == 0) workers.checkpoint();
      towards.clear();
      for (const Link& link : graph.of(vertex))
        towards.add(moves.labels()[link.other], static_cast<double>(link.weight));
      moved += moves.move(vertex, towards) ? 1 : 0;
    }
  }
  return renumbered(moves.labels());
}

}  // namespace

Labels fine_partition(const Adjacency& links, const Labels& bounds, double resolution,
                      Random& random, Workers& workers) {
  // Without triangles, groups grow more slowly. On 30 + 30 planted groups, twice the sweeps left
  // 280 pieces rather than 709 and saved a third of the merging's time; more saved nothing.
  const std::size_t sweeps = 3 * links.sides().count();
  std::vector<std::vector<Vertex>> orders(group_count(bounds));
  for (const Vertex vertex : shuffled(bounds.size(), random)) {
    orders[bounds[vertex]].push_back(vertex);
  }
  ModularityMoves moves(links.strength(), singletons(bounds.size()), resolution);
  // No label crosses a bound, so each is a task of its own.
  std::vector<SparseSums> scratch(static_cast<std::size_t>(workers.size()),
                                  SparseSums(bounds.size()));
  workers.for_each(orders.size(), [&](std::size_t bound, int worker) {
    SparseSums& towards = scratch[static_cast<std::size_t>(worker)];
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
      for (const Vertex& vertex : orders[bound]) {
        if (&vertex != &orders[bound].back()) links.prefetch(*(&vertex + 1));
        if (vertex % 256 == 0) workers.checkpoint();
        towards.clear();
        for (const Link& link : links.of(vertex)) {
          if (bounds[link.other] != bound) continue;
          towards.add(moves.labels()[link.other], static_cast<double>(link.weight));
        }
        moves.move(vertex, towards);
      }
    }
  });
  return split_by_side(moves.labels(), links.sides());
}

Labels coarse_partition(const Adjacency& links, Labels labels, double resolution, Random& random,
                        Workers& workers) {
  constexpr int kMostRounds = 5;
  for (int round = 0; round < kMostRounds; ++round) {
    const std::size_t before = group_count(labels);
    for (Level level(links, labels, workers);;) {
      const Labels joined =
          settled(level, singletons(level.strength().size()), resolution, random, workers);
      if (group_count(joined) == joined.size()) break;
      for (Group& label : labels) label = joined[label];
      level = Level(level, joined, workers);
    }
    if (group_count(labels) == before) break;
    labels = settled(links, std::move(labels), resolution, random, workers);
  }
  return split_by_side(std::move(labels), links.sides());
}

}  // namespace uncertainsbm
