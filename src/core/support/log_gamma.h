#ifndef UNCERTAINSBM_CORE_SUPPORT_LOG_GAMMA_H
#define UNCERTAINSBM_CORE_SUPPORT_LOG_GAMMA_H

#include <array>
#include <cmath>
#include <cstddef>

namespace uncertainsbm {

/// log Gamma(x) for x > 0, to 1e-6. std::lgamma writes to a global, so threads may not share it.
/// Merges spend most of their time here, on small counts, which a table of cubics spares the
/// logarithms.
class LogGamma {
 public:
  LogGamma() noexcept {
    constexpr double kStep = 1.0 / kPerUnit;
    const auto slope = [](double x) { return (exact(x + 1e-4) - exact(x - 1e-4)) / 2e-4 * kStep; };
    for (std::size_t i = 0; i < cubics_.size(); ++i) {
      const double x = 1 + static_cast<double>(i) * kStep;
      const double rise = exact(x + kStep) - exact(x);
      cubics_[i] = {exact(x), slope(x), 3 * rise - 2 * slope(x) - slope(x + kStep),
                    slope(x) + slope(x + kStep) - 2 * rise};
    }
  }

  double operator()(double x) const {
    if (!(x >= 0 && x < kUnits)) return stirling(x);
    return x < 1 ? from_table(x) - std::log(x) : from_table(x - 1);
  }

 private:
  static constexpr std::size_t kUnits = 64;
  static constexpr std::size_t kPerUnit = 16;

  static double stirling(double x) {
    constexpr double kHalfLogTwoPi = 0.9189385332046728;
    const double inverse = 1 / x;
    return (x - 0.5) * std::log(x) - x + kHalfLogTwoPi +
           inverse * (1.0 / 12 - inverse * inverse / 360);
  }

  static double exact(double x) { return std::log(std::tgamma(x)); }

  // At 1 + excess.
  [[nodiscard]] double from_table(double excess) const {
    const auto index = static_cast<int>(excess * kPerUnit);
    const double t = excess * kPerUnit - index;
    const std::array<double, 4>& cubic = cubics_[static_cast<std::size_t>(index)];
    return cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]));
  }

  std::array<std::array<double, 4>, kUnits * kPerUnit> cubics_{};
};

inline const LogGamma log_gamma;

}  // namespace uncertainsbm

#endif
