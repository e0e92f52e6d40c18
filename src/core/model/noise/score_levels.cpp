#include "core/model/noise/score_levels.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/model/noise/logistic.h"
#include "core/support/large_array.h"

namespace uncertainsbm {
namespace {

constexpr std::size_t kQuantiles = 20;
constexpr std::size_t kLeastLevel = 30;

// The factor on these odds at which their probabilities sum to `total`. That sum is concave in
// the factor, so Newton's steps rise to it from 0 and never pass it.
double factor_for(const std::vector<double>& odds, double total) {
  double factor = 0.0;
  for (int step = 0; step < 200; ++step) {
    double missing = total;
    double slope = 1e-300;
    for (const double value : odds) {
      const double none = 1 / (1 + factor * value);
      missing -= factor * value * none;
      slope += value * none * none;
    }
    if (missing <= 1e-9 * total) break;
    factor += missing / slope;
  }
  return factor;
}

// The lowest score of each level but the first. A level spans at most one quantile, and odds within
// a factor of two to four. Among very many scores, an even sample shows where.
std::vector<double> level_floors(const std::vector<double>& scores) {
  constexpr std::size_t kSample = 250'000;
  std::vector<double> sorted;
  for (std::size_t pair = 0; pair < scores.size(); pair += scores.size() / kSample + 1) {
    sorted.push_back(scores[pair]);
  }
  std::sort(sorted.begin(), sorted.end());
  const auto cell = [&](std::size_t rank) {
    const double score = sorted[rank];
    return std::pair(rank * kQuantiles / sorted.size(),
                     std::ilogb(score / (1 - score) + 1e-300) / 2);
  };
  std::vector<double> floors;
  for (std::size_t first = 0, rank = kLeastLevel; rank + kLeastLevel <= sorted.size(); ++rank) {
    if (rank >= first + kLeastLevel && sorted[rank] > sorted[rank - 1] &&
        cell(rank) != cell(first)) {
      floors.push_back(sorted[rank]);
      first = rank;
    }
  }
  return floors;
}

}  // namespace

ScoreLevels::ScoreLevels(std::vector<double> scores, Workers& workers)
    : scores_(std::move(scores)), order_(large_vector<std::uint32_t>(scores_.size())) {
  const std::vector<double> floors = level_floors(scores_);
  LargeArray<std::uint16_t> levels(scores_.size());
  workers.for_indices(scores_.size(), [&](std::size_t pair) {
    const auto is_below = [score = scores_[pair]](double floor) { return floor <= score; };
    levels[pair] =
        static_cast<std::uint16_t>(std::count_if(floors.begin(), floors.end(), is_below));
  });
  first_.resize(floors.size() + 2);
  for (std::size_t pair = 0; pair < scores_.size(); ++pair) ++first_[levels[pair] + 1U];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  std::vector<std::size_t> next = first_;
  for (std::uint32_t pair = 0; pair < scores_.size(); ++pair) order_[next[levels[pair]]++] = pair;
}

std::vector<double> ScoreLevels::posteriors(std::vector<double> evidence, Workers& workers) const {
  workers.for_each(first_.size() - 1, [&](std::size_t level, int /*worker*/) {
    std::vector<double> odds;
    odds.reserve(first_[level + 1] - first_[level]);
    double total = 0.0;
    for (std::size_t rank = first_[level]; rank < first_[level + 1]; ++rank) {
      const double score = scores_[order_[rank]];
      odds.push_back(score / (1 - score) * std::exp(evidence[order_[rank]]));
      total += score;
    }
    const double factor = factor_for(odds, total);
    for (std::size_t i = 0; i < odds.size(); ++i) {
      evidence[order_[first_[level] + i]] = factor * odds[i] / (1 + factor * odds[i]);
    }
  });
  return evidence;
}

}  // namespace uncertainsbm
