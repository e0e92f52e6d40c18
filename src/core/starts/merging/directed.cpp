#include "core/starts/merging/directed.h"

#include <cmath>
#include <cstddef>
#include <numeric>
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

// Whether the groups are at least twice as dense inside as chance, and each vertex there sends as
// much as it receives, to within four standard deviations of a chi-squared sum. Groups that hid a
// flow from one part to another would fail this.
bool direction_adds_nothing(const Network& network, const std::vector<double>& weights,
                            const Labels& labels) {
  std::vector<double> balance(labels.size());
  double inside = 0.0;
  double chance = 0.0;
  for (std::size_t pair = 0; pair < weights.size(); ++pair) {
    const std::size_t from = network.pairs()[pair].low;
    const std::size_t to = network.sides().graph_vertex(network.pairs()[pair].high);
    const double weight = weights[pair];
    if (labels[from] != labels[to]) continue;
    inside += weight;
    balance[from] += weight;
    balance[to] -= weight;
    chance += 2 * weight * weight;
  }
  std::vector<double> share(group_count(labels));
  for (const Group label : labels) share[label] += 1 / static_cast<double>(labels.size());
  const auto squares = [](const std::vector<double>& values) {
    return std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
  };
  return inside > 2 * squares(share) * std::accumulate(weights.begin(), weights.end(), 0.0) &&
         squares(balance) < (1 + 4 * std::sqrt(2 / static_cast<double>(labels.size()))) * chance;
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
  if (direction_adds_nothing(network, weights, best.labels)) return best;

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
