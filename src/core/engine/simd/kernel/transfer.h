#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_TRANSFER_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_TRANSFER_H

// Memory holds one row of groups for each vertex or slot; the kernel works on one vector of
// vertices for each group. These move values between the two, four groups at a time.
#include "core/engine/simd/kernel/lanes.h"

namespace uncertainsbm::kernel {

template <typename V>
struct Four {
  V a, b, c, d;
};

template <typename V>
UNCERTAINSBM_INLINE Four<V> transposed(const Four<V>& in) {
  const V ac_low = Isa<V>::interleave_low(in.a, in.c);
  const V ac_high = Isa<V>::interleave_high(in.a, in.c);
  const V bd_low = Isa<V>::interleave_low(in.b, in.d);
  const V bd_high = Isa<V>::interleave_high(in.b, in.d);
  return {Isa<V>::interleave_low(ac_low, bd_low), Isa<V>::interleave_high(ac_low, bd_low),
          Isa<V>::interleave_low(ac_high, bd_high), Isa<V>::interleave_high(ac_high, bd_high)};
}

/// One row of a table for each lane. Stride is a compile-time stride, or 0.
template <typename V, std::size_t Stride>
class Rows {
 public:
  UNCERTAINSBM_INLINE Rows(float* table, const std::uint32_t* rows, std::size_t stride)
      : table_(table), stride_(stride), rows_(rows) {}

  UNCERTAINSBM_INLINE void read(V* groups) const {
    for (std::size_t r = 0; r < stride(); r += 4) {
      reload();
      const Four<V> four = transposed<V>({join(0, r), join(1, r), join(2, r), join(3, r)});
      groups[r] = four.a;
      groups[r + 1] = four.b;
      if (Stride == 2) return;
      groups[r + 2] = four.c;
      groups[r + 3] = four.d;
    }
  }

  UNCERTAINSBM_INLINE void write(const V* groups) const {
    for (std::size_t r = 0; r < stride(); r += 4) {
      reload();
      const std::size_t third = Stride == 2 ? r : r + 2;
      const Four<V> four =
          transposed<V>({groups[r], groups[r + 1], groups[third], groups[third + 1]});
      split(four.a, 0, r, Parts{});
      split(four.b, 1, r, Parts{});
      split(four.c, 2, r, Parts{});
      split(four.d, 3, r, Parts{});
    }
  }

  UNCERTAINSBM_INLINE void prefetch() const {
    for (std::size_t r = 0; r < stride() + (stride() > 4 ? 12 : 0); r += 16) {
      reload();
#pragma GCC unroll 16
      for (std::size_t lane = 0; lane < kWidth<V>; ++lane) {
        __builtin_prefetch(row(lane) + std::min(r, stride() - 1), 1, 2);
      }
    }
  }

 private:
  using Parts = std::make_index_sequence<kWidth<V> / 4>;
  using Halves = double __attribute__((vector_size(16)));

  [[nodiscard]] UNCERTAINSBM_INLINE std::size_t stride() const {
    return Stride != 0 ? Stride : stride_;
  }

  // Reloading the indices is cheaper than the sixteen live pointers that compilers would keep.
  UNCERTAINSBM_INLINE void reload() const { __asm__ volatile("" : "+r"(rows_)); }

  [[nodiscard]] UNCERTAINSBM_INLINE float* row(std::size_t lane) const {
    return table_ + rows_[lane] * stride();
  }

  [[nodiscard]] UNCERTAINSBM_INLINE Quad quad(std::size_t lane, std::size_t r) const {
    if (Stride != 2) return load<Quad>(row(lane) + r);
    double pair = 0;
    std::memcpy(&pair, row(lane), sizeof pair);
    const Halves halves = {pair, 0};
    return load<Quad>(&halves);
  }

  template <std::size_t... Part>
  [[nodiscard]] UNCERTAINSBM_INLINE V join(std::size_t lane, std::size_t r,
                                           std::index_sequence<Part...> /*parts*/) const {
    return Isa<V>::join(quad(lane + 4 * Part, r)...);
  }
  [[nodiscard]] UNCERTAINSBM_INLINE V join(std::size_t lane, std::size_t r) const {
    return join(lane, r, Parts{});
  }

  UNCERTAINSBM_INLINE void put(Quad values, float* to) const {
    if (Stride == 2) {
      const double pair = load<Halves>(&values)[0];
      std::memcpy(to, &pair, sizeof pair);
    } else {
      std::memcpy(to, &values, sizeof values);
    }
  }

  template <std::size_t... Part>
  UNCERTAINSBM_INLINE void split(V values, std::size_t lane, std::size_t r,
                                 std::index_sequence<Part...> /*parts*/) const {
    (put(Isa<V>::template part<Part>(values), row(lane + 4 * Part) + r), ...);
  }

  float* table_;
  std::size_t stride_;
  mutable const std::uint32_t* rows_;
};

}  // namespace uncertainsbm::kernel

#endif
