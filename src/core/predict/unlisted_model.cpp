#include "core/predict/unlisted_model.h"

#include <algorithm>
#include <cstddef>

#include "core/observe/logistic.h"

namespace uncertainsbm {

UnlistedModel::Local::Local(const Network& network, const PairModel& model, Workers& workers)
    : prior(learn_local_prior(network, model, workers)),
      near(network, {network.probabilities(), network.probabilities() + network.pairs().size()},
           model, workers),
      listed(network, network.probabilities(), workers),
      listed_with(network.vertex_count(), Network::kLoop) {}

UnlistedModel::UnlistedModel(const Network& network, const PairModel& model, Workers& workers)
    : network_(network), model_(model), workers_(workers) {
  // The walks that LocalPrior weighs know nothing of direction or sides.
  if (!model.correlated || network.sides().two()) return;
  Local& local = local_.emplace(network, model, workers);
  if (network.unlisted() > 0) model_.density = neutral_prior(local);
}

PairModel UnlistedModel::far_model() const {
  PairModel far = model_;
  if (local_) far.factor = local_->prior.far_factor;
  return far;
}

std::vector<UnlistedModel::Near> UnlistedModel::near_pairs_of(Vertex vertex) {
  std::vector<Near> found;
  if (!local_) return found;
  workers_.checkpoint();
  Local& local = *local_;
  for (const Link& link : local.listed.of(vertex)) local.listed_with[link.other] = vertex;
  for (const NearPair& pair : local.near.of(vertex)) {
    if (local.listed_with[pair.other] == vertex) continue;
    found.push_back({{std::min(vertex, pair.other), std::max(vertex, pair.other)},
                     local.prior.of(pair),
                     model_.prior(local.prior.far_factor * pair.affinity)});
  }
  return found;
}

// In Bayes's rule, the density is the prior that leaves a score as it is. This finds the one at
// which a sample of the unlisted pairs keeps its mean.
double UnlistedModel::neutral_prior(Local& local) {
  constexpr std::size_t kSample = 200'000;
  struct Sampled {
    double prior;
    double weight;
  };
  std::vector<Sampled> sample;
  Random random(0);
  for (const Vertex vertex : shuffled(network_.vertex_count(), random)) {
    if (sample.size() >= kSample) break;
    for (const Near& near : near_pairs_of(vertex)) sample.push_back({near.prior, 1.0});
    sample_far_pairs(local.near, vertex, network_.vertex_count(), random,
                     [&](Vertex other, double weight) {
                       if (local.listed_with[other] == vertex) return;
                       const double affinity = local.prior.far_factor * local.near.affinity(other);
                       sample.push_back({model_.prior(affinity), weight});
                     });
  }
  if (sample.empty()) return model_.density;
  const double unlisted = network_.unlisted();
  double low = -30.0;
  double high = 30.0;
  while (high - low > 1e-4) {
    const double middle = (low + high) / 2;
    const double density = logistic(middle);
    double excess = 0.0;
    for (const auto [prior, weight] : sample) {
      excess += weight * (edge_posterior(unlisted, prior, density) - unlisted);
    }
    (excess > 0 ? low : high) = middle;
  }
  return logistic(low);
}

}  // namespace uncertainsbm
