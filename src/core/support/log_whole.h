#ifndef UNCERTAINSBM_CORE_SUPPORT_LOG_WHOLE_H
#define UNCERTAINSBM_CORE_SUPPORT_LOG_WHOLE_H

#include <array>
#include <cmath>
#include <cstddef>

namespace uncertainsbm {

/// The logarithm of a whole number, such as a group's size, mostly from a table. It is 0 at 0.
class LogWhole {
 public:
  LogWhole() noexcept {
    for (std::size_t i = 1; i < table_.size(); ++i) table_[i] = std::log(static_cast<double>(i));
  }

  double operator()(double x) const {
    return x < kTabled ? table_[static_cast<std::size_t>(static_cast<int>(x))] : std::log(x);
  }

 private:
  static constexpr int kTabled = 4096;
  std::array<double, kTabled> table_{};
};

inline const LogWhole log_whole;

/// A number with its logarithm.
struct Logged {
  double value = 0.0;
  double log = 0.0;
};

}  // namespace uncertainsbm

#endif
