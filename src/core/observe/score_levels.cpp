#include "core/observe/score_levels.h"

#include <Eigen/Core>
#include <algorithm>
#include <functional>
#include <utility>

#include "core/support/tabulate.h"

namespace uncertainsbm {
namespace {

// Among very many scores, an even sample shows where the levels lie.
std::vector<double> sorted_sample(Span<double> scores, double unlisted) {
  constexpr std::size_t kSample = 30'000;
  const auto is_listed = [&](double score) { return score > unlisted; };
  const auto listed =
      static_cast<std::size_t>(std::count_if(scores.begin(), scores.end(), is_listed));
  std::vector<double> sample;
  std::size_t skip = 0;
  for (const double score : scores) {
    if (!is_listed(score) || skip-- > 0) continue;
    sample.push_back(score);
    skip = listed / kSample;
  }
  std::sort(sample.begin(), sample.end());
  return sample;
}

// The number of floors that a score reaches, without a branch to mispredict.
std::uint32_t floors_reached(const std::vector<double>& floors, double score) {
  std::size_t first = 0;
  for (std::size_t length = floors.size(); length > 1; length -= length / 2) {
    first += floors[first + length / 2] <= score ? length / 2 : 0;
  }
  return static_cast<std::uint32_t>(first + 1);
}

double with_odds_times(double factor, double probability) {
  return factor * probability / (factor * probability + (1 - probability));
}

}  // namespace

ScoreLevels::ScoreLevels(Span<double> scores, double unlisted, Workers& workers) : rank{0.0} {
  constexpr std::size_t kLeastLevel = 30;
  const std::vector<double> sorted = sorted_sample(scores, unlisted);
  const auto count = static_cast<double>(sorted.size());
  std::vector<double> floors;
  for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
    // A level takes a sixteenth of what is left, and never parts a tie.
    end = first + std::max((sorted.size() - first) / 16, kLeastLevel);
    while (end < sorted.size() && sorted[end] == sorted[end - 1]) ++end;
    if (end + kLeastLevel > sorted.size()) end = sorted.size();
    const auto best = static_cast<double>(
        sorted.end() - std::lower_bound(sorted.begin(), sorted.end(), sorted.back()));
    floors.push_back(sorted[first]);
    rank.push_back(static_cast<double>(first + end) / (2 * count - best));
  }
  of_pair = tabulate(scores.size(), workers, [&](std::size_t pair) {
    return scores[pair] > unlisted ? floors_reached(floors, scores[pair]) : 0;
  });
}

void ScoreLevels::restore_means(std::vector<double>& posteriors, const double* scores,
                                double sigmas, Workers& workers) const {
  using Eigen::ArrayX3d;
  const auto levels = static_cast<Eigen::Index>(size());
  Eigen::ArrayXd factor = Eigen::ArrayXd::Ones(levels);
  // For each level: the scores' sum less the posteriors', its slope in the log of the factor, and
  // the variance of its number of edges.
  const auto gaps = [&] {
    const auto sum_over = [&](std::size_t begin, std::size_t end) {
      ArrayX3d sums = ArrayX3d::Zero(levels, 3);
      for (std::size_t pair = begin; pair < end; ++pair) {
        const double p = with_odds_times(factor[of_pair[pair]], posteriors[pair]);
        const double q = scores[pair];
        sums.row(of_pair[pair]) += Eigen::Array3d(q - p, p * (1 - p), q * (1 - q));
      }
      return sums;
    };
    ArrayX3d total = ArrayX3d::Zero(levels, 3);
    for (const ArrayX3d& sums : workers.map_ranges(of_pair.size(), Workers::kCheapPiece, sum_over))
      total += sums;
    total(0, 0) = 0;
    return total;
  };
  ArrayX3d at = gaps();
  const Eigen::ArrayXd by_chance = sigmas * sigmas * at.col(2) / (at.col(0).square() + 1e-300);
  const Eigen::ArrayXd kept = at.col(0) * by_chance.min(1).square();
  if ((kept == at.col(0)).all()) return;
  // The sum is concave in the factor, so Newton's steps settle from below.
  for (int step = 0; step < 100; ++step) {
    const Eigen::ArrayXd growth = ((at.col(0) - kept) / (at.col(1) + 1e-300)).max(-0.9).min(100);
    factor *= 1 + growth;
    if (growth.abs().maxCoeff() < 1e-4) break;
    at = gaps();
  }
  workers.for_indices(of_pair.size(), [&](std::size_t pair) {
    posteriors[pair] = with_odds_times(factor[of_pair[pair]], posteriors[pair]);
  });
}

std::vector<double> exact_ranks(const double* scores, const ScoreLevels& levels) {
  std::vector<std::pair<double, std::uint32_t>> sorted;
  for (std::uint32_t pair = 0; pair < levels.of_pair.size(); ++pair) {
    if (levels.of_pair[pair] > 0) sorted.emplace_back(scores[pair], pair);
  }
  std::sort(sorted.begin(), sorted.end(), std::greater());
  std::vector<double> ranks(levels.of_pair.size());
  double best = 0.0;
  for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
    while (end < sorted.size() && sorted[end].first == sorted[first].first) ++end;
    const double middle = static_cast<double>(sorted.size()) - static_cast<double>(first + end) / 2;
    best = std::max(best, middle);
    for (std::size_t place = first; place < end; ++place)
      ranks[sorted[place].second] = middle / best;
  }
  return ranks;
}

}  // namespace uncertainsbm
