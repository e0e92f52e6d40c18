#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_WORKSPACE_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_WORKSPACE_H

#include "core/engine/simd/kernel/lanes.h"
#include "core/engine/simd/kernel/transfer.h"

namespace uncertainsbm::kernel {

/// What a vertex's data say about one group, near its last propensity theta0. At theta = z theta0
/// the log-likelihood is taken as value + curvature log z - (curvature - gradient)(z - 1), which is
/// exact where edges are certain.
template <typename V>
struct Evidence {
  V value;
  V gradient;
  V curvature;
  V skew;  ///< Half of what that form overstates the third derivative by.
};

/// One component of a propensity's posterior.
template <typename V>
struct ComponentPosterior {
  V share;
  V ratio;  ///< The posterior mean over the prior mean.
  V shape_gradient;
  V learned;  ///< The fraction of the posterior's precision that comes from the data.
};

/// The values that the steps of one vertex update hand on, carved from scratch space.
/// Groups is k, if it is known at compile time, or 0.
template <typename Vector, std::size_t Groups, bool Hubs>
struct Workspace {
  using V = Vector;
  static constexpr bool kHubs = Hubs;
  static constexpr std::size_t kStride = Groups == 0 ? 0 : stride_for(Groups);
  static constexpr std::size_t kTile = kStride == 2 ? Groups : 4;

  Workspace(const SweepInput& input, float* scratch)
      : in(input), index(input.k), free_(reinterpret_cast<V*>(scratch)) {
    sums = carve<V>(index.size);
    for (V** values : {&marginal, &old_marginal, &theta, &old_theta, &spread, &mass, &listed,
                       &listed_squares, &unlisted, &typical, &cost, &echo, &buffer}) {
      *values = carve<V>(stride());
    }
    product = carve<Product<V>>(stride());
    evidence = carve<Evidence<V>>(stride());
    components = carve<ComponentPosterior<V>>(stride() * kComponents);
    pull = carve<V>(k() * k());
    std::memset(
        scratch, 0,
        static_cast<std::size_t>(reinterpret_cast<float*>(free_) - scratch) * sizeof(float));
    for (V** values : {&message, &prior, &inverse, &slope})
      *values = carve<V>(stride() * kept_rows(k()));
  }

  [[nodiscard]] UNCERTAINSBM_INLINE std::size_t k() const { return Groups != 0 ? Groups : in.k; }
  [[nodiscard]] UNCERTAINSBM_INLINE std::size_t stride() const {
    return kStride != 0 ? kStride : in.stride;
  }

  [[nodiscard]] UNCERTAINSBM_INLINE Rows<V, kStride> rows_of(float* table,
                                                             const std::uint32_t* indices) const {
    return {table, indices, stride()};
  }
  [[nodiscard]] UNCERTAINSBM_INLINE Rows<V, kStride> rows_from(float* first) const {
    static constexpr std::array<std::uint32_t, kLanes> kInOrder = {0, 1, 2,  3,  4,  5,  6,  7,
                                                                   8, 9, 10, 11, 12, 13, 14, 15};
    return rows_of(first, kInOrder.data());
  }
  [[nodiscard]] UNCERTAINSBM_INLINE Rows<V, kStride> messages_at(std::size_t cell) const {
    return rows_of(in.messages, &in.layout->slot[cell]);
  }

  const SweepInput& in;
  SumIndex index;
  V* sums = nullptr;

  // The vertices in hand.
  std::size_t first_cell = 0;
  std::size_t rows = 0;
  Mask<V> degree{};
  V present{};          ///< 1 where the lane holds a vertex, else 0.
  V reaction_weight{};  ///< A pair enters the reaction with the product of its ends' weights.

  // By group.
  V* marginal = nullptr;
  V* old_marginal = nullptr;
  V* theta = nullptr;
  V* old_theta = nullptr;
  V* spread = nullptr;          ///< The variance of theta over its squared mean.
  V* mass = nullptr;            ///< theta times the marginal.
  V* listed = nullptr;          ///< The mass of the listed neighbours.
  V* listed_squares = nullptr;  ///< The same, with each mass times its vertex's propensity.
  V* unlisted = nullptr;        ///< The mass of all other vertices.
  V* typical = nullptr;         ///< Their mean propensity, weighted by mass.
  V* cost = nullptr;  ///< The unlisted pairs' negative log factor, for each unit of theta.
  V* echo = nullptr;  ///< The part of it that the vertex itself caused.
  V* buffer = nullptr;
  Product<V>* product = nullptr;
  Evidence<V>* evidence = nullptr;
  ComponentPosterior<V>* components = nullptr;
  V* pull = nullptr;  ///< By two groups: the cost's gradient in log affinity.

  // By row and group.
  V* message = nullptr;  ///< The neighbour's mass, were this pair unknown.
  V* prior = nullptr;    ///< The pair's prior over the density, before it saturates.
  V* inverse = nullptr;  ///< One over the pair's factor.
  V* slope = nullptr;    ///< The derivative of the log factor in the prior.

 private:
  template <typename T>
  T* carve(std::size_t count) {
    T* carved = reinterpret_cast<T*>(free_);
    free_ = reinterpret_cast<V*>(carved + count);
    return carved;
  }

  V* free_;
};

}  // namespace uncertainsbm::kernel

#endif
