#include <algorithm>
#include <cstdint>
#include <limits>

#include "core/predict/block_search.h"
#include "core/predict/predict.h"
#include "core/predict/unlisted_model.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

void keep_likeliest(std::vector<MissingEdge>& edges, std::size_t count) {
  std::sort(edges.begin(), edges.end(), likelier);
  edges.resize(std::min(edges.size(), count));
}

// The near pairs may far outnumber the listed ones, so only the best so far are kept. Those that
// the search of the far pairs could mistake for its own are added to `excluded`.
std::vector<MissingEdge> likeliest_near(UnlistedModel& priors, std::size_t vertices,
                                        std::size_t count, std::vector<Pair>& excluded,
                                        Workers& workers) {
  constexpr double kRounding = 1e-9;
  std::vector<MissingEdge> edges;
  double least = 0.0;
  for (Vertex vertex = 0; vertex < vertices; ++vertex) {
    workers.report(static_cast<double>(vertex) / static_cast<double>(vertices));
    for (const UnlistedModel::Near& near : priors.near_pairs_of(vertex)) {
      if (near.prior >= least) edges.push_back({near.pair, near.prior});
      if (near.far_prior >= least * (1 - kRounding)) excluded.push_back(near.pair);
    }
    if (edges.size() < 2 * count) continue;
    keep_likeliest(edges, count);
    least = edges.back().prior;
  }
  keep_likeliest(edges, count);
  return edges;
}

}  // namespace

std::vector<MissingEdge> likeliest_missing_edges(const Network& network, const PairModel& model,
                                                 std::size_t count, Workers& workers) {
  const double unlisted = network.possible_pairs() - static_cast<double>(network.pairs().size());
  const double wanted = std::min(static_cast<double>(count), unlisted);
  if (wanted > std::numeric_limits<std::int32_t>::max()) {
    throw SizeError(message("A table of ", wanted, " missing edges is too long: the limit is ",
                            std::numeric_limits<std::int32_t>::max(), ". Ask for fewer."));
  }
  if (wanted == 0.0) return {};
  count = static_cast<std::size_t>(wanted);
  UnlistedModel priors(network, model, workers);
  std::vector<Pair> excluded = network.pairs();
  std::vector<MissingEdge> edges =
      likeliest_near(priors, network.vertex_count(), count, excluded, workers);
  const double least = edges.size() == count ? edges.back().prior : 0.0;
  const std::vector<MissingEdge> far =
      likeliest_by_blocks(priors.far_model(), network.sides(), excluded, count, least, workers);
  // A merge keeps the order of far pairs whose priors have all been rounded up to 1.
  const auto first_far = edges.insert(edges.end(), far.begin(), far.end());
  std::inplace_merge(edges.begin(), first_far, edges.end(),
                     [](const MissingEdge& a, const MissingEdge& b) { return a.prior > b.prior; });
  edges.resize(std::min(edges.size(), count));
  for (MissingEdge& edge : edges) edge.posterior = priors.posterior(edge.prior);
  return edges;
}

}  // namespace uncertainsbm
