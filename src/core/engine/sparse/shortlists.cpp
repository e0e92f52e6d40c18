#include "core/engine/sparse/shortlists.h"

#include <algorithm>

namespace uncertainsbm {

std::vector<Shortlist> shortlists_of(const Start& start) {
  std::vector<Shortlist> shortlists(start.labels.size());
  for (std::size_t vertex = 0; vertex < shortlists.size(); ++vertex) {
    const Group own = start.labels[vertex];
    shortlists[vertex] = {{own, 1.0, std::max(start.theta(vertex, own), 1e-12)}};
  }
  return shortlists;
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

}  // namespace uncertainsbm
