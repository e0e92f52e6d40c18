#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_PRODUCTS_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_PRODUCTS_H

// The two k-by-k products of a sweep, on blocks of rows with `stride` vectors each. They work in
// tiles of Tile groups, which stay in registers.
#include "core/engine/simd/kernel/lanes.h"

namespace uncertainsbm::kernel {

/// out[row] = matrix' * in[row].
template <std::size_t Tile, std::size_t RowsAtOnce, typename V>
UNCERTAINSBM_INLINE void multiply_rows(const float* matrix, const V* in, V* out, std::size_t k,
                                       std::size_t stride) {
  for (std::size_t r = 0; r < k; r += Tile) {
    std::array<V, Tile * RowsAtOnce> sums{};
#pragma GCC unroll 4
    for (std::size_t s = 0; s < k; ++s) {
#pragma GCC unroll 16
      for (std::size_t i = 0; i < Tile * RowsAtOnce; ++i) {
        sums[i] += matrix[s * stride + r + i % Tile] * in[i / Tile * stride + s];
      }
    }
#pragma GCC unroll 16
    for (std::size_t i = 0; i < Tile * RowsAtOnce; ++i)
      out[i / Tile * stride + r + i % Tile] = sums[i];
  }
}

template <std::size_t Tile, typename V>
UNCERTAINSBM_INLINE void multiply(const float* matrix, const V* in, V* out, std::size_t rows,
                                  std::size_t k, std::size_t stride) {
  constexpr std::size_t kAtOnce = kWidth<V> == 16 ? 4 : 2;
  std::size_t row = 0;
  for (; row + kAtOnce <= rows; row += kAtOnce) {
    multiply_rows<Tile, kAtOnce>(matrix, in + row * stride, out + row * stride, k, stride);
  }
  for (; row < rows; ++row) {
    multiply_rows<Tile, 1>(matrix, in + row * stride, out + row * stride, k, stride);
  }
}

/// total[r, s] += the sum over rows of left[row][r] * right[row][s].
template <std::size_t Tile, typename V>
UNCERTAINSBM_INLINE void add_outer_products(const V* left, const V* right, V* total,
                                            std::size_t rows, std::size_t k, std::size_t stride) {
  constexpr std::size_t kAcross = kWidth<V> == 16 || Tile == 1 ? Tile : 2;
  for (std::size_t r = 0; r < k; r += Tile) {
    for (std::size_t s = 0; s < k; s += kAcross) {
      std::array<V, Tile * kAcross> sums{};
      for (std::size_t at = 0; at < rows * stride; at += stride) {
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Tile * kAcross; ++i) {
          sums[i] += left[at + r + i / kAcross] * right[at + s + i % kAcross];
        }
      }
#pragma GCC unroll 16
      for (std::size_t i = 0; i < Tile * kAcross; ++i) {
        total[(r + i / kAcross) * stride + s + i % kAcross] += sums[i];
      }
    }
  }
}

}  // namespace uncertainsbm::kernel

#endif
