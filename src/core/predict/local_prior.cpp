#include "core/predict/local_prior.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/network/adjacency.h"
#include "core/support/random.h"
#include "core/support/sparse_sums.h"

namespace uncertainsbm {
namespace {

constexpr std::uint64_t kFolds = 10;
constexpr std::size_t kEnoughExamples = 20'000;

Random stream_of(Vertex one, Vertex other) {
  return Random(0).stream(std::min(one, other)).stream(std::max(one, other));
}

// The hidden pairs of as many folds and vertices as it takes.
class Examples {
 public:
  Examples(const Network& network, const PairModel& model, Workers& workers)
      : network_(network),
        model_(model),
        workers_(workers),
        listed_(network, network.probabilities(), workers),
        score_with_(network.vertex_count()) {
    Random random(0);
    const std::vector<Vertex> order = shuffled(network.vertex_count(), random);
    for (std::uint64_t fold = 0; fold < kFolds && !enough(); ++fold) add_fold(fold, order);
  }

  [[nodiscard]] LocalPrior fit() const {
    // One more edge on each side keeps the ratio finite where nearly every pair is near.
    return {fit_log_odds(terms_, observations_, workers_), (far_edges_ + 1) / (far_affinity_ + 1)};
  }

 private:
  [[nodiscard]] bool enough() const { return observations_.size() >= kEnoughExamples; }

  void add_fold(std::uint64_t fold, const std::vector<Vertex>& order) {
    const std::vector<Pair>& pairs = network_.pairs();
    std::vector<double> shown(pairs.size());
    for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
      const bool hidden = stream_of(pairs[pair].low, pairs[pair].high).below(kFolds) == fold;
      shown[pair] = hidden ? 0.0 : network_.probabilities()[pair];
    }
    NearPairs near(network_, std::move(shown), model_, workers_);
    Random random(fold);
    for (const Vertex vertex : order) {
      if (enough()) return;
      workers_.checkpoint();
      add_near(vertex, near.of(vertex), fold);
      for (const Link& link : listed_.of(vertex)) {
        if (!near.owns(vertex, link.other) || near.is_near(link.other)) continue;
        if (stream_of(vertex, link.other).below(kFolds) != fold) continue;
        far_edges_ += static_cast<double>(link.weight);
      }
      sample_far_pairs(near, vertex, order.size(), random, [&](Vertex other, double weight) {
        far_affinity_ += weight / kFolds * near.affinity(other);
      });
    }
  }

  void add_near(Vertex vertex, const std::vector<NearPair>& pairs, std::uint64_t fold) {
    score_with_.clear();
    for (const Link& link : listed_.of(vertex)) {
      score_with_.add(link.other, static_cast<double>(link.weight));
    }
    for (const NearPair& pair : pairs) {
      Random random = stream_of(vertex, pair.other);
      if (random.below(kFolds) != fold) continue;
      // A hidden pair counts as an edge as often as its score says.
      const double edge = random.uniform() < score_with_[pair.other] ? 1.0 : 0.0;
      observations_.push_back({observations_.size(), edge, 1 - edge});
      for (std::size_t t = 0; t < NearPair::kTerms; ++t) terms_[t].values.push_back(pair.terms[t]);
    }
  }

  const Network& network_;
  const PairModel& model_;
  Workers& workers_;
  Adjacency listed_;
  SparseSums score_with_;
  std::vector<Term> terms_ = std::vector<Term>(NearPair::kTerms);
  std::vector<Observation> observations_;
  double far_edges_ = 0.0;
  double far_affinity_ = 0.0;
};

}  // namespace

double LocalPrior::of(const NearPair& pair) const {
  double log_odds = near.intercept;
  for (std::size_t t = 0; t < NearPair::kTerms; ++t) log_odds += near.weights[t] * pair.terms[t];
  return logistic(log_odds);
}

LocalPrior learn_local_prior(const Network& network, const PairModel& model, Workers& workers) {
  return Examples(network, model, workers).fit();
}

}  // namespace uncertainsbm
