#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_BLOCK_SUM_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_BLOCK_SUM_H

// Sums of BlockPrior::between() over many blocks, which are most of the cost of moves and merges.
#include <Eigen/Core>
#include <algorithm>

#include "core/support/log_gamma.h"
#include "core/support/log_whole.h"

namespace uncertainsbm {

/// Adds up log Gamma(from + steps) - log Gamma(from), for `from` of 1 or more.
class ExactRises {
 public:
  void add(double from, double steps) {
    if (steps > 0) total_ += log_gamma(from + steps) - log_gamma(from);
  }
  [[nodiscard]] double total() const { return total_; }

 private:
  double total_ = 0.0;
};

/// The same, each within about 0.003, by Stirling's series and several at a time.
class RoughRises {
 public:
  // Whether there are steps cannot be predicted, so there is no branch on it.
  void add(double from, double steps) {
    from_[held_] = static_cast<float>(from);
    steps_[held_] = static_cast<float>(steps);
    held_ += static_cast<Eigen::Index>(steps > 0);
    if (held_ == kMostHeld) total();
  }

  double total() {
    from_.segment<kWidth>(held_).setOnes();
    steps_.segment<kWidth>(held_).setZero();
    Vector sum = Vector::Zero();
    for (Eigen::Index at = 0; at < held_; at += kWidth) {
      const Vector from = from_.segment<kWidth>(at);
      const Vector steps = steps_.segment<kWidth>(at);
      const Vector to = from + steps;
      const Vector ratio = steps / from;
      const Vector growth = 1 + ratio;
      // A large block would magnify what rounding takes from the ratio, so that is put back.
      const Vector log_growth = growth.log() + (ratio - (growth - 1));
      sum += steps * (to.log() - 1) + (from - 0.5F) * log_growth - ratio / (12 * to);
    }
    held_ = 0;
    return total_ += static_cast<double>(sum.sum());
  }

 private:
  static constexpr int kWidth = 4;
  static constexpr int kMostHeld = 128;
  using Vector = Eigen::Array<float, kWidth, 1>;

  Eigen::Array<float, kMostHeld + kWidth, 1> from_;
  Eigen::Array<float, kMostHeld + kWidth, 1> steps_;
  Eigen::Index held_ = 0;
  double total_ = 0.0;
};

/// What edges gain in the blocks of one group.
template <typename Rises>
class BlockSum {
 public:
  /// `pseudo` is the prior's edges between the group and a single vertex.
  explicit BlockSum(Logged pseudo) : pseudo_(pseudo) {}

  /// `more` edges join the `edges` that it has with a group of this size.
  void add(Logged size, double more, double edges) {
    const double first = std::min(std::max(1 - edges, 0.0), more);
    firsts_ += first * (pseudo_.log + size.log);
    rises_.add(pseudo_.value * size.value + std::max(edges, 1.0), more - first);
  }
  /// The same, where it had none.
  void add(Logged size, double edges) {
    firsts_ += std::min(edges, 1.0) * (pseudo_.log + size.log);
    rises_.add(pseudo_.value * size.value + 1, edges - 1);
  }

  [[nodiscard]] double total() { return firsts_ + rises_.total(); }

 private:
  Logged pseudo_;
  double firsts_ = 0.0;
  Rises rises_;
};

}  // namespace uncertainsbm

#endif
