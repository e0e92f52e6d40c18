#include "core/starts/merging/directed.h"

#include <cstddef>
#include <utility>

#include "core/model/sided_groups.h"
#include "core/network/folded.h"

namespace uncertainsbm {
namespace {

Adjacency undirected_links(const Network& network, const std::vector<double>& weights,
                           Workers& workers) {
  const Folded folded(network, workers);
  std::vector<double> sums(folded.network().pairs().size());
  for (std::size_t pair = 0; pair < weights.size(); ++pair) {
    sums[folded.pair_of(pair)] += weights[pair];
  }
  return {folded.network(), sums.data(), workers};
}

}  // namespace

Merged merge_directed(const Network& network, const std::vector<double>& weights,
                      bool degree_corrected, GroupRange range, Random random, Workers& workers) {
  Merged best = merge_down(undirected_links(network, weights, workers), degree_corrected, range,
                           random.stream(0), workers);
  const Adjacency links(network, weights.data(), workers);
  const auto evidence_of = [&](const Labels& labels) {
    const SidedGroups groups(network.sides(), labels, group_count(labels));
    return HardPartition(links, groups.with_twins(labels), degree_corrected, workers).evidence();
  };
  const double shift = evidence_of(best.labels) - best.evidence;
  best.evidence += shift;
  for (auto& entry : best.steps) entry.second.evidence += shift;

  const Labels apart = merge_down(links, degree_corrected, {2 * range.least, 2 * range.most},
                                  random.stream(1), workers)
                           .labels;
  const auto middle = apart.begin() + static_cast<std::ptrdiff_t>(network.sides().size(0));
  for (const Labels& half : {Labels(apart.begin(), middle), Labels(middle, apart.end())}) {
    Labels labels = renumbered(half);
    const std::size_t k = group_count(labels);
    if (k < range.least || k > range.most) continue;
    const double evidence = evidence_of(labels);
    if (evidence > best.evidence) best = {std::move(labels), evidence, {{k, {evidence, 0.0}}}};
  }
  return best;
}

}  // namespace uncertainsbm
