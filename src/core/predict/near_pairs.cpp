#include "core/predict/near_pairs.h"

#include <cmath>

namespace uncertainsbm {
namespace {

// What the walks must bring to make a pair near. A term tells no smaller values apart.
constexpr double kLeastSupport = 0.01;

// As in local_evidence(), so that many doubtful links do not outweigh a few sure ones.
std::vector<double> squared(std::vector<double> scores) {
  for (double& score : scores) score *= score;
  return scores;
}

}  // namespace

NearPairs::NearPairs(const Network& network, std::vector<double> scores, PairModel model,
                     Workers& workers)
    : model_(std::move(model)), walks_(network, squared(std::move(scores)), workers) {}

bool NearPairs::is_near(Vertex other) const {
  return walks_.two_steps()[other] + walks_.three_steps()[other] >= kLeastSupport;
}

const std::vector<NearPair>& NearPairs::of(Vertex vertex) {
  walks_.start_from(vertex);
  model_.pull_of(vertex, pull_);
  found_.clear();
  const SparseSums& two = walks_.two_steps();
  const SparseSums& three = walks_.three_steps();
  const auto consider = [&](Vertex other) {
    if (!is_near(other) || !owns(vertex, other)) return;
    const double blocks = affinity(other);
    found_.push_back({other,
                      blocks,
                      {std::log(two[other] + kLeastSupport), std::log(three[other] + kLeastSupport),
                       std::log(model_.prior(blocks) + kLeastSupport),
                       std::log1p(walks_.strength(vertex)), std::log1p(walks_.strength(other))}});
  };
  for (const Vertex other : two.keys()) consider(other);
  for (const Vertex other : three.keys()) {
    if (two[other] == 0) consider(other);
  }
  return found_;
}

}  // namespace uncertainsbm
