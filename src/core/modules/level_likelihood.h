#ifndef UNCERTAINSBM_CORE_MODULES_LEVEL_LIKELIHOOD_H
#define UNCERTAINSBM_CORE_MODULES_LEVEL_LIKELIHOOD_H

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "core/modules/sample.h"

namespace uncertainsbm {

/// The likelihood of a group at each density, over that of its pairs as background.
class LevelLikelihood {
 public:
  LevelLikelihood() { products_.fill(1.0); }

  void add_listed(double ratio) {
    // Two halves, for the compiler to vectorise with few turns of the loop.
    constexpr std::size_t kHalf = kLevels / 2;
    for (std::size_t level = 0; level < kHalf; ++level) {
      products_[level] *= 1.0 + kDensities[level] * (ratio - 1.0);
      products_[level + kHalf] *= 1.0 + kDensities[level + kHalf] * (ratio - 1.0);
    }
    listed_ += 1.0;
    // Take logarithms only when a product nears the end of the range.
    if (++unfolded_ < kMostUnfolded && products_[kLevels / 2] < 1e100) return;
    for (std::size_t level = 0; level < kLevels; ++level) {
      folded_[level] += std::log(products_[level]);
    }
    products_.fill(1.0);
    unfolded_ = 0;
  }

  /// Up to a common factor, for a group of `size` vertices whose other pairs are unlisted.
  [[nodiscard]] LevelWeights relative(double size, double unlisted_ratio) const {
    const double pairs = size * (size - 1) / 2;
    if (pairs < kMostUnfolded && listed_ == unfolded_ && unlisted_ratio <= 1.0) {
      return times_power(products_, factors(unlisted_ratio),
                         static_cast<unsigned>(pairs - listed_));
    }
    LevelWeights weights = factors(unlisted_ratio);
    for (std::size_t level = 0; level < kLevels; ++level) {
      weights[level] = folded_[level] + std::log(products_[level]) +
                       (pairs - listed_) * std::log(weights[level]);
    }
    const double largest = *std::max_element(weights.begin(), weights.end());
    for (double& weight : weights) weight = std::exp(weight - largest);
    return weights;
  }

 private:
  static constexpr int kMostUnfolded = 128;
  static constexpr LevelWeights kDensities = [] {
    LevelWeights densities{};
    for (std::size_t level = 0; level < kLevels; ++level) densities[level] = level_density(level);
    return densities;
  }();

  // One pair's factor at each density, given its ratio (see score_ratios.h).
  static LevelWeights factors(double ratio) {
    LevelWeights values{};
    for (std::size_t level = 0; level < kLevels; ++level) {
      values[level] = 1.0 + kDensities[level] * (ratio - 1.0);
    }
    return values;
  }

  static LevelWeights times_power(LevelWeights values, LevelWeights base, unsigned exponent) {
    for (; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) {
        for (std::size_t level = 0; level < kLevels; ++level) values[level] *= base[level];
      }
      for (double& factor : base) factor *= factor;
    }
    return values;
  }

  LevelWeights products_{};
  LevelWeights folded_{};
  double listed_ = 0.0;
  int unfolded_ = 0;
};

}  // namespace uncertainsbm

#endif
