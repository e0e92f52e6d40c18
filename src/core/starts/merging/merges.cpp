#include "core/starts/merging/merges.h"

#include <limits>
#include <queue>
#include <tuple>
#include <utility>

#include "core/starts/merging/choices.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// A neighbouring group, drawn by its share of the edges, and from a long row among some of them;
// the group itself if there is none.
Group step_from(const HardPartition& partition, Group group, Random& random) {
  constexpr std::size_t kMostCells = 48;
  const Span<CountRow::Cell> cells = partition.row(group).cells();
  const std::size_t stride = cells.size() / kMostCells + 1;
  const std::size_t first = random.below(stride);
  double total = 0.0;
  for (std::size_t at = first; at < cells.size(); at += stride) total += cells[at].count;
  double left = random.uniform() * total;
  for (std::size_t at = first; at < cells.size(); at += stride) {
    left -= cells[at].count;
    if (left < 0) return cells[at].group;
  }
  return group;
}

// Its closest neighbours; groups two steps away, which may connect alike without touching; and
// two at random, so that components can merge too.
std::vector<Group> likely_partners(const HardPartition& partition, Group own, Random& random) {
  Ranked ranked;
  ranked.reserve(partition.row(own).size());
  partition.row(own).for_each([&](Group other, double count) {
    ranked.emplace_back(count / (partition.strength(own) + partition.strength(other)), other);
  });
  std::vector<Group> partners;
  partners.reserve(2 * tuning::kNearGroups + 2);
  take_best(ranked, tuning::kNearGroups, partners);
  for (std::size_t draw = 0; draw < tuning::kNearGroups; ++draw) {
    offer(step_from(partition, step_from(partition, own, random), random), own, partners);
  }
  Group any = own;
  while (any == own || partition.is_empty(any)) {
    any = static_cast<Group>(random.below(partition.label_limit()));
  }
  offer(any, own, partners);
  const Group large = group_of_any_vertex(partition, random);
  if (!partition.is_empty(large)) offer(large, own, partners);
  return partners;
}

Merge weighed(const HardPartition& partition, Group kept, Group absorbed, double gain,
              MergeOrder order) {
  if (order == MergeOrder::kEvidence || gain >= 0) return {kept, absorbed, gain};
  return {kept, absorbed, gain,
          gain / (tuning::kLeastRelatedness + partition.relatedness(kept, absorbed))};
}

Merge best_merge(const HardPartition& partition, Group own, Random* random, MergeOrder order) {
  Merge best{own, own, std::numeric_limits<double>::lowest()};
  const bool samples = random != nullptr && partition.k() > 4 * tuning::kNearGroups;
  const auto weigh = [&](Group other) {
    if (!partition.can_join(own, other)) return;
    const double gain =
        samples ? partition.rough_merge_gain(own, other) : partition.merge_gain(own, other);
    const Merge merge = weighed(partition, other, own, gain, order);
    if (merge.worth > best.worth) best = merge;
  };
  if (samples) {
    // A merge costs as much to weigh as both rows. If all weighed a hub's, time would be quadratic.
    const std::size_t longest = 2 * partition.row(own).size() + tuning::kLongRow;
    for (const Group other : likely_partners(partition, own, *random)) {
      if (partition.row(other).size() <= longest) weigh(other);
    }
    if (best.kept != own)
      best = weighed(partition, best.kept, own, partition.merge_gain(own, best.kept), order);
  } else {
    for (Group other = 0; other < partition.label_limit(); ++other) {
      if (other != own && !partition.is_empty(other)) weigh(other);
    }
  }
  return best;
}

// For each group. One that has no partner, or no members, gets itself.
std::vector<Merge> best_merges(const HardPartition& partition, Random* random, MergeOrder order,
                               Workers& workers) {
  const Random draws(random != nullptr ? random->bits() : 0);
  std::vector<Merge> best(partition.label_limit());
  workers.for_each_in_pieces(best.size(), 4, [&](std::size_t index, std::size_t /*worker*/) {
    const auto own = static_cast<Group>(index);
    Random stream = draws.stream(own);
    best[own] = partition.is_empty(own)
                    ? Merge{own, own, 0.0}
                    : best_merge(partition, own, random != nullptr ? &stream : nullptr, order);
  });
  return best;
}

}  // namespace

std::vector<Merge> merge_groups(HardPartition& partition, GroupRange range, Random* random,
                                Workers& workers, MergeOrder order) {
  const auto is_worse = [](const Merge& a, const Merge& b) {
    return std::tie(a.worth, a.absorbed) < std::tie(b.worth, b.absorbed);
  };
  std::priority_queue<Merge, std::vector<Merge>, decltype(is_worse)> queue(is_worse);
  const auto propose = [&](Group own) {
    workers.checkpoint();
    if (partition.k() <= range.least || partition.is_empty(own)) return;
    const Merge best = best_merge(partition, own, random, order);
    if (best.kept != own) queue.push(best);
  };
  if (partition.k() > range.least) {
    for (const Merge& best : best_merges(partition, random, order, workers)) {
      if (best.kept != best.absorbed) queue.push(best);
    }
  }

  std::vector<Merge> merges;
  while (partition.k() > range.least && !queue.empty()) {
    Merge next = queue.top();
    queue.pop();
    if (partition.is_empty(next.kept) || partition.is_empty(next.absorbed)) {
      propose(next.absorbed);
      continue;
    }
    // Other merges change a gain a little. A loss of more than one unit sends it back in line.
    const double promised = next.worth;
    next = weighed(partition, next.kept, next.absorbed,
                   partition.merge_gain(next.absorbed, next.kept), order);
    if (next.worth < promised - 1 && !queue.empty() && is_worse(next, queue.top())) {
      propose(next.absorbed);
      continue;
    }
    if (next.gain <= 0 && partition.k() <= range.most) break;
    partition.merge(next.kept, next.absorbed);
    merges.push_back(next);
    if (random == nullptr) propose(next.kept);
  }
  partition.relabel();
  return merges;
}

}  // namespace uncertainsbm
