#ifndef UNCERTAINSBM_CORE_SUPPORT_SPARSE_SUMS_H
#define UNCERTAINSBM_CORE_SUPPORT_SPARSE_SUMS_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/support/span.h"

namespace uncertainsbm {

/// Sums of positive values for a few keys out of many. Clearing costs only the keys in use.
class SparseSums {
 public:
  explicit SparseSums(std::size_t key_count) : sums_(key_count), keys_(key_count + 1) {}

  void add(std::uint32_t key, double value) {
    if (!(value > 0)) return;
    // Whether a key is new cannot be predicted, so there is no branch on it.
    keys_[used_] = key;
    used_ += static_cast<std::size_t>(!(sums_[key] > 0));
    sums_[key] += value;
  }
  double operator[](std::uint32_t key) const { return sums_[key]; }
  [[nodiscard]] Span<std::uint32_t> keys() const { return {keys_.data(), keys_.data() + used_}; }

  void clear() {
    for (const std::uint32_t key : keys()) sums_[key] = 0;
    used_ = 0;
  }

 private:
  std::vector<double> sums_;
  std::vector<std::uint32_t> keys_;
  std::size_t used_ = 0;
};

}  // namespace uncertainsbm

#endif
