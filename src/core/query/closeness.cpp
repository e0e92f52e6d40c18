#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "core/query/gene_list.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;

ArrayXd as_array(const std::vector<bool>& flags) {
  ArrayXd values(static_cast<Index>(flags.size()));
  std::copy(flags.begin(), flags.end(), values.data());
  return values;
}

ArrayXd sum_over_links(const Adjacency& links, const ArrayXd& values, bool squared = false) {
  ArrayXd sums = ArrayXd::Zero(values.size());
  for (Vertex vertex = 0; vertex < links.vertex_count(); ++vertex) {
    for (const Link& link : links.of(vertex)) {
      const auto weight = static_cast<double>(link.weight);
      sums[vertex] += (squared ? weight * weight : weight) * values[link.other];
    }
  }
  return sums;
}

// A walk with restart from the trusted vertices, without their own start and its first echo. What
// reaches a vertex is divided by its strength to the `hub_power`.
ArrayXd walk_from(const Adjacency& links, const ArrayXd& trust, double hub_power) {
  constexpr int kSteps = 6;  // The next would carry under 1% of the walk.
  constexpr double kOnward = 0.5;
  const ArrayXd strength = ArrayXd::Map(links.strength().data(), trust.size()) + 1e-9;
  const ArrayXd leaving = kOnward * strength.pow(hub_power - 1);
  const ArrayXd arriving = strength.pow(-hub_power);
  const ArrayXd echo = leaving * arriving * sum_over_links(links, leaving * arriving, true);
  ArrayXd reached = ArrayXd::Zero(trust.size());
  ArrayXd front = trust;
  for (int step = 1; step <= kSteps; ++step) {
    front = arriving * sum_over_links(links, leaving * front);
    if (step == 2) front = (front - echo * trust).max(0.0);
    reached += front;
  }
  return reached;
}

// The trust among the other members of each vertex's set, drawn towards that of all vertices.
ArrayXd trust_in_sets(const VertexSets& sets, const ArrayXd& trust, const ArrayXd& background) {
  const double usual = trust.sum() / background.sum();
  std::vector<double> excess(sets.count);
  std::vector<double> size(sets.count, tuning::kUsualMembers);
  for (const auto& [set, vertex, probability] : sets.members) {
    excess[set] += probability * (trust[vertex] - usual * background[vertex]);
    size[set] += probability * background[vertex];
  }
  ArrayXd share = ArrayXd::Constant(trust.size(), usual);
  for (const auto& [set, vertex, probability] : sets.members)
    share[vertex] += probability * (excess[set] - probability * trust[vertex]) / size[set];
  return share.max(usual / 100);
}

ArrayXd closeness(const Adjacency& links, const VertexSets& sets, const GeneList& list,
                  const tuning::ListWalk& walk) {
  const ArrayXd listed = as_array(list.listed);
  const ArrayXd background = as_array(list.background);
  const auto from = [&](const ArrayXd& trust) -> ArrayXd {
    return walk_from(links, trust, walk.hubs) *
           trust_in_sets(sets, trust, background).pow(walk.community);
  };
  ArrayXd close = from(listed);
  for (int round = 0; round < walk.rounds; ++round)
    close = from(listed * (close + 1e-12).pow(walk.trust));
  return close;
}

}  // namespace

std::vector<double> closeness_to_list(const Adjacency& links, const VertexSets& sets,
                                      const GeneList& list) {
  std::vector<double> scores(links.vertex_count());
  for (const bool listed : {false, true}) {
    const ArrayXd close =
        closeness(links, sets, list, listed ? tuning::kWalkForHits : tuning::kWalkForCandidates);
    std::vector<double> others{0.0};
    for (Vertex vertex = 0; vertex < scores.size(); ++vertex) {
      if (list.background[vertex] && !list.listed[vertex]) others.push_back(close[vertex]);
    }
    std::sort(others.begin(), others.end());
    for (Vertex vertex = 0; vertex < scores.size(); ++vertex) {
      if (list.listed[vertex] != listed || close[vertex] == 0) continue;
      const auto above = std::lower_bound(others.begin(), others.end(), close[vertex]);
      // Between two of the others, and beyond the last, a closer vertex still ranks higher.
      const double below = *(above - 1);
      const double part = above == others.end() ? 1 - (below + 1e-300) / close[vertex]
                                                : (close[vertex] - below) / (*above - below);
      scores[vertex] = (static_cast<double>(above - others.begin()) - 1 + part) /
                       static_cast<double>(others.size());
    }
  }
  return scores;
}

}  // namespace uncertainsbm
