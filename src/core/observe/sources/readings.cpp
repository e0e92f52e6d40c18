#include "core/observe/sources/readings.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/observe/local_evidence.h"
#include "core/observe/scale/rank_scale.h"
#include "core/observe/scale/trial_scale.h"
#include "core/observe/score_levels.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

using Eigen::Index;

// One for each of the source's own pairs.
std::vector<double> first_probabilities(const Source& source, Workers& workers) {
  const Network& own = source.network;
  const Span<double> values{own.probabilities(), own.probabilities() + own.pairs().size()};
  const Measurement& measurement = source.column.measurement;
  if (measurement.values() == Values::kProbabilities) return {values.begin(), values.end()};
  if (measurement.values() == Values::kHits)
    return TrialScale(own, measurement.trials, workers).probabilities;
  const ScoreLevels levels(values, -HUGE_VAL, workers);
  return RankScale(own, levels, false, 0.0).probabilities;
}

void add_closeness(const Network& all, Reading& reading, Workers& workers) {
  const std::vector<double> weights(reading.probability.begin(), reading.probability.end());
  reading.length.assign(all.vertex_count(), 1.0);
  for (std::size_t pair = 0; pair < weights.size(); ++pair) {
    for (const Vertex end : {all.pairs()[pair].low, all.pairs()[pair].high})
      reading.length[end] += weights[pair] * weights[pair];
  }
  for (double& length : reading.length) length = std::sqrt(length);
  const std::vector<double> shared = shared_weight(all, weights, workers);
  reading.closeness.resize(weights.size());
  workers.for_indices(weights.size(), [&](std::size_t pair) {
    const auto [low, high] = all.pairs()[pair];
    const double lengths = reading.length[low] * reading.length[high];
    reading.closeness[pair] =
        static_cast<float>(std::min((shared[pair] + 2 * weights[pair]) / lengths, 1.0));
  });
}

Reading reading_of(const Network& all, const Source& source, Workers& workers) {
  constexpr float kLeast = 1e-9F;
  const Network& own = source.network;
  const std::vector<double> first = first_probabilities(source, workers);
  const ScoreLevels levels({first.data(), first.data() + first.size()}, 0.0, workers);
  const std::vector<double> ranks = exact_ranks(first.data(), levels);
  Reading reading;
  reading.calibrated = source.column.measurement.noise == Noise::kPaper;
  if (!reading.calibrated)
    reading.errors = error_correlation(own.with_probabilities(first.data()), levels, workers);
  reading.varies = std::any_of(ranks.begin(), ranks.end(), [](double x) { return x < 1; });
  reading.pairs = first.size();
  reading.probability = reading.rank = std::vector<float>(all.pairs().size());
  reading.measured.resize(all.vertex_count());
  const std::vector<std::uint8_t>& known = source.column.measured;
  for (std::size_t vertex = 0; !known.empty() && vertex < all.vertex_count(); ++vertex)
    reading.measured[vertex] = known[all.sides().graph_vertex(vertex)];
  for (std::size_t edge = 0; edge < all.edge_count(); ++edge) {
    const std::uint32_t at = own.pair_of_edge(edge);
    if (at == Network::kLoop) continue;
    const std::uint32_t pair = all.pair_of_edge(edge);
    reading.probability[pair] = std::max(static_cast<float>(first[at]), kLeast);
    reading.rank[pair] = static_cast<float>(ranks[at]);
    reading.measured[all.pairs()[pair].low] = reading.measured[all.pairs()[pair].high] = 1;
  }
  add_closeness(all, reading, workers);
  return reading;
}

// The overlap of two sources, and how far one is a copy of the other: by the correlation of their
// ranks, or by that overlap if one of them is a plain list. Each is lowered by two standard errors.
std::pair<double, double> likeness(const Network& all, const Reading& one, const Reading& other) {
  Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
  double either = 0.0;
  for (std::size_t pair = 0; pair < all.pairs().size(); ++pair) {
    if (!one.lists(pair) && !other.lists(pair)) continue;
    either += one.covers(all.pairs()[pair]) && other.covers(all.pairs()[pair]) ? 1 : 0;
    if (!one.lists(pair) || !other.lists(pair)) continue;
    const Eigen::Vector3d ranks =
        Eigen::Vector3f(one.rank[pair], other.rank[pair], 1).cast<double>();
    moments += ranks * ranks.transpose();
  }
  const double both = moments(2, 2);
  const double overlap = both / std::max(either, 1.0);
  if (both < 4) return {overlap, 0.0};
  moments -= (moments.col(2) * moments.row(2) / both).eval();
  const double scatter = std::sqrt(std::max(moments(0, 0) * moments(1, 1), 1e-12));
  const double seen = one.varies && other.varies ? moments(0, 1) / scatter : overlap;
  const double sure =
      std::tanh(std::atanh(std::clamp(seen, 0.0, 1 - 1e-9)) - 2 / std::sqrt(both - 3));
  const auto [none, full] = tuning::kCopies;
  return {overlap, std::clamp((sure - none) / (full - none), 0.0, 1.0)};
}

}  // namespace

Readings::Readings(const Network& all, const std::vector<Source>& sources, Workers& workers) {
  for (const Source& source : sources) each.push_back(reading_of(all, source, workers));
  copies = overlap =
      Eigen::MatrixXd::Identity(static_cast<Index>(size()), static_cast<Index>(size()));
  workers.for_each(size() * size(), [&](std::size_t cell, int /*worker*/) {
    const std::size_t one = cell / size();
    const std::size_t other = cell % size();
    if (one >= other) return;
    const auto [shared, copied] = likeness(all, each[one], each[other]);
    const auto row = static_cast<Index>(one);
    const auto column = static_cast<Index>(other);
    overlap(row, column) = overlap(column, row) = shared;
    copies(row, column) = copies(column, row) = copied;
  });
}

double Readings::share(std::size_t source, std::size_t pair, Pair ends) const {
  if (!each[source].covers(ends)) return 0.0;
  const bool listed = each[source].lists(pair);
  double alike = 0.0;
  double overruled = 0.0;
  for (std::size_t other = 0; other < size(); ++other) {
    const double copied = copy(other, source);
    if (copied == 0 || !each[other].covers(ends)) continue;
    if (each[other].lists(pair) == listed) {
      alike += copied;
    } else if (!listed) {
      overruled = std::max(overruled, copied);
    }
  }
  return (1 - overruled) / alike;
}

std::vector<Term> Readings::terms(const Network& all) const {
  enum : std::size_t { kListed, kScore, kCovered, kCloseness, kEnds, kCount };
  const std::size_t pairs = all.pairs().size();
  std::vector<Term> terms(kCount * size(), Term{std::vector<double>(pairs)});
  for (std::size_t source = 0; source < size(); ++source) {
    const Reading& reading = each[source];
    Term* own = &terms[kCount * source];
    for (std::size_t pair = 0; pair < pairs; ++pair) {
      own[kListed].values[pair] = reading.lists(pair) ? 1.0 : 0.0;
      own[kScore].values[pair] =
          -std::log1p(-tuning::kMostScore * static_cast<double>(reading.probability[pair]));
      own[kCovered].values[pair] = reading.covers(all.pairs()[pair]) ? 1.0 : 0.0;
      own[kEnds].values[pair] =
          std::log(reading.length[all.pairs()[pair].low] * reading.length[all.pairs()[pair].high]);
      own[kCloseness].values[pair] =
          std::log(static_cast<double>(reading.closeness[pair]) + tuning::kLeastOverlap);
    }
  }
  return terms;
}

}  // namespace uncertainsbm
