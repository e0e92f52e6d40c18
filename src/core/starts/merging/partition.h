#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_PARTITION_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_PARTITION_H

#include <array>
#include <cstddef>
#include <vector>

#include "core/model/block_prior.h"
#include "core/model/count_row.h"
#include "core/model/labels.h"
#include "core/model/sided_groups.h"
#include "core/network/adjacency.h"
#include "core/support/span.h"
#include "core/support/sparse_sums.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// The numbers of groups that are allowed.
struct GroupRange {
  std::size_t least;
  std::size_t most;
};

/// What a group, or a part of one, adds up to.
struct GroupSums {
  double size = 0.0;
  double strength = 0.0;
  double inside = 0.0;
};

/// Some vertices of one group, as a move would carry them.
struct Load {
  explicit Load(std::size_t groups) : towards(groups) {}

  Span<Vertex> vertices{};
  Group own = kNoGroup;
  GroupSums sums;
  SparseSums towards;  ///< Their weight to the other vertices of each group.
};

/// A hard partition with its block counts, under a block model that takes each weight for that
/// many edges. Moves and merges cost only the blocks that they touch. Threads may weigh them side
/// by side.
class HardPartition {
 public:
  /// Borrows `links`. The labels may have gaps. Given their `sides`, merges count only the pairs
  /// across, and take a group's twin along.
  HardPartition(const Adjacency& links, Labels labels, bool degree_corrected, Workers& workers,
                SidedGroups sides = {});

  /// The log probability of the weights and labels, up to a constant: minus their description
  /// length (Peixoto, Phys. Rev. E 95, 012317).
  [[nodiscard]] double evidence() const;

  /// Fits the prior to the groups as they now are.
  void learn_prior();

  [[nodiscard]] const BlockPrior& prior() const { return prior_; }
  [[nodiscard]] const Adjacency& links() const { return *links_; }
  /// The groups with members.
  [[nodiscard]] std::size_t k() const { return totals_.k; }
  /// All groups are below this.
  [[nodiscard]] Group label_limit() const { return static_cast<Group>(groups_.size()); }
  [[nodiscard]] Group label(Vertex vertex) const { return labels_[vertex]; }
  [[nodiscard]] const Labels& labels() const { return labels_; }
  [[nodiscard]] bool is_empty(Group group) const { return groups_[group].size == 0; }
  /// Whether the two may share members: in a bipartite network, a group keeps to one side.
  [[nodiscard]] bool can_join(Group one, Group other) const {
    return is_empty(one) || is_empty(other) || side_[one] == side_[other];
  }
  /// A group that is set apart joins only others that are, until this is called for it again.
  void set_apart(Group group) { side_[group] ^= 2U; }
  [[nodiscard]] double strength(Group group) const { return groups_[group].strength; }
  [[nodiscard]] const CountRow& row(Group group) const { return rows_[group]; }

  [[nodiscard]] double merge_gain(Group one, Group other) const;

  /// Nearly that, at the cost of the shorter of their rows.
  [[nodiscard]] double rough_merge_gain(Group one, Group other) const;

  /// How far the two have the same partners: the entropy of which of them an edge ends in, given
  /// the group of its other end, as a share of that without.
  [[nodiscard]] double relatedness(Group one, Group other) const;

  /// Leaves the labels as they were until relabel() is called.
  void merge(Group kept, Group absorbed);
  void relabel();

  /// Describes one vertex, or all of one of the `pieces`.
  void pick_up(Span<Vertex> vertices, const Labels* pieces, Load& load) const;

  /// The best of `targets` that gains evidence and leaves `least` groups, or else the load's own.
  /// It goes by rough gains.
  [[nodiscard]] Group best_target(const Load& load, Span<Group> targets, std::size_t least) const;

  /// What moving there gains, or 0 if that is not allowed.
  [[nodiscard]] double move_gain(const Load& load, Group target, std::size_t least) const;

  /// The load must have been picked up since the last change.
  void move(const Load& load, Group target);

  /// A group without members.
  Group spare_group();

 private:
  class Without;

  [[nodiscard]] bool can_leave(const Load& load, std::size_t least) const {
    return groups_[load.own].size > load.sums.size || k() > least;
  }
  [[nodiscard]] double term(const GroupSums& group) const;
  [[nodiscard]] double between(double edges, double size, Group other) const {
    return prior_.between(edges, size, groups_[other].size);
  }
  [[nodiscard]] double row_term(Group group, double size) const;
  [[nodiscard]] double inner_merge_gain(Group one, Group other) const;
  [[nodiscard]] double group_merge_gain(Group one, Group other) const;
  void update_elasticity(Group group);
  void merge_group(Group kept, Group absorbed);
  void add_to(Group group, double size, double strength);
  void add_between(Group one, Group other, double edges);
  void add_load(const Load& load, Group group, double sign);

  const Adjacency* links_;
  Labels labels_;
  bool degree_corrected_;
  SidedGroups sides_;
  std::vector<GroupSums> groups_;
  std::vector<Logged> sizes_;
  std::vector<std::size_t> side_;
  std::vector<CountRow> rows_;
  std::vector<Group> absorbed_by_;
  std::vector<double> terms_;       // The term() of each group.
  std::vector<double> elasticity_;  // The slope of each group's row_term() in its log size.
  // The slopes of the prior's shared term in the edges between groups, and in the square sizes.
  std::array<double, 2> shared_slopes_{};
  PartitionTotals totals_;
  BlockPrior prior_;
};

}  // namespace uncertainsbm

#endif
