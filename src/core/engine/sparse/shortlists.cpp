#include "core/engine/sparse/shortlists.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/tuning.h"

namespace uncertainsbm {

std::vector<Shortlist> shortlists_of(const Start& start) {
  std::vector<Shortlist> shortlists(start.labels.size());
  for (std::size_t vertex = 0; vertex < shortlists.size(); ++vertex) {
    const Group own = start.labels[vertex];
    shortlists[vertex] = {{own, 1.0, std::max(start.theta(vertex, own), 1e-12)}};
  }
  return shortlists;
}

std::vector<Group> likeliest_groups(const std::vector<double>& probabilities) {
  const double least =
      tuning::kLeastCandidate * *std::max_element(probabilities.begin(), probabilities.end());
  std::vector<Group> groups;
  for (Group r = 0; r < probabilities.size(); ++r) {
    if (!(probabilities[r] < least)) groups.push_back(r);
  }
  const auto end = groups.begin() +
                   static_cast<std::ptrdiff_t>(std::min(groups.size(), tuning::kMostCandidates));
  std::partial_sort(groups.begin(), end, groups.end(), [&](Group a, Group b) {
    return std::pair(probabilities[a], b) > std::pair(probabilities[b], a);
  });
  groups.erase(end, groups.end());
  return groups;
}

const Candidate& likeliest(const Shortlist& shortlist) {
  return *std::max_element(
      shortlist.begin(), shortlist.end(),
      [](const Candidate& a, const Candidate& b) { return a.marginal < b.marginal; });
}

Labels likeliest_labels(const std::vector<Shortlist>& shortlists, const Sides& sides) {
  Labels labels(sides.graph_vertices());
  for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
    labels[vertex] = likeliest(shortlists[vertex]).group;
  }
  return labels;
}

void keep_to_side(const SidedGroups& groups, std::size_t side, std::vector<double>& weights) {
  for (std::size_t r = 0; groups.two() && r < weights.size(); ++r) {
    if (groups.of(r) != side) weights[r] = -HUGE_VAL;
  }
}

void sum_masses(const std::vector<Shortlist>& shortlists, Statistics& statistics) {
  for (const Shortlist& shortlist : shortlists) {
    double theta = 0.0;
    for (const Candidate& candidate : shortlist) theta += candidate.mass();
    for (const Candidate& candidate : shortlist) {
      statistics.count[candidate.group] += candidate.marginal;
      statistics.mass[candidate.group] += candidate.mass();
      statistics.square_mass[candidate.group] += candidate.mass() * theta;
    }
  }
}

void spread_belief(const Shortlist& shortlist, std::vector<double> rough, Belief& belief) {
  double share = 1e-12;
  for (const Candidate& candidate : shortlist) share += rough[candidate.group];
  belief.theta.assign(rough.size(), likeliest(shortlist).theta);
  belief.marginal = std::move(rough);
  for (const Candidate& candidate : shortlist) {
    belief.marginal[candidate.group] = share * candidate.marginal;
    belief.theta[candidate.group] = candidate.theta;
  }
}

}  // namespace uncertainsbm
