#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_UNLISTED_PAIRS_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_UNLISTED_PAIRS_H

// The field that stands in for all of a vertex's unlisted pairs, with its reaction term.
#include "core/engine/simd/kernel/workspace.h"

namespace uncertainsbm::kernel {

/// -log(1 - p) / p and 1 / (1 - p): how far cost and pull exceed their linear parts.
template <typename V>
struct Convexity {
  V cost;
  V pull;

  static constexpr float kSeriesBound = 0.03F;

  static UNCERTAINSBM_INLINE Convexity by_series(V p) {
    return {1.0F + p * (0.5F + p * (1.0F / 3 + p * 0.25F)), 1.0F + p * (1.0F + p * (1.0F + p))};
  }

  /// Where edge_prior() bends, the cost goes on along its tangent.
  static UNCERTAINSBM_INLINE Convexity exact(V p) {
    const V capped = at_most(p, static_cast<float>(kLinearPrior));
    const V pull = reciprocal(1.0F - capped);
    const Mask<V> small = p * p < kSeriesBound * kSeriesBound;
    const V cost = (log(pull) + (p - capped) * pull) * reciprocal(small ? all<V>(1) : p);
    return {small ? by_series(p).cost : cost, pull};
  }
};

/// With hubs, -log(1 - theta theta rate) does not factor. Each group's unlisted vertices are taken
/// to share one typical propensity, which is lower for a vertex that lists the hubs.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void weigh_unlisted_with_hubs(W& w) {
  const SweepInput& in = w.in;

  for (std::size_t r = 0; r < w.k(); ++r) {
    const V theta = w.old_theta[r];
    const float most_theta = largest_lane(theta);
    V cost{};
    V pull{};
    V curvature{};
    for (std::size_t s = 0; s < w.k(); ++s) {
      const float rate = in.unlisted_rate[r * w.stride() + s];
      const float unit = rate * in.typical[s];
      const V p = theta * w.typical[s] * rate;
      const auto convexity = most_theta * __builtin_fabsf(unit) < Convexity<V>::kSeriesBound
                                 ? Convexity<V>::by_series(p)
                                 : Convexity<V>::exact(p);
      const V linear = w.unlisted[s] * rate;
      const V pull_of_group = w.pull[r * w.k() + s] = linear * convexity.pull;
      cost += linear * convexity.cost;
      pull += pull_of_group;
      curvature += pull_of_group * (convexity.pull - 1.0F);
    }
    w.cost[r] = cost;
    w.evidence[r].gradient -= theta * pull;
    w.evidence[r].curvature += theta * curvature;
  }
}

/// Finds what is left of each group without the vertex and its listed neighbours.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void count_unlisted(W& w) {
  const SweepInput& in = w.in;
  V propensity{};
  for (std::size_t s = 0; W::kHubs && s < w.k(); ++s) propensity += w.mass[s];
  propensity *= in.own_side;
  V squares{};
  V coupling{};
  float all_squares = 1e-20F;
  for (std::size_t s = 0; s < w.k(); ++s) {
    w.unlisted[s] = at_least(in.mass[s] - in.own_side * w.mass[s] - w.listed[s], 0);
    all_squares += in.mass[s] * in.typical[s];
    if constexpr (W::kHubs) {
      const V left = in.mass[s] * in.typical[s] - w.mass[s] * propensity - w.listed_squares[s];
      w.typical[s] = at_most(at_least(left, 0) * reciprocal(w.unlisted[s] + 1e-6F), in.typical[s]);
      coupling = Isa<V>::higher(coupling, w.old_theta[s] * in.strongest_coupling[s]);
    }
    squares += W::kHubs ? w.unlisted[s] * w.typical[s] : w.unlisted[s];
  }
  // The reaction is an expansion in the coupling, which a hub takes beyond its range.
  const V log_share = log(at_least(squares * (1 / all_squares), 1e-20F));
  w.reaction_weight =
      floored_exp(0.5F * at_most(log_share, 0)) * reciprocal(at_least(1.5F * coupling, 1));
}

template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void weigh_unlisted(W& w) {
  const SweepInput& in = w.in;
  count_unlisted(w);
  if constexpr (W::kHubs) weigh_unlisted_with_hubs(w);

  for (std::size_t r = 0; r < w.k(); ++r) {
    const std::size_t row = r * w.stride();
    V cost{};
    V echo{};
    for (std::size_t s = 0; s < w.k(); ++s) {
      if constexpr (!W::kHubs) cost += in.unlisted_cost[row + s] * w.unlisted[s];
      echo += in.reaction[row + s] * w.mass[s];
    }
    if constexpr (!W::kHubs) w.cost[r] = cost;
    w.echo[r] = echo *= w.reaction_weight;
    const V theta = w.old_theta[r];
    const V fluctuation = theta * w.reaction_weight * in.reaction[row + r];
    w.evidence[r].value -= theta * (w.cost[r] + echo - 0.5F * fluctuation);
    w.evidence[r].gradient -= theta * (echo - fluctuation);
  }
}

/// Collects the unlisted pairs' pull on the affinities. Returns minus half their log normalisers,
/// the vertex's share of them in the Bethe log-likelihood.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE V tally_unlisted(W& w) {
  V loglik{};
  for (std::size_t r = 0; r < w.k(); ++r) {
    const V mass = w.mass[r];
    const V fluctuation = w.theta[r] * w.reaction_weight * w.in.reaction[r * w.stride() + r];
    loglik +=
        mass * (0.5F * w.cost[r] + 0.75F * w.echo[r] - 0.25F * fluctuation * (1.0F - w.spread[r]));
    V* pull = w.sums + w.index.unlisted_pull + r * w.k();
    V* covariance = w.sums + w.index.covariance + r * w.k();
    for (std::size_t s = 0; s < w.k(); ++s) {
      pull[s] += mass * (W::kHubs ? w.pull[r * w.k() + s]
                                  : w.unlisted[s] * w.in.unlisted_pull[r * w.stride() + s]);
    }
    const V weighted = mass * w.reaction_weight;
    covariance[r] += weighted * w.theta[r] * (w.spread[r] + (1.0F - w.marginal[r]));
    for (std::size_t s = r + 1; s < w.k(); ++s) covariance[s] -= weighted * w.mass[s];
  }

  return loglik;
}

}  // namespace uncertainsbm::kernel

#endif
