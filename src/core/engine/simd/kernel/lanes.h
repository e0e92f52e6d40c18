#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_LANES_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_LANES_H

// Arithmetic on a vector V of floats, one vertex a lane. Everything in this folder is a template
// on V, so that code compiled for one instruction set is never linked into another's kernel.
#include "core/engine/simd/sweep.h"

#define UNCERTAINSBM_INLINE inline __attribute__((always_inline))

namespace uncertainsbm::kernel {

using Quad = float __attribute__((vector_size(16)));

/// What each instruction set supplies: Index, lower, higher, any_above, reciprocal, join, part,
/// interleave_low and interleave_high.
template <typename V>
struct Isa;

template <typename V>
constexpr std::size_t kWidth = sizeof(V) / sizeof(float);

template <typename V>
using Mask = decltype(V{} < V{});

template <typename V>
using Index = typename Isa<V>::Index;

template <typename To, typename From>
UNCERTAINSBM_INLINE To bit_cast(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

template <typename Vector, typename Scalar>
UNCERTAINSBM_INLINE Vector load(const Scalar* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <typename V>
UNCERTAINSBM_INLINE V all(float value) {
  return value - V{};
}

template <typename V>
UNCERTAINSBM_INLINE V at_least(V x, float bound) {
  return Isa<V>::higher(x, all<V>(bound));
}

template <typename V>
UNCERTAINSBM_INLINE V at_most(V x, float bound) {
  return Isa<V>::lower(x, all<V>(bound));
}

template <typename V>
UNCERTAINSBM_INLINE V reciprocal(V x) {
  return Isa<V>::reciprocal(x);
}

template <typename V>
UNCERTAINSBM_INLINE float largest_lane(V x) {
  float largest = x[0];
  for (std::size_t lane = 1; lane < kWidth<V>; ++lane)
    largest = x[lane] > largest ? x[lane] : largest;
  return largest;
}

constexpr float kLog2 = 0.69314718F;
constexpr int kMantissaBits = 23;

/// Scales a positive x into [0.71, 1.41), and returns the power of two taken out.
template <typename V>
UNCERTAINSBM_INLINE Mask<V> take_exponent(V& x) {
  constexpr int kBitsOfRootHalf = 0x3f3504f3;
  const Mask<V> shifted = bit_cast<Mask<V>>(x) - kBitsOfRootHalf;
  x = bit_cast<V>((shifted & ((1 << kMantissaBits) - 1)) + kBitsOfRootHalf);
  return shifted >> kMantissaBits;
}

/// By the series of 2 artanh((x - 1) / (x + 1)).
template <typename V>
UNCERTAINSBM_INLINE V log(V x) {
  const V exponent = __builtin_convertvector(take_exponent(x), V);
  const V z = (x - 1.0F) * reciprocal(x + 1.0F);
  const V zz = z * z;
  const V series = 2.0F + zz * (2.0F / 3 + zz * (2.0F / 5 + zz * (2.0F / 7 + zz * (2.0F / 9))));
  return exponent * kLog2 + z * series;
}

/// exp(x) for x below 40, never below 1e-14: a group that is ruled out can still come back.
template <typename V>
UNCERTAINSBM_INLINE V floored_exp(V x) {
  x = at_least(x, -32.0F);
  const Mask<V> halvings = __builtin_convertvector(64.5F - x * (1 / kLog2), Mask<V>) - 64;
  const V r = x + __builtin_convertvector(halvings, V) * kLog2;
  const V series =
      1.0F + r * (1.0F + r * (0.5F + r * (1.0F / 6 +
                                          r * (1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720))))));
  return bit_cast<V>(bit_cast<Mask<V>>(series) - halvings * (1 << kMantissaBits));
}

/// A long product that neither overflows nor needs a logarithm for each factor.
template <typename V>
struct Product {
  V mantissa;
  Mask<V> exponent;

  static UNCERTAINSBM_INLINE Product one() { return {all<V>(1), Mask<V>{}}; }
  UNCERTAINSBM_INLINE void times(V factor) {
    mantissa *= factor;
    exponent += take_exponent(mantissa);
  }
  [[nodiscard]] UNCERTAINSBM_INLINE V logarithm() const {
    return log(mantissa) + __builtin_convertvector(exponent, V) * kLog2;
  }
};

/// Turns log weights into probabilities, and returns the logarithm of their sum.
template <typename V>
UNCERTAINSBM_INLINE V normalise_logs(V* weights, std::size_t count) {
  V largest = weights[0];
#pragma GCC unroll 4
  for (std::size_t i = 1; i < count; ++i) largest = Isa<V>::higher(largest, weights[i]);
  V total{};
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i) total += weights[i] = floored_exp(weights[i] - largest);
  const V inverse = reciprocal(total);
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i) weights[i] *= inverse;
  return largest + log(total);
}

}  // namespace uncertainsbm::kernel

#endif
