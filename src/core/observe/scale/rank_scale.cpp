#include "core/observe/scale/rank_scale.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/tuning.h"

namespace uncertainsbm {
namespace {

// The guesses are these powers of the rank, and the first is the first reading of mere ranks.
// Under correlated errors, 2 is the lowest power at which the posterior beat the score on five real
// networks. Without the other guesses, weak simulated groups are often missed altogether.
constexpr std::array<double, 4> kPowers = {2, 5, 0.25, 24};
// The curve has settled when it would move by less than this share of its root mean square.
// On simulated networks, 0.02 gains nothing, and 0.5 is no better than never learning the curve.
constexpr double kSettled = 0.1;

// A set of false pairs looks like a group far denser than any other, and would pass its scores off
// as the surest. Such pairs are left out by their priors, which their own scores have no part in.
// The rest are scaled so that the false ones among them average 1, as pairs taken at random do.
std::vector<PriorCell> ordinary_cells(std::vector<PriorCell> cells,
                                      const Eigen::VectorXd& probability, double density) {
  const auto score_of = [&](const PriorCell& cell) {
    return probability[static_cast<Eigen::Index>(cell.level)];
  };
  std::sort(cells.begin(), cells.end(), [](const auto& a, const auto& b) {
    return std::pair(a.prior, a.level) < std::pair(b.prior, b.level);
  });
  double below = 0.0;
  for (const PriorCell& cell : cells) below += cell.pairs * score_of(cell) / 2;
  double most = 0.0;
  for (const PriorCell& cell : cells) {
    if (below > 0) most = tuning::kOutlyingPrior * cell.prior;
    below -= cell.pairs * score_of(cell);
  }
  while (!cells.empty() && cells.back().prior > most) cells.pop_back();
  for (double step = 4; step > 1e-6; step /= 2) {
    double excess = 0.0;
    for (const PriorCell& cell : cells) {
      const double lift = (std::min(cell.prior, 1 / density) - 1) / (1 - density);
      excess += cell.pairs * (1 - score_of(cell)) * lift /
                (1 + (score_of(cell) - density) * lift + 1e-300);
    }
    for (PriorCell& cell : cells) cell.prior *= std::exp(excess > 0 ? -step : step);
  }
  return cells;
}

}  // namespace

RankScale::RankScale(const Network& scores, const ScoreLevels& levels, bool are_probabilities,
                     double most_weight)
    : scores_(scores),
      levels_(levels),
      are_probabilities_(are_probabilities),
      most_weight_(most_weight),
      guess_(RankCurve::power(kPowers[0])) {
  unlisted = scores.unlisted();
  bottom_ = are_probabilities ? 1.0 : unlisted;
  if (!are_probabilities) {
    ranks_ = exact_ranks(scores.probabilities(), levels);
    // Scores that are all the same are an ordinary graph.
    const bool tied =
        std::all_of(ranks_.begin(), ranks_.end(), [](double rank) { return rank == 1; });
    top_ = tied ? 1.0 : tuning::kMostScore;
    adopt(blend_);
  }
  if (!RankScale::can_learn()) return;
  const auto count = static_cast<Eigen::Index>(levels.size());
  pairs_ = first_ = Eigen::VectorXd::Zero(count);
  for (std::size_t pair = 0; pair < levels.of_pair.size(); ++pair) {
    pairs_[levels.of_pair[pair]] += 1;
    first_[levels.of_pair[pair]] += first_reading(pair);
    top_ = std::max(top_, first_reading(pair));
    if (are_probabilities && levels.of_pair[pair] > 0)
      bottom_ = std::min(bottom_, first_reading(pair));
  }
  first_.array() /= pairs_.array().max(1);
  pairs_[0] = 0;
  shares_.resize(count, RankCurve::kKnots);
  for (Eigen::Index level = 0; level < count; ++level)
    shares_.row(level) = RankCurve::shares(levels.rank[static_cast<std::size_t>(level)]);
  if (are_probabilities) guess_ = RankCurve::through(levels.rank, first_ / top_);
}

bool RankScale::can_learn() const { return levels_.size() > 2 && most_weight_ > kSettled; }

// Schwarz's price for the curve's inner knots. Mere ranks have no scale to defend.
double RankScale::price() const {
  return are_probabilities_ ? (RankCurve::kKnots - 2) * std::log(pairs_.sum() + 1) / 2 : 0.0;
}

double RankScale::first_reading(std::size_t pair) const {
  static const RankCurve first = RankCurve::power(kPowers[0]);
  return are_probabilities_ ? scores_.probabilities()[pair] : top_ * first.at(ranks_[pair]);
}

double RankScale::blended(const Blend& blend, double first, double rank) const {
  if (blend.weight == 0) return first;
  return first + blend.weight * (bottom_ + (top_ - bottom_) * blend.curve.at(rank) - first);
}

bool RankScale::differ(const Blend& one, const Blend& other) const {
  double moved = 0.0;
  double size = 0.0;
  for (Eigen::Index level = 0; level < pairs_.size(); ++level) {
    const double rank = levels_.rank[static_cast<std::size_t>(level)];
    const double before = blended(other, first_[level], rank);
    moved += pairs_[level] * std::pow(blended(one, first_[level], rank) - before, 2);
    size += pairs_[level] * before * before;
  }
  return moved > kSettled * kSettled * size;
}

void RankScale::adopt(const Blend& blend) {
  blend_ = blend;
  trust = are_probabilities_ ? 1 - blend.weight : 0.0;
  probabilities.resize(trust < 1 ? levels_.of_pair.size() : 0);
  if (ranks_.size() < probabilities.size()) ranks_ = exact_ranks(scores_.probabilities(), levels_);
  for (std::size_t pair = 0; pair < probabilities.size(); ++pair) {
    const double first = first_reading(pair);
    probabilities[pair] = levels_.of_pair[pair] > 0 ? blended(blend, first, ranks_[pair]) : first;
  }
}

bool RankScale::guess_again() {
  if (!can_learn()) return false;
  if (tried_.empty()) tried_ = {blend_, Blend()};
  while (guesses_ < kPowers.size()) {
    const Blend next{RankCurve::power(kPowers[guesses_++]), most_weight_};
    const auto is_unlike = [&](const Blend& other) { return differ(next, other); };
    if (!std::all_of(tried_.begin(), tried_.end(), is_unlike)) continue;
    adopt(tried_.emplace_back(next));
    return true;
  }
  adopt(tried_.front());
  tried_.resize(1);
  return false;
}

bool RankScale::learn(const PairPriors& priors) {
  std::vector<PriorCell> cells = prior_cells(levels_.of_pair, levels_.size(), priors.relative);
  const auto is_unlisted = [](const PriorCell& cell) { return cell.level == 0; };
  cells.erase(std::remove_if(cells.begin(), cells.end(), is_unlisted), cells.end());
  // Which pairs are ordinary is judged by the given scale, so only while that stands.
  if (trust == 1) cells = ordinary_cells(std::move(cells), first_, priors.density);
  const RankCurve& guess = tried_.size() > 1 ? tried_.back().curve : guess_;
  const CurveFit found =
      likeliest_curve(cells, top_ * shares_, priors.density, guess.rises, tuning::kCurveStiffness);
  const CurveFit given =
      likeliest_curve(cells, first_, priors.density, Eigen::VectorXd::Ones(1), 1.0);
  const double gain = found.loglik - given.loglik;
  RankCurve curve{found.weights};
  // With no unlisted pair to compare with, the worst score takes its place.
  if (are_probabilities_ || pairs_.sum() == scores_.possible_pairs()) curve.rises[0] = 0.0;
  // A little of the identity keeps a better score better where the groups cannot tell.
  curve.rises =
      0.98 * curve.rises / (curve.rises.sum() + 1e-300) + 0.02 * RankCurve::power(1).rises;
  // The priors were fitted to these scores, and are only approximate. On calibrated scores, that
  // gave the curve 0.5% of the given scale's gain with four groups, and 5% with two hundred.
  const double bar = std::max({price(), priors.price, given.loglik / 100});
  const double earned = are_probabilities_ ? 1 - std::pow(bar / std::max(gain, bar), 2) : 1.0;
  const Blend next{curve, most_weight_ * earned};
  if (!differ(next, blend_)) return false;
  adopt(next);
  return true;
}

}  // namespace uncertainsbm
