#include "core/search/criterion.h"

#include <algorithm>

#include "core/model/expected_blocks.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// A few vertices that connect like another group, only more so, are its hubs and no group.
bool has_group_of_hubs(const Problem& problem, const Run& run, const ExpectedBlocks& blocks) {
  if (!problem.options.degree_corrected || run.model().hubs()) return false;
  const std::vector<double>& count = run.last_sweep().count;
  const double price = blocks.price() / static_cast<double>(run.k());
  bool found = false;
  for (std::size_t r = 0; r < run.k() && !found; ++r) {
    run.model().affinity.for_row(run.model().sides.twin(r), [&](std::size_t s, std::size_t /*at*/) {
      found = found || (s < run.k() && count[r] < tuning::kMostHubs * (count[r] + count[s]) &&
                        blocks.difference(r, s, true) < price);
    });
  }
  return found;
}

Group densest_before(const Model& model, Group r) {
  std::size_t densest = 0;
  double most = 0.0;
  model.affinity.for_row(model.sides.twin(r), [&](std::size_t s, std::size_t at) {
    if (s >= r || model.affinity[at] <= most) return;
    densest = s;
    most = model.affinity[at];
  });
  return static_cast<Group>(densest);
}

}  // namespace

GroupCountScore score_of(const Problem& problem, const Run& run) {
  const Statistics& sweep = run.last_sweep();
  const ExpectedBlocks blocks(problem, run.model(), sweep);
  const bool has_empty_group = *std::min_element(sweep.count.begin(), sweep.count.end()) < 0.5;
  return {static_cast<int>(run.k()), sweep.loglik, sweep.loglik - run.score() + blocks.price(),
          !has_empty_group && !has_group_of_hubs(problem, run, blocks)};
}

std::vector<GroupPair> closest_groups(const Problem& problem, const Run& run) {
  const auto k = static_cast<Group>(run.k());
  const ExpectedBlocks blocks(problem, run.model(), run.last_sweep());
  const double price = blocks.price() / std::max(k - 1.0, 1.0);
  const std::vector<double>& count = run.last_sweep().count;
  std::vector<GroupPair> pairs;
  for (Group r = 1; r < k; ++r) {
    problem.workers.checkpoint();
    // Among many groups, each is compared only with the one that it links to most densely.
    const bool among_many = k > tuning::kMostDenseGroups;
    const Group first = among_many ? densest_before(run.model(), r) : 0;
    for (Group s = first; s < (among_many ? first + 1 : r); ++s) {
      // Each member must also be placed, which takes some evidence of its own.
      const double placing = tuning::kAlikePerMember * std::min(count[r], count[s]);
      pairs.push_back({s, r, blocks.difference(r, s, run.model().hubs()) - placing - price});
    }
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const GroupPair& a, const GroupPair& b) { return a.margin < b.margin; });
  return pairs;
}

}  // namespace uncertainsbm
