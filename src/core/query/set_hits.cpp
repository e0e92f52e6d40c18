#include <algorithm>
#include <cmath>

#include "core/observe/logistic.h"
#include "core/query/gene_list.h"

namespace uncertainsbm {
namespace {

// By logistic regression on the logs of a vertex's degree and strength.
std::vector<double> chances_of_listing(const Adjacency& links, const GeneList& list,
                                       Workers& workers) {
  const std::size_t count = links.vertex_count();
  std::vector<Term> terms(2, Term{std::vector<double>(count)});
  std::vector<Observation> seen;
  double listed = 0.5;
  for (std::size_t vertex = 0; vertex < count; ++vertex) listed += list.listed[vertex] ? 1 : 0;
  const double odds =
      listed /
      (static_cast<double>(std::count(list.background.begin(), list.background.end(), true)) + 1 -
       listed);
  for (std::size_t vertex = 0; vertex < count; ++vertex) {
    terms[0].values[vertex] = std::log1p(static_cast<double>(links.of(vertex).size()));
    terms[1].values[vertex] = std::log1p(links.strength()[vertex]);
    if (list.background[vertex])
      seen.push_back({vertex, list.listed[vertex] ? 1.0 : 0.0, list.listed[vertex] ? 0.0 : 1.0});
  }
  LogOdds model = fit_log_odds(terms, seen, workers);
  // The prior draws the intercept towards even odds. The list's length sets it instead.
  std::vector<double> chances(count);
  for (int step = 0; step < 30; ++step) {
    double sum = 0.5;
    for (const Observation& one : seen)
      sum += chances[one.pair] = logistic(model.at(terms, one.pair));
    const double shift = std::log(odds * (static_cast<double>(seen.size()) + 1 - sum) / sum);
    if (std::abs(shift) < 1e-6) break;
    model.intercept += shift;
  }
  return chances;
}

}  // namespace

std::vector<SetHits> hits_in_sets(const Adjacency& links, const VertexSets& sets,
                                  const GeneList& list, Workers& workers) {
  const std::vector<double> chances = chances_of_listing(links, list, workers);
  std::vector<SetHits> found(sets.count);
  for (const auto& [set, vertex, probability] : sets.members) {
    found[set].size += list.background[vertex] ? 1 : 0;
    found[set].hits += list.listed[vertex] ? 1 : 0;
    found[set].expected += chances[vertex];
  }
  // The Poisson-binomial tail: the chances of at least 0, 1, ... hits among the members so far.
  std::vector<std::vector<double>> at_least(sets.count, {1.0});
  for (const auto& [set, vertex, probability] : sets.members) {
    std::vector<double>& tail = at_least[set];
    tail.resize(found[set].hits + 1);
    for (std::size_t hits = found[set].hits; hits > 0; --hits)
      tail[hits] += chances[vertex] * (tail[hits - 1] - tail[hits]);
    found[set].p = tail.back();
  }
  return found;
}

}  // namespace uncertainsbm
