#include "core/observe/sources/backing.h"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "core/tuning.h"

namespace uncertainsbm {
namespace {

using Eigen::Index;
using Eigen::VectorXd;

// What one source, the judge, makes of the pairs of another, each weighed by its probability.
struct Verdict {
  double mass = 0.0;
  double excess = 0.0;  ///< Of closeness, over chance.
  double variance = 0.0;
};

// The judge's mean closeness of two vertices that are drawn by their `degree`.
double chance_closeness(const Network& all, const Reading& judge, const VectorXd& degree) {
  const Sides& sides = all.sides();
  std::array<VectorXd, 2> sum{VectorXd::Zero(degree.size()), VectorXd::Zero(degree.size())};
  std::array<double, 2> total{};
  const auto add = [&](Vertex from, Vertex to, double weight) {
    sum[sides.of(from)][to] += degree[from] * weight / judge.length[from];
  };
  for (Vertex vertex = 0; vertex < all.vertex_count(); ++vertex) {
    add(vertex, vertex, 1.0);
    total[sides.of(vertex)] += degree[vertex];
  }
  for (std::size_t pair = 0; pair < all.pairs().size(); ++pair) {
    if (!judge.lists(pair)) continue;
    const auto [low, high] = all.pairs()[pair];
    add(low, high, static_cast<double>(judge.probability[pair]));
    add(high, low, static_cast<double>(judge.probability[pair]));
  }
  const double loops = sides.two() ? 0.0 : degree.squaredNorm();
  const std::size_t facing = sides.facing(0);
  return (sum[0].dot(sum[facing]) - loops) / (total[0] * total[facing] - loops);
}

Verdict verdict_on(const Network& all, const Reading& source, const Reading& judge,
                   double overlap) {
  VectorXd degree = VectorXd::Zero(static_cast<Index>(all.vertex_count()));
  Eigen::Matrix2d plain = Eigen::Matrix2d::Zero();  // Moments of 1 and closeness.
  Eigen::Vector2d weighed = Eigen::Vector2d::Zero();
  double squares = 0.0;
  for (std::size_t pair = 0; pair < all.pairs().size(); ++pair) {
    const Pair ends = all.pairs()[pair];
    if (!source.lists(pair) || !judge.covers(ends)) continue;
    const auto probability = static_cast<double>(source.probability[pair]);
    const Eigen::Vector2d value(1.0, static_cast<double>(judge.closeness[pair]));
    degree[ends.low] += probability;
    degree[ends.high] += probability;
    plain += value * value.transpose();
    weighed += probability * value;
    squares += probability * probability;
  }
  if (plain(0, 0) == 0) return {};
  const double mean = plain(0, 1) / plain(0, 0);
  const double shuffled = chance_closeness(all, judge, degree);
  // Sources that score one list of candidates agree on it whatever they know. Only their scores
  // then tell, so chance is the mean closeness of that list.
  const double common = source.varies ? overlap * overlap : 0.0;
  const double chance = shuffled + common * (mean - shuffled);
  return {weighed[0], weighed[1] - chance * weighed[0],
          squares * std::max(plain(1, 1) / plain(0, 0) - mean * mean, 0.0)};
}

// Each source's verdicts, summed over the judges as far as they have a `say`.
std::vector<Verdict> pooled(const std::vector<Verdict>& verdicts, const Readings& readings,
                            const std::vector<double>& say) {
  const std::size_t count = readings.size();
  std::vector<Verdict> sums(count);
  for (std::size_t cell = 0; cell < verdicts.size(); ++cell) {
    const std::size_t judge = cell % count;
    const double weight = say[judge] * (1 - readings.copy(cell / count, judge)) /
                          readings.copies.col(static_cast<Index>(judge)).sum();
    Verdict& sum = sums[cell / count];
    sum.mass += weight * verdicts[cell].mass;
    sum.excess += weight * verdicts[cell].excess;
    sum.variance += weight * weight * verdicts[cell].variance;
  }
  return sums;
}

std::vector<double> weights_from(const std::vector<Verdict>& sums) {
  double mass = 1e-300;
  double excess = 1e-300;
  for (const Verdict& sum : sums) {
    mass += sum.mass;
    excess += std::max(sum.excess, 0.0);
  }
  // A source that the others can hardly judge counts as a typical one.
  std::vector<double> weights(sums.size());
  std::transform(sums.begin(), sums.end(), weights.begin(), [&](const Verdict& sum) {
    return (std::max(sum.excess, 0.0) + tuning::kUnjudgedEdges * excess / mass) /
           (sum.mass + tuning::kUnjudgedEdges);
  });
  const double best = *std::max_element(weights.begin(), weights.end());
  for (double& weight : weights)
    weight = std::max(weight / best - tuning::kLeastBacking, 0.0) / (1 - tuning::kLeastBacking);
  return weights;
}

}  // namespace

std::optional<std::vector<double>> backing_weights(const Network& all, const Readings& readings,
                                                   Workers& workers) {
  const std::size_t count = readings.size();
  std::vector<Verdict> verdicts(count * count);
  workers.for_each(verdicts.size(), [&](std::size_t cell, int /*worker*/) {
    const std::size_t source = cell / count;
    const std::size_t judge = cell % count;
    if (readings.copy(source, judge) == 1) return;
    verdicts[cell] =
        verdict_on(all, readings.each[source], readings.each[judge],
                   readings.overlap(static_cast<Index>(source), static_cast<Index>(judge)));
  });
  std::vector<double> say(count, 1.0);
  const std::vector<Verdict> first = pooled(verdicts, readings, say);
  const auto is_backed = [](const Verdict& sum) {
    return sum.excess > tuning::kChanceSigmas * std::sqrt(sum.variance) + 1e-9;
  };
  if (std::none_of(first.begin(), first.end(), is_backed)) return std::nullopt;
  // A source that nothing backs is no judge.
  say = weights_from(first);
  for (double& weight : say) weight = weight > 0 ? 1.0 : 0.0;
  return weights_from(pooled(verdicts, readings, say));
}

}  // namespace uncertainsbm
