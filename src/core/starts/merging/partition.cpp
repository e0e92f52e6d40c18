#include "core/starts/merging/partition.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/starts/merging/block_sum.h"
#include "core/support/entropy.h"

namespace uncertainsbm {
namespace {

// The blocks that two merging groups have with the others.
template <typename Rises>
class ThirdBlocks {
 public:
  ThirdBlocks(const BlockPrior& prior, double one_size, double other_size)
      : one_(prior.pseudo_edges(one_size)),
        other_(prior.pseudo_edges(other_size)),
        both_(prior.pseudo_edges(one_size + other_size)) {}

  void join(Logged size, double of_one, double of_other) {
    one_.add(size, of_one);
    other_.add(size, of_other);
    both_.add(size, of_one + of_other);
  }
  [[nodiscard]] double gain() { return both_.total() - one_.total() - other_.total(); }

 private:
  BlockSum<Rises> one_;
  BlockSum<Rises> other_;
  BlockSum<Rises> both_;
};

}  // namespace

HardPartition::HardPartition(const Adjacency& links, Labels labels, bool degree_corrected,
                             Workers& workers, SidedGroups sides)
    : links_(&links),
      labels_(std::move(labels)),
      degree_corrected_(degree_corrected),
      sides_(std::move(sides)),
      groups_(group_count(labels_)),
      sizes_(groups_.size()),
      side_(groups_.size()),
      rows_(groups_.size()),
      absorbed_by_(groups_.size(), kNoGroup) {
  const std::vector<std::vector<Vertex>> members = members_of(labels_, groups_.size());
  std::vector<SparseSums> scratch(static_cast<std::size_t>(workers.size()),
                                  SparseSums(groups_.size()));
  workers.for_each_in_pieces(groups_.size(), 4, [&](std::size_t own, std::size_t worker) {
    SparseSums& towards = scratch[worker];
    towards.clear();
    for (const Vertex vertex : members[own]) {
      for (const Link& link : links.of(vertex)) {
        towards.add(labels_[link.other], static_cast<double>(link.weight));
      }
    }
    groups_[own].inside = towards[static_cast<Group>(own)] / 2;
    rows_[own] = CountRow(towards.keys().size());
    for (const Group other : towards.keys()) {
      if (other != own) rows_[own].add(other, towards[other]);
    }
  });
  for (Vertex vertex = 0; vertex < labels_.size(); ++vertex) {
    side_[labels_[vertex]] = links.sides().of(vertex);
    add_to(labels_[vertex], 1, links.strength()[vertex]);
  }
  for (const CountRow& row : rows_) {
    row.for_each([&](Group /*other*/, double edges) { totals_.edges_between += edges / 2; });
  }
  totals_.vertices = static_cast<double>(labels_.size());
  learn_prior();
}

// What a group adds to the evidence by itself. Its edges' ends fall on its members evenly, or by
// propensities with a uniform prior.
double HardPartition::term(const GroupSums& group) const {
  if (group.size == 0) return 0.0;
  const double ends = degree_corrected_
                          ? log_gamma(group.size) - log_gamma(group.size + group.strength)
                          : -group.strength * log_whole(group.size);
  // An edge inside has two orders, and is no loop.
  const double orders = log_whole(2 * group.size) - log_whole(group.size - 1);
  return BlockPrior::group({group.inside, group.size}) + ends + group.inside * orders;
}

double HardPartition::row_term(Group group, double size) const {
  double sum = 0.0;
  rows_[group].for_each([&](Group other, double edges) { sum += between(edges, size, other); });
  return sum;
}

double HardPartition::evidence() const {
  double sum = prior_.shared(totals_);
  for (Group r = 0; r < label_limit(); ++r) {
    sum += terms_[r] + row_term(r, groups_[r].size) / 2;
  }
  return sum;
}

void HardPartition::learn_prior() {
  BlockCounts counts;
  for (Group r = 0; r < label_limit(); ++r) {
    if (!is_empty(r)) counts.inside.push_back({groups_[r].inside, groups_[r].size});
    rows_[r].for_each([&](Group s, double edges) {
      if (s > r) counts.between.push_back({edges, groups_[r].size * groups_[s].size});
    });
  }
  prior_ = BlockPrior(counts);
  elasticity_.resize(groups_.size());
  const auto [groups, vertices, squares, edges] = totals_;
  const double shared = prior_.shared(totals_);
  shared_slopes_ = {
      prior_.shared({groups, vertices, squares, edges + 1}) - shared,
      (shared - prior_.shared({groups, vertices, squares - vertices, edges})) / vertices};
  terms_.resize(groups_.size());
  for (Group r = 0; r < label_limit(); ++r) {
    terms_[r] = term(groups_[r]);
    update_elasticity(r);
  }
}

void HardPartition::update_elasticity(Group group) {
  elasticity_[group] = 0.0;
  rows_[group].for_each([&](Group other, double edges) {
    elasticity_[group] += prior_.elasticity({edges, groups_[group].size * groups_[other].size});
  });
}

double HardPartition::merge_gain(Group one, Group other) const {
  if (!sides_.tied()) return group_merge_gain(one, other);
  const auto left = static_cast<Group>(sides_.twin(one));
  const auto right = static_cast<Group>(sides_.twin(other));
  const double a = groups_[one].size;
  const double b = groups_[other].size;
  // Each of the two merges counts the labels, and half merges the four blocks that they share.
  double gain = group_merge_gain(one, other) + group_merge_gain(left, right) -
                log_gamma(a + b + 1) + log_gamma(a + 1) + log_gamma(b + 1);
  for (const auto& [p, q] : {std::pair(1, 0), {0, 1}, {1, 1}}) {
    for (const auto& [r, s] : {std::pair(1, 0), {0, 1}, {1, 1}}) {
      const double edges = p * (r * rows_[one][left] + s * rows_[one][right]) +
                           q * (r * rows_[other][left] + s * rows_[other][right]);
      gain +=
          (p * q == r * s ? 1 : -1) * prior_.between({edges, (p * a + q * b) * (r * a + s * b)});
    }
  }
  return gain;
}

// Of all but their blocks with third groups.
double HardPartition::inner_merge_gain(Group one, Group other) const {
  const GroupSums& a = groups_[one];
  const GroupSums& b = groups_[other];
  const double across = rows_[one][other];
  const GroupSums both{a.size + b.size, a.strength + b.strength, a.inside + b.inside + across};
  return term(both) - terms_[one] - terms_[other] - between(across, a.size, other) +
         prior_.shared({k() - 1, totals_.vertices,
                        totals_.square_sizes + (sides_.two() ? 0 : 2 * a.size * b.size),
                        totals_.edges_between - across}) -
         prior_.shared(totals_);
}

double HardPartition::rough_merge_gain(Group one, Group other) const {
  if (sides_.tied()) return merge_gain(one, other);
  if (rows_[one].size() > rows_[other].size()) std::swap(one, other);
  const double a = groups_[one].size;
  const double b = groups_[other].size;
  ThirdBlocks<RoughRises> blocks(prior_, a, b);
  // The blocks that only the longer row has just grow.
  double elasticity = elasticity_[other] - prior_.elasticity({rows_[one][other], a * b});
  rows_[one].for_each([&](Group third, double edges) {
    if (third == other) return;
    const double theirs = rows_[other][third];
    blocks.join(sizes_[third], edges, theirs);
    elasticity -= prior_.elasticity({theirs, b * sizes_[third].value});
  });
  return inner_merge_gain(one, other) + blocks.gain() +
         std::max(elasticity, 0.0) * (log_whole(a + b) - log_whole(b));
}

double HardPartition::group_merge_gain(Group one, Group other) const {
  ThirdBlocks<ExactRises> blocks(prior_, groups_[one].size, groups_[other].size);
  rows_[one].for_each([&](Group third, double edges) {
    if (third != other) blocks.join(sizes_[third], edges, rows_[other][third]);
  });
  rows_[other].for_each([&](Group third, double edges) {
    if (third != one && rows_[one][third] == 0) blocks.join(sizes_[third], 0, edges);
  });
  return inner_merge_gain(one, other) + blocks.gain();
}

double HardPartition::relatedness(Group one, Group other) const {
  if (rows_[one].size() > rows_[other].size()) std::swap(one, other);
  const double across = rows_[one][other];
  double shared = mixing_entropy(2 * groups_[one].inside, across) +
                  mixing_entropy(across, 2 * groups_[other].inside);
  rows_[one].for_each(
      [&](Group third, double edges) { shared += mixing_entropy(edges, rows_[other][third]); });
  return shared / (mixing_entropy(strength(one), strength(other)) + 1e-9);
}

void HardPartition::add_to(Group group, double size, double strength) {
  GroupSums& sums = groups_[group];
  totals_.k += is_empty(group) ? 1 : 0;
  totals_.square_sizes += size * (size + 2 * sums.size);
  sums.size += size;
  sums.strength += strength;
  sizes_[group] = {sums.size, log_whole(sums.size)};
  totals_.k -= is_empty(group) ? 1 : 0;
}

void HardPartition::add_between(Group one, Group other, double edges) {
  if (one == other) {
    groups_[one].inside += edges;
  } else {
    rows_[one].add(other, edges);
    rows_[other].add(one, edges);
    totals_.edges_between += edges;
  }
}

void HardPartition::merge(Group kept, Group absorbed) {
  merge_group(kept, absorbed);
  if (!sides_.tied()) return;
  merge_group(static_cast<Group>(sides_.twin(kept)), static_cast<Group>(sides_.twin(absorbed)));
}

void HardPartition::merge_group(Group kept, Group absorbed) {
  const GroupSums gone = groups_[absorbed];
  add_to(absorbed, -gone.size, -gone.strength);
  add_between(absorbed, absorbed, -gone.inside);
  add_to(kept, gone.size, gone.strength);
  add_between(kept, kept, gone.inside);
  std::exchange(rows_[absorbed], {}).for_each([&](Group third, double edges) {
    rows_[third].add(absorbed, -rows_[third][absorbed]);
    totals_.edges_between -= edges;
    add_between(kept, third, edges);
  });
  absorbed_by_[absorbed] = kept;
  terms_[absorbed] = 0.0;
  terms_[kept] = term(groups_[kept]);
  update_elasticity(kept);
}

void HardPartition::relabel() {
  for (Group& label : labels_) {
    while (absorbed_by_[label] != kNoGroup) label = absorbed_by_[label];
  }
  std::fill(absorbed_by_.begin(), absorbed_by_.end(), kNoGroup);
}

Group HardPartition::spare_group() {
  if (!is_empty(label_limit() - 1)) {
    groups_.emplace_back();
    sizes_.emplace_back();
    side_.emplace_back();
    rows_.emplace_back();
    absorbed_by_.push_back(kNoGroup);
    terms_.push_back(0.0);
    elasticity_.push_back(0.0);
  }
  return label_limit() - 1;
}

}  // namespace uncertainsbm
