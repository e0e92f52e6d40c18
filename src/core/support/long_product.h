#ifndef UNCERTAINSBM_CORE_SUPPORT_LONG_PRODUCT_H
#define UNCERTAINSBM_CORE_SUPPORT_LONG_PRODUCT_H

#include <cmath>

namespace uncertainsbm {

/// A product of any number of factors within 1e-200 and 1e200, without a logarithm for each.
class LongProduct {
 public:
  void multiply(double factor) {
    value_ *= factor;
    if (value_ > kLimit || value_ < 1 / kLimit) {
      log_scale_ += std::log(value_);
      value_ = 1.0;
    }
  }

  /// Whether value() is the whole product.
  [[nodiscard]] bool is_plain() const { return log_scale_ == 0.0; }
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double log() const { return log_scale_ + std::log(value_); }

 private:
  static constexpr double kLimit = 1e100;

  double value_ = 1.0;
  double log_scale_ = 0.0;
};

}  // namespace uncertainsbm

#endif
