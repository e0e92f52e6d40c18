#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "core/network/repeats.h"
#include "core/predict/predict.h"
#include "core/predict/unlisted_model.h"
#include "core/support/sparse_sums.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kQueriesPerCheckpoint = 4096;

// For each query, the index of its first listing among the network's pairs and then the queries.
std::vector<std::uint32_t> find_queries(const Network& network, const std::vector<Pair>& queries,
                                        Workers& workers) {
  std::vector<Pair> all = network.pairs();
  all.insert(all.end(), queries.begin(), queries.end());
  std::vector<std::uint32_t> first = first_listings(all, workers);
  if (first.empty()) first.assign(all.size(), Network::kLoop);
  first.erase(first.begin(), first.begin() + static_cast<std::ptrdiff_t>(network.pairs().size()));
  return first;
}

// Takes the queries in order of their owners, so that each vertex is walked from only once.
void predict_unlisted(const Network& network, const PairModel& model,
                      const std::vector<Pair>& queries, const std::vector<std::size_t>& unlisted,
                      std::vector<double>& posterior, Workers& workers) {
  UnlistedModel priors(network, model, workers);
  const PairModel far = priors.far_model();
  std::vector<std::pair<Vertex, std::size_t>> by_owner(unlisted.size());
  std::transform(unlisted.begin(), unlisted.end(), by_owner.begin(),
                 [&](std::size_t query) { return std::pair(priors.owner(queries[query]), query); });
  std::sort(by_owner.begin(), by_owner.end());

  Pull pull;
  SparseSums near(network.vertex_count());
  for (std::size_t i = 0; i < by_owner.size(); ++i) {
    if (i % kQueriesPerCheckpoint == 0) workers.checkpoint();
    const Vertex owner = by_owner[i].first;
    const auto other_end = [&](Pair pair) { return pair.low == owner ? pair.high : pair.low; };
    if (i == 0 || owner != by_owner[i - 1].first) {
      far.pull_of(owner, pull);
      near.clear();
      for (const auto& found : priors.near_pairs_of(owner))
        near.add(other_end(found.pair), found.prior);
    }
    const Vertex other = other_end(queries[by_owner[i].second]);
    posterior[by_owner[i].second] =
        priors.posterior(near[other] > 0 ? near[other] : far.prior(far.affinity(pull, other)));
  }
}

}  // namespace

PairPosteriors predict_pairs(const Network& network, const PairModel& model,
                             const double* edge_posteriors, const std::vector<Pair>& queries,
                             Workers& workers) {
  const std::vector<double> listed = network.by_pair(edge_posteriors);
  const std::vector<std::uint32_t> found = find_queries(network, queries, workers);
  std::vector<double> posterior(queries.size());
  std::vector<std::size_t> unlisted;
  for (std::size_t query = 0; query < queries.size(); ++query) {
    if (queries[query].low == queries[query].high) {
      posterior[query] = std::nan("");
    } else if (found[query] < listed.size()) {
      posterior[query] = listed[found[query]];
    } else if (network.sides().allows(queries[query].low, queries[query].high)) {
      unlisted.push_back(query);
    }
  }
  if (!unlisted.empty() && network.unlisted() > 0) {
    predict_unlisted(network, model, queries, unlisted, posterior, workers);
  }
  return {std::move(posterior), unlisted.size()};
}

}  // namespace uncertainsbm
