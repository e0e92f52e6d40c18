// How a HardPartition weighs and makes the move of some vertices.
#include <algorithm>
#include <cmath>

#include "core/starts/merging/block_sum.h"
#include "core/starts/merging/partition.h"

namespace uncertainsbm {
namespace {

constexpr double kLeastGain = 1e-5;  // Rounding must not move a vertex to and fro.

}  // namespace

// The partition as it would be with the load in no group.
class HardPartition::Without {
 public:
  Without(const HardPartition& partition, const Load& load)
      : partition_(partition),
        load_(load),
        rest_(partition.groups_[load.own]),
        totals_(partition.totals_) {
    totals_.square_sizes += load.sums.size * (load.sums.size - 2 * rest_.size);
    rest_ = {rest_.size - load.sums.size, rest_.strength - load.sums.strength,
             rest_.inside - load.sums.inside - load.towards[load.own]};
    rest_size_ = {rest_.size, log_whole(rest_.size)};
    totals_.k -= rest_.size == 0 ? 1 : 0;
    totals_.edges_between -= leaving(load.own);
  }

  // Up to a term that all groups share.
  template <typename Rises>
  [[nodiscard]] double joining_gain(Group group) const {
    const GroupSums& before = sums(group);
    const GroupSums after{before.size + load_.sums.size, before.strength + load_.sums.strength,
                          before.inside + load_.sums.inside + load_.towards[group]};
    const BlockPrior& prior = partition_.prior_;
    double gain = (group == load_.own ? partition_.terms_[group] - partition_.term(before)
                                      : partition_.term(after) - partition_.terms_[group]) +
                  shared_term(group, before.size, after.size);
    // A larger group has a larger prior in all its blocks. One vertex changes that too little to be
    // worth going through them.
    const CountRow& row = partition_.rows_[group];
    BlockSum<Rises> blocks(prior.pseudo_edges(after.size));
    if (load_.sums.size == 1 && before.size > 0) {
      gain += partition_.elasticity_[group] * (log_whole(after.size) - log_whole(before.size));
    } else {
      BlockSum<Rises> smaller(prior.pseudo_edges(before.size));
      row.for_each([&](Group other, double count) {
        const double edges = left_of(count, group, other);
        blocks.add(size_of(other), edges);
        smaller.add(size_of(other), edges);
      });
      gain -= smaller.total();
    }
    for (const Group other : load_.towards.keys()) {
      const double more = load_.towards[other] * static_cast<double>(other != group);
      blocks.add(size_of(other), more, left_of(row[other], group, other));
    }
    return gain + blocks.total();
  }

 private:
  // Up to a constant. A lone vertex is mostly too small a share of the totals to bend it.
  [[nodiscard]] double shared_term(Group group, double size, double new_size) const {
    const double squares = new_size * new_size - size * size;
    if (load_.sums.size == 1 && rest_.size > 0 &&
        totals_.edges_between > 100 * (load_.sums.strength + 1)) {
      return partition_.shared_slopes_[0] * leaving(group) + partition_.shared_slopes_[1] * squares;
    }
    return partition_.prior_.shared({totals_.k + (size == 0 ? 1 : 0), totals_.vertices,
                                     totals_.square_sizes + squares,
                                     totals_.edges_between + leaving(group)});
  }

  [[nodiscard]] const GroupSums& sums(Group group) const {
    return group == load_.own ? rest_ : partition_.groups_[group];
  }

  [[nodiscard]] const Logged& size_of(Group group) const {
    return group == load_.own ? rest_size_ : partition_.sizes_[group];
  }

  // The load's weight that would leave this group.
  [[nodiscard]] double leaving(Group group) const {
    return load_.sums.strength - 2 * load_.sums.inside - load_.towards[group];
  }

  // What is left of the edges between two groups. Rounding must leave none to an empty one.
  [[nodiscard]] double left_of(double edges, Group one, Group other) const {
    if (one != load_.own && other != load_.own) return edges;
    return rest_.size == 0 ? 0.0
                           : std::max(edges - load_.towards[one == load_.own ? other : one], 0.0);
  }

  const HardPartition& partition_;
  const Load& load_;
  GroupSums rest_;
  Logged rest_size_;
  PartitionTotals totals_;
};

void HardPartition::pick_up(Span<Vertex> vertices, const Labels* pieces, Load& load) const {
  load.vertices = vertices;
  load.own = labels_[*vertices.begin()];
  load.sums = {static_cast<double>(vertices.size()), 0.0, 0.0};
  load.towards.clear();
  for (const Vertex vertex : vertices) {
    load.sums.strength += links_->strength()[vertex];
    for (const Link& link : links_->of(vertex)) {
      if (pieces != nullptr && (*pieces)[link.other] == (*pieces)[vertex]) {
        load.sums.inside += static_cast<double>(link.weight) / 2;
      } else {
        load.towards.add(labels_[link.other], static_cast<double>(link.weight));
      }
    }
  }
}

Group HardPartition::best_target(const Load& load, Span<Group> targets, std::size_t least) const {
  Group best = load.own;
  if (targets.size() == 0 || !can_leave(load, least)) return best;
  const Without without(*this, load);
  double most = without.joining_gain<RoughRises>(load.own);
  for (const Group target : targets) {
    if (!can_join(load.own, target)) continue;
    const double gain = without.joining_gain<RoughRises>(target);
    if (gain <= most + kLeastGain) continue;
    best = target;
    most = gain;
  }
  return best;
}

double HardPartition::move_gain(const Load& load, Group target, std::size_t least) const {
  if (target == load.own || !can_leave(load, least) || !can_join(load.own, target)) return 0.0;
  const Without without(*this, load);
  const double gain =
      without.joining_gain<ExactRises>(target) - without.joining_gain<ExactRises>(load.own);
  return gain > kLeastGain ? gain : 0.0;
}

void HardPartition::add_load(const Load& load, Group group, double sign) {
  add_to(group, sign * load.sums.size, sign * load.sums.strength);
  add_between(group, group, sign * load.sums.inside);
  for (const Group other : load.towards.keys())
    add_between(group, other, sign * load.towards[other]);
  terms_[group] = term(groups_[group]);
}

void HardPartition::move(const Load& load, Group target) {
  side_[target] = side_[load.own];
  add_load(load, load.own, -1);
  add_load(load, target, 1);
  for (const Vertex vertex : load.vertices) labels_[vertex] = target;
}

}  // namespace uncertainsbm
