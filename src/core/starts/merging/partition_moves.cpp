// How a HardPartition weighs and makes the move of some vertices.
#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "core/starts/merging/partition.h"

namespace uncertainsbm {
namespace {

// A sum of weights times logarithms, which it takes several at a time. They are most of the cost of
// a move in a dense network.
class LogSum {
 public:
  void add(double weight, double value) {
    weights_[count_] = static_cast<float>(weight);
    values_[count_] = static_cast<float>(value);
    if (++count_ == kHeld) total();
  }

  double total() {
    total_ += static_cast<double>((weights_.head(count_) * values_.head(count_).log()).sum());
    count_ = 0;
    return total_;
  }

 private:
  static constexpr int kHeld = 64;
  Eigen::Array<float, kHeld, 1> weights_;
  Eigen::Array<float, kHeld, 1> values_;
  Eigen::Index count_ = 0;
  double total_ = 0.0;
};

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
    totals_.k -= rest_.size == 0 ? 1 : 0;
    totals_.edges_between -= leaving(load.own);
  }

  // Up to a term that all groups share.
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
    if (load_.sums.size == 1 && before.size > 0) {
      gain += partition_.elasticity_[group] * (log_whole(after.size) - log_whole(before.size));
    } else {
      row.for_each([&](Group other, double count) {
        const double edges = left_of(count, group, other);
        gain += prior.between(edges, after.size, sums(other).size) -
                prior.between(edges, before.size, sums(other).size);
      });
    }
    LogSum logs;
    for (const Group other : load_.towards.keys()) {
      if (other == group) continue;
      const double edges = left_of(row[other], group, other);
      const double more = load_.towards[other];
      const double pseudo = prior.pseudo_edges(after.size * sums(other).size);
      if (edges <= 1) {
        logs.add(std::min(more, 1 - edges), pseudo);
        gain += BlockPrior::past_first_edge(pseudo, edges + more);
      } else if (pseudo + edges > 8 * std::max(more, 1.0)) {
        // Most additions are a small share of their block, whose edges then all gain the same.
        logs.add(more, pseudo + edges + (more - 1) / 2);
      } else {
        gain += log_gamma(pseudo + edges + more) - log_gamma(pseudo + edges);
      }
    }
    return gain + logs.total();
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

Move HardPartition::best_move(const Load& load, Span<Group> targets, std::size_t least) const {
  Move best{load.own, 0.0};
  if (targets.size() == 0 || (groups_[load.own].size == load.sums.size && k() <= least))
    return best;
  const Without without(*this, load);
  const double staying = without.joining_gain(load.own);
  for (const Group target : targets) {
    if (!can_join(load.own, target)) continue;
    const double gain = without.joining_gain(target) - staying;
    if (gain > best.gain + 1e-5) best = {target, gain};
  }
  return best;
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
