#include "core/model/information.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "core/model/problem.h"

namespace uncertainsbm {

Information::Information(const Network& network, const std::vector<float>& weights,
                         Workers& workers)
    : density_(network.density()) {
  // One bin for each power of two of the odds.
  constexpr std::uint32_t kLeastExponent = 127 - 24;
  constexpr std::uint32_t kMostExponent = 127 + 8;
  using Bins = std::array<Bin, kMostExponent + 1>;
  const std::size_t listed = network.pairs().size();
  const double* probabilities = network.probabilities();
  const auto count = [&](std::size_t begin, std::size_t end) {
    Bins bins{};
    for (std::size_t pair = begin; pair < end; ++pair) {
      const double weight = weights.empty() ? 1.0 : static_cast<double>(weights[pair]);
      const double score = tempered_score(probabilities[pair], weight, network.unlisted());
      const auto q = static_cast<float>(score);
      const float odds = q / (1.000001F - q);
      std::uint32_t bits = 0;
      std::memcpy(&bits, &odds, sizeof bits);
      Bin& bin = bins[std::clamp(bits >> 23U & 0xffU, kLeastExponent, kMostExponent)];
      bin.share += weight;
      bin.probability += weight * score;
    }
    return bins;
  };
  Bins totals{};
  for (const Bins& bins : workers.map_ranges(listed, 4 * Workers::kCheapPiece, count)) {
    for (std::size_t i = 0; i < bins.size(); ++i) {
      totals[i].share += bins[i].share;
      totals[i].probability += bins[i].probability;
    }
  }
  const double pairs = network.possible_pairs();
  double unlisted_pairs = pairs;
  for (const Bin& bin : totals) {
    unlisted_pairs -= bin.share;
    if (bin.share > 0) bins_.push_back({bin.share / pairs, bin.probability / bin.share});
  }
  bins_.push_back({unlisted_pairs / pairs, network.unlisted()});
}

double Information::per_edge(double affinity) const {
  const double x = std::clamp(affinity, 1e-12, (1 - 1e-6) / density_);
  double information = 0.0;
  for (const Bin& bin : bins_) {
    const double gain = bin.probability - density_;
    information += bin.share * (gain / density_) * gain * x / (1 - bin.probability + gain * x);
  }
  return std::max(information / (1 - density_), 1e-12);
}

}  // namespace uncertainsbm
