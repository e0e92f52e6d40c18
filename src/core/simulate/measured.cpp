#include "core/simulate/measured.h"

#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>

#include "core/support/errors.h"
#include "core/support/random.h"

namespace uncertainsbm {
namespace {

constexpr std::int64_t kMostTrials = 1'000'000;

void check_measurement(const PlantedOptions& options, std::int64_t trials, HitRates rates) {
  if (options.a1 || options.b1 || options.c) {
    throw InputError(
        "`trials` cannot be used with `a1`, `b1` or `c`, which describe scores. Give one or the "
        "other.");
  }
  if (trials < 1 || trials > kMostTrials) {
    throw InputError(message("`trials` must be from 1 to ", kMostTrials, ", not ", trials, "."));
  }
  for (const double rate : {rates.true_positive, rates.false_positive}) {
    if (rate >= 0 && rate <= 1) continue;
    throw InputError(
        message("The true and false positive rates must lie between 0 and 1, not ", rate, "."));
  }
}

double any_hit(double trials, double rate) { return -std::expm1(trials * std::log1p(-rate)); }

// Jumps from hit to hit. `first_within` below 1 conditions on a first hit with that chance.
double draw_hits(double trials, double rate, double first_within, Random& random) {
  if (rate == 0 || rate == 1) return rate * trials;
  const auto wait = [&](double within) {
    return std::floor(std::log1p(-within * random.uniform()) / std::log1p(-rate)) + 1;
  };
  double hits = 0.0;
  double trial = wait(first_within);
  while (trial <= trials) {
    hits += 1;
    trial += wait(1);
  }
  return hits;
}

// The same vertices, with one density for every possible pair.
PlantedOptions evenly(PlantedOptions options, double density, std::uint64_t seed) {
  const std::vector<std::uint8_t>& side = options.side;
  if (side.empty()) options.sizes = {std::reduce(options.sizes.begin(), options.sizes.end())};
  const std::size_t k = options.sizes.size();
  options.omega.resize(k * k);
  for (std::size_t i = 0; i < k * k; ++i) {
    options.omega[i] = side.empty() || side[i / k] != side[i % k] ? density : 0.0;
  }
  options.theta = options.theta_in = {};
  options.seed = seed;
  return options;
}

std::pair<std::int32_t, std::int32_t> pair_at(const Planted& planted, std::size_t index) {
  if (index == planted.truth.size()) return {std::numeric_limits<std::int32_t>::max(), 0};
  return {planted.ends[2 * index], planted.ends[2 * index + 1]};
}

}  // namespace

Planted sample_measured(const PlantedOptions& options, std::int64_t trials, HitRates rates,
                        Workers& workers) {
  check_measurement(options, trials, rates);
  const auto tries = static_cast<double>(trials);
  Planted edges = sample_planted(options, workers);
  Random random = Random(options.seed).stream(2);
  const double falsely_seen = any_hit(tries, rates.false_positive);
  const Planted decoys = sample_planted(evenly(options, falsely_seen, random.bits()), workers);

  // Both lists are sorted. A pair that is in both is an edge.
  Planted measured;
  measured.membership = std::move(edges.membership);
  measured.kind = edges.kind;
  measured.side = edges.side;
  for (std::size_t edge = 0, decoy = 0; edge < edges.truth.size() || decoy < decoys.truth.size();) {
    workers.checkpoint();
    const bool real = pair_at(edges, edge) <= pair_at(decoys, decoy);
    const auto pair = real ? pair_at(edges, edge++) : pair_at(decoys, decoy);
    if (pair == pair_at(decoys, decoy)) ++decoy;
    const double hits = real ? draw_hits(tries, rates.true_positive, 1, random)
                             : draw_hits(tries, rates.false_positive, falsely_seen, random);
    if (hits == 0) continue;
    measured.ends.insert(measured.ends.end(), {pair.first, pair.second});
    measured.probability.push_back(hits);
    measured.truth.push_back(real ? 1 : 0);
  }
  return measured;
}

}  // namespace uncertainsbm
