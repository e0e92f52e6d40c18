#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_SWEEP_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_SWEEP_H

// What passes between SimdPropagation and the kernels. The kernels' standard headers are all here,
// so that they are read before an instruction set is switched on.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "core/engine/simd/layout.h"
#include "core/model/pair_probability.h"
#include "core/model/parameters.h"
#include "core/support/vertex_table.h"
#include "core/support/workers.h"

// GCC misaligns the stack for AVX on Windows.
#if defined(__x86_64__) && !defined(_WIN32)
#define UNCERTAINSBM_HAS_AVX_KERNELS
#endif

namespace uncertainsbm {

/// By position.
struct BeliefTables {
  VertexTable marginal;
  VertexTable propensity;  ///< The posterior mean, given each group. Empty without hubs.
  /// Propensity times marginal as of the start of this phase, if any bundle reads its neighbours'.
  VertexTable mass;
  VertexTable evidence;  ///< The log-likelihood of its own pairs in each group. Only for twins.
};

/// Everything that the vertices of one phase read. Tables of groups have rows of `stride` values.
/// With two sides, a row is for a group of this phase's side and a column for one of the other.
struct SweepInput {
  const Layout* layout = nullptr;
  Workers* workers = nullptr;
  BeliefTables* beliefs = nullptr;
  std::size_t k = 0;
  std::size_t stride = 0;
  Degrees degrees = Degrees::kEqual;

  float* messages = nullptr;  ///< A row for each slot.
  /// A reply to a slot below this is its pair's prior over the density, rather than a message.
  std::uint32_t prior_slots = 0;
  float damping = 0;
  float own_side = 1;  ///< 1 if a vertex is among those whose mass it feels, else 0.

  float density = 0;
  float unlisted = 0;
  std::vector<float> log_gamma;
  std::vector<float> affinity;       ///< Transposed.
  std::vector<float> unlisted_rate;  ///< An unlisted pair's factor is 1 - theta theta rate.
  std::vector<float> unlisted_cost;  ///< -log(1 - rate).
  std::vector<float> unlisted_pull;  ///< rate / (1 - rate).
  std::vector<float> reaction;       ///< cost * covariance * cost.

  std::vector<float> mass;     ///< The sum of propensity times marginal, by group.
  std::vector<float> typical;  ///< The mean propensity in each group, weighted by itself.
  std::vector<float> strongest_coupling;  ///< For each group, the largest rate times typical.
  std::vector<float> scale;
  struct Component {
    float log_weight;
    float mean;
    float shape;
  };
  std::array<Component, kComponents> prior{};
};

/// Where each sum over vertices lies in a flat array.
struct SumIndex {
  explicit constexpr SumIndex(std::size_t k)
      : mass(count + k),
        square_mass(mass + k),
        scale_pull(square_mass + k),
        scale_weight(scale_pull + k),
        listed_pull(scale_weight + k),
        unlisted_pull(listed_pull + stride_for(k) * stride_for(k)),
        covariance(unlisted_pull + k * k),
        size(covariance + k * k) {}

  static constexpr std::size_t loglik = 0;
  static constexpr std::size_t change = 1;  ///< Of the marginals, squared.

  // By component of the prior.
  static constexpr std::size_t members = 2;
  static constexpr std::size_t mean_ratio = members + kComponents;
  static constexpr std::size_t shape_gradient = mean_ratio + kComponents;
  static constexpr std::size_t shape_information = shape_gradient + kComponents;
  // By group.
  static constexpr std::size_t count = shape_information + kComponents;
  std::size_t mass;
  std::size_t square_mass;  ///< Each mass times its vertex's propensity.
  std::size_t scale_pull;
  std::size_t scale_weight;
  // By two groups. The pulls are the two parts of the likelihood's gradient in the affinities.
  std::size_t listed_pull;  ///< In rows of `stride` values.
  std::size_t unlisted_pull;
  /// On and above the diagonal, of the masses, as the reaction weighs them.
  std::size_t covariance;
  std::size_t size;
};

/// Rows are worked in blocks that fit the first-level cache.
constexpr std::size_t block_rows(std::size_t k) { return k <= 8 ? 16 : 8; }

/// A bundle with more rows than this receives its messages twice rather than keep them.
constexpr std::size_t kept_rows(std::size_t k) {
  return std::max<std::size_t>(1, 2048 / stride_for(k) / block_rows(k)) * block_rows(k);
}

/// The floats of scratch space that a kernel needs.
constexpr std::size_t scratch_size(std::size_t k) {
  constexpr std::size_t kPerGroup = 22 + 4 * kComponents;
  return kLanes * (SumIndex(k).size + k * k + stride_for(k) * (kPerGroup + 4 * kept_rows(k)));
}

/// Updates the vertices of one task, and writes their sums.
using Kernel = void (*)(const SweepInput& input, std::size_t task, float* scratch, double* sums);

void sweep_portable(const SweepInput& input, std::size_t task, float* scratch, double* sums);
#ifdef UNCERTAINSBM_HAS_AVX_KERNELS
void sweep_avx2(const SweepInput& input, std::size_t task, float* scratch, double* sums);
void sweep_avx512(const SweepInput& input, std::size_t task, float* scratch, double* sums);
#endif

/// The kernels that this processor runs: the portable one first, the fastest last.
std::vector<Kernel> available_kernels();

}  // namespace uncertainsbm

#endif
