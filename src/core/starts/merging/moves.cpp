#include "core/starts/merging/moves.h"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/model/labels.h"
#include "core/starts/merging/choices.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// Moves sets of vertices to the groups that they link to most, or to that of a vertex two steps
// away, which may connect like them without touching them. Each thread has its own.
class Mover {
 public:
  Mover(HardPartition& partition, const Labels* pieces, GroupRange range)
      : partition_(partition),
        pieces_(pieces),
        range_(range),
        load_(partition.label_limit() + (pieces != nullptr ? pieces->size() + 1 : 0)) {}

  // Changes nothing. Returns kNoGroup if they had best stay.
  Group best_target(Span<Vertex> vertices, Group spare, Random random) {
    partition_.pick_up(vertices, pieces_, load_);
    const Group own = load_.own;
    for (const Group group : load_.towards.keys()) {
      if (group != own) ranked_.emplace_back(load_.towards[group], group);
    }
    take_best(ranked_, tuning::kNearGroups - 1, targets_);
    const Vertex member = vertices.begin()[random.below(vertices.size())];
    // Across two sides, the groups that it links to are closed to it.
    const std::size_t walks = 1 + (partition_.links().sides().two() ? tuning::kNearGroups : 0);
    for (std::size_t walk = 0; walk < walks; ++walk) {
      offer(partition_.label(neighbour_of(neighbour_of(member, random), random)), own, targets_);
    }
    offer(group_of_any_vertex(partition_, random), own, targets_);
    if (spare != kNoGroup && partition_.k() < range_.most) offer(spare, own, targets_);
    if (vertices.size() == 1) drop_hopeless_targets();
    const Span<Group> targets{targets_.data(), targets_.data() + targets_.size()};
    const Group best = partition_.best_target(load_, targets, range_.least);
    return best == own ? kNoGroup : best;
  }

  // Makes the move if it still gains, and returns that gain.
  double move(Span<Vertex> vertices, Group target) {
    if (partition_.is_empty(target) && partition_.k() >= range_.most) return 0.0;
    partition_.pick_up(vertices, pieces_, load_);
    const double gain = partition_.move_gain(load_, target, range_.least);
    if (gain > 0) partition_.move(load_, target);
    return gain;
  }

 private:
  // A vertex with several links in its group has no use for one that it links to far less.
  void drop_hopeless_targets() {
    const double inside = load_.towards[load_.own];
    if (inside < std::max(tuning::kAnchoringEdges, tuning::kRivalShare * load_.sums.strength))
      return;
    const auto is_hopeless = [&](Group target) {
      const double links = load_.towards[target];
      return links < tuning::kRivalShare * inside &&
             links * partition_.strength(load_.own) <= inside * partition_.strength(target);
    };
    targets_.erase(std::remove_if(targets_.begin(), targets_.end(), is_hopeless), targets_.end());
  }

  Vertex neighbour_of(Vertex vertex, Random& random) const {
    const Adjacency::Links links = partition_.links().of(vertex);
    return links.size() == 0 ? vertex : links.begin()[random.below(links.size())].other;
  }

  HardPartition& partition_;
  const Labels* pieces_;
  GroupRange range_;
  Load load_;
  Ranked ranked_;
  std::vector<Group> targets_;
};

// Most sets stay where they are. So all threads weigh a batch against the partition as it stands,
// and the few moves are then made in turn.
double move_in_batches(HardPartition& partition, const std::vector<Span<Vertex>>& sets,
                       const Labels* pieces, GroupRange range, Random& random, Workers& workers) {
  const Random draws(random.bits());
  std::vector<Mover> movers(static_cast<std::size_t>(workers.size()),
                            Mover(partition, pieces, range));
  std::vector<Group> targets(tuning::batch_size(sets.size()));
  double gain = 0.0;
  for (std::size_t first = 0; first < sets.size(); first += targets.size()) {
    const std::size_t count = std::min(targets.size(), sets.size() - first);
    const Group spare = pieces != nullptr ? partition.spare_group() : kNoGroup;
    workers.for_each_in_pieces(count, 4, [&](std::size_t i, std::size_t worker) {
      if (i + 1 < count) partition.links().prefetch(sets[first + i + 1][0]);
      targets[i] = movers[worker].best_target(sets[first + i], spare, draws.stream(first + i));
    });
    for (std::size_t i = 0; i < count; ++i) {
      if (targets[i] == kNoGroup) continue;
      const bool founds_group = targets[i] == spare;
      gain += movers[0].move(sets[first + i], founds_group ? partition.spare_group() : targets[i]);
    }
  }
  return gain;
}

}  // namespace

double move_vertices(HardPartition& partition, GroupRange range, Random& random, Workers& workers) {
  const std::vector<Vertex> order = shuffled(partition.links().vertex_count(), random);
  std::vector<Span<Vertex>> sets;
  sets.reserve(order.size());
  for (const Vertex& vertex : order) sets.push_back({&vertex, &vertex + 1});
  return move_in_batches(partition, sets, nullptr, range, random, workers);
}

double move_pieces(HardPartition& partition, const Labels& pieces, GroupRange range, Random& random,
                   Workers& workers) {
  const std::vector<std::vector<Vertex>> members = members_of(pieces, group_count(pieces));
  std::vector<Span<Vertex>> sets;
  for (const Vertex piece : shuffled(members.size(), random)) {
    const std::vector<Vertex>& set = members[piece];
    if (set.size() > 1) sets.push_back({set.data(), set.data() + set.size()});
  }
  return move_in_batches(partition, sets, &pieces, range, random, workers);
}

}  // namespace uncertainsbm
