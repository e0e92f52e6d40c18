#include "core/tree/levels.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/model/block_edges.h"
#include "core/support/entropy.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// What the joins so far have changed, in nats over all the edges' ends.
struct Change {
  double confusion_removed = 0.0;  // The entropy of one end's group, given the other's.
  double information_lost = 0.0;   // The mutual information of the two.
};

// One for the leaves, and one after each join.
std::vector<Change> changes_along(const Tree& tree, std::vector<CountRow> rows) {
  std::vector<Group> group_of(rows.size());
  std::iota(group_of.begin(), group_of.end(), 0);
  std::vector<Change> changes(1);
  for (const Join& join : tree) {
    const Group kept = group_of[join.one];
    const Group gone = group_of[join.other];
    group_of.push_back(kept);
    const CountRow row = std::exchange(rows[gone], {});
    double ends = 0.0;
    double own_ends = 0.0;
    rows[kept].for_each([&](Group /*other*/, double count) { own_ends += count; });
    const double across = row[kept];
    const double inside = rows[kept][kept];
    double blocks = mixing_entropy(inside, row[gone]) + mixing_entropy(across, across) +
                    mixing_entropy(inside + row[gone], 2 * across);
    row.for_each([&](Group third, double count) {
      ends += count;
      if (third == kept || third == gone) return;
      blocks += 2 * mixing_entropy(count, rows[kept][third]);
      rows[kept].add(third, count);
      rows[third].add(kept, count);
      rows[third].add(gone, -rows[third][gone]);
    });
    rows[kept].add(gone, -rows[kept][gone]);
    rows[kept].add(kept, row[gone] + 2 * across);
    const double groups = mixing_entropy(own_ends, ends);
    changes.push_back({changes.back().confusion_removed + blocks - groups,
                       changes.back().information_lost + 2 * groups - blocks});
  }
  return changes;
}

// The confusion removed for each nat lost. Groups that share next to no edges all count alike, or
// the last few edges would decide.
double rate(const Change& finer, const Change& coarser) {
  return tuning::kLeastRelatedness +
         std::max(coarser.confusion_removed - finer.confusion_removed, 0.0) /
             (coarser.information_lost - finer.information_lost);
}

}  // namespace

std::vector<Level> supported_levels(const Network& edges, const std::vector<int>& membership,
                                    const std::vector<bool>& remainder, const Tree& tree) {
  if (tree.empty()) return {};
  const std::size_t k = tree.size() + 1;
  const std::vector<CountRow> all = block_edges(edges, membership, k);
  std::vector<CountRow> rows(k);
  for (Group r = 0; r < k; ++r) {
    all[r].for_each([&](Group s, double count) {
      if (!remainder[r] && !remainder[s]) rows[r].add(s, count);
    });
  }
  const std::vector<Change> changes = changes_along(tree, std::move(rows));
  // The upper convex hull. A join that loses nothing, as of an empty group, is always worth making.
  std::vector<std::size_t> hull;
  for (std::size_t joins = 0; joins + edges.sides().fewest_groups() <= k; ++joins) {
    // A few merges among many groups give no overview.
    if (joins > 0 && 4 * joins < k) continue;
    const auto is_passed = [&] {
      const Change& last = changes[hull.back()];
      return changes[joins].information_lost < last.information_lost + 1e-6 ||
             (hull.size() > 1 &&
              rate(changes[hull[hull.size() - 2]], last) <= rate(last, changes[joins]));
    };
    while (!hull.empty() && is_passed()) hull.pop_back();
    hull.push_back(joins);
  }
  std::vector<Level> levels;
  for (std::size_t i = 1; i + 1 < hull.size(); ++i) {
    levels.push_back({k - hull[i], rate(changes[hull[i - 1]], changes[hull[i]]) /
                                       rate(changes[hull[i]], changes[hull[i + 1]])});
  }
  std::stable_sort(levels.begin(), levels.end(),
                   [](const Level& a, const Level& b) { return a.support > b.support; });
  return levels;
}

}  // namespace uncertainsbm
