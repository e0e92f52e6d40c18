#ifndef UNCERTAINSBM_CORE_SUPPORT_RANDOM_H
#define UNCERTAINSBM_CORE_SUPPORT_RANDOM_H

#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace uncertainsbm {

/// SplitMix64. The standard library's distributions differ across platforms, so none is used.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

  /// An independent generator for one task, so that results do not depend on the thread count.
  [[nodiscard]] Random stream(std::uint64_t task) const {
    return Random(state_ ^ scramble(task + kIncrement));
  }

  std::uint64_t bits() { return scramble(state_ += kIncrement); }

  /// Uniform on the open interval (0, 1).
  double uniform() { return (static_cast<double>(bits() >> 12U) + 0.5) * 0x1p-52; }

  /// Uniform on 0, ..., count - 1.
  std::uint64_t below(std::uint64_t count) { return bits() % count; }

  double normal() {
    constexpr double kTwoPi = 6.283185307179586;
    const double radius = std::sqrt(-2.0 * std::log(uniform()));
    return radius * std::cos(kTwoPi * uniform());
  }

 private:
  static constexpr std::uint64_t kIncrement = 0x9e3779b97f4a7c15ULL;

  static std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebULL;
    return x ^ (x >> 31U);
  }

  std::uint64_t state_;
};

/// 0, ..., count - 1 in random order.
inline std::vector<std::uint32_t> shuffled(std::size_t count, Random& random) {
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t i = count; i > 1; --i) std::swap(order[i - 1], order[random.below(i)]);
  return order;
}

/// Marsaglia and Tsang, ACM Trans. Math. Softw. 26, 363 (2000). Small shapes underflow unless the
/// variate stays a logarithm.
inline double draw_log_gamma(double shape, Random& random) {
  const double boost = shape < 1.0 ? std::log(random.uniform()) / shape : 0.0;
  const double d = (shape < 1.0 ? shape + 1.0 : shape) - 1.0 / 3.0;
  const double spread = 1.0 / (3.0 * std::sqrt(d));
  while (true) {
    const double x = random.normal();
    const double root = 1.0 + spread * x;
    if (root <= 0.0) continue;
    const double v = root * root * root;
    const double log_v = std::log(v);
    if (std::log(random.uniform()) < 0.5 * x * x + d * (1.0 - v + log_v)) {
      return std::log(d) + log_v + boost;
    }
  }
}

/// An index drawn in proportion to its weight.
template <typename Weights>
std::size_t draw_index(const Weights& weights, Random& random) {
  double left = 0.0;
  for (const double weight : weights) left += weight;
  left *= random.uniform();
  std::size_t index = 0;
  while (index + 1 < weights.size() && (left -= weights[index]) > 0.0) ++index;
  return index;
}

}  // namespace uncertainsbm

#endif
