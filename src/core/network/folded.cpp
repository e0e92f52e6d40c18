#include "core/network/folded.h"

#include <cstdint>
#include <utility>

namespace uncertainsbm {
namespace {

Network unordered_pairs(const Network& directed, Workers& workers) {
  std::vector<std::int32_t> from;
  std::vector<std::int32_t> to;
  for (const Pair& pair : directed.pairs()) {
    from.push_back(static_cast<std::int32_t>(pair.low));
    to.push_back(static_cast<std::int32_t>(directed.sides().graph_vertex(pair.high)));
  }
  EdgeList edges;
  edges.vertex_count = directed.sides().graph_vertices();
  edges.edge_count = from.size();
  edges.from = std::as_const(from).data();
  edges.to = std::as_const(to).data();
  edges.probability = directed.probabilities();
  return {edges, {Duplicates::kMax, 0.0, Values::kScores}, workers};
}

// Measured from the probability of an unlisted pair, which then has 0.
std::vector<double> mean_excess(const Network& directed, const Network& pairs) {
  std::vector<double> means(pairs.pairs().size());
  for (std::size_t pair = 0; pair < directed.pairs().size(); ++pair) {
    const double excess = directed.probabilities()[pair] - directed.unlisted();
    if (excess > 0) means[pairs.pair_of_edge(pair)] += excess / 2;
  }
  return means;
}

}  // namespace

Folded::Folded(const Network& directed, Workers& workers)
    : pairs_(unordered_pairs(directed, workers)),
      means_(mean_excess(directed, pairs_)),
      network_(pairs_.with_probabilities(means_.data())) {}

}  // namespace uncertainsbm
