#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_PROPENSITY_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_KERNEL_PROPENSITY_H

// Integrates a vertex's propensity out: its evidence is conjugate to each gamma of the prior.
#include "core/engine/simd/kernel/workspace.h"

namespace uncertainsbm::kernel {

/// log Gamma(x) less Stirling's formula, by its continued fraction; within 0.002 from x = 0.3.
template <typename V>
UNCERTAINSBM_INLINE V stirling_remainder(V x) {
  return (x + 0.25F) * reciprocal(12.0F * x * (x + 0.25F) + 0.4F);
}

/// Adds the integral to the evidence for group r, and sets that group's theta and spread.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void integrate_propensity(W& w, std::size_t r) {
  Evidence<V>& evidence = w.evidence[r];
  const V edges = at_least(Isa<V>::higher(evidence.curvature, evidence.gradient), 0);
  const V exposure = edges - evidence.gradient;
  ComponentPosterior<V>* posterior = w.components + r * kComponents;
  std::array<V, kComponents> share{};
  std::array<V, kComponents> spread{};
#pragma GCC unroll 3
  for (std::size_t c = 0; c < kComponents; ++c) {
    const SweepInput::Component& prior = w.in.prior[c];
    const V old_ratio = w.old_theta[r] * (1 / (prior.mean * w.in.scale[r]));
    const V shape = edges + prior.shape;
    spread[c] = reciprocal(shape);
    const V tilt = Isa<V>::lower(at_least(evidence.skew, 0), edges) * spread[c];
    const V growth = shape * reciprocal(prior.shape * old_ratio + exposure + tilt);
    const V ratio = growth * old_ratio;
    const V log_ratio = log(ratio);
    const V remainder = stirling_remainder(shape);
    const V prior_remainder = stirling_remainder(all<V>(prior.shape));
    const V kept = prior.shape * spread[c];
    share[c] = prior.log_weight + tilt + prior.shape * log_ratio + edges * log(growth) +
               0.5F * log(kept) + (remainder - prior_remainder);
    posterior[c].ratio = ratio;
    posterior[c].learned = edges * spread[c];
    posterior[c].shape_gradient = 0.5F * posterior[c].learned +
                                  (prior_remainder - remainder * kept) -
                                  prior.shape * (ratio - 1.0F - log_ratio);
  }
  evidence.value += normalise_logs(share.data(), kComponents) - evidence.gradient;

  V mean{};
#pragma GCC unroll 3
  for (std::size_t c = 0; c < kComponents; ++c) {
    posterior[c].share = share[c];
    mean += share[c] * posterior[c].ratio * w.in.prior[c].mean;
  }
  const V inverse_mean = reciprocal(mean);
  V variance{};
#pragma GCC unroll 3
  for (std::size_t c = 0; c < kComponents; ++c) {
    const V relative = posterior[c].ratio * w.in.prior[c].mean * inverse_mean;
    variance +=
        share[c] * (relative * relative * spread[c] + (relative - 1.0F) * (relative - 1.0F));
  }
  w.theta[r] = at_most(at_least(mean * w.in.scale[r], 1e-6F), 1e6F);
  w.spread[r] = at_most(variance, 4);

  // Far from the last theta the expansion errs, by enough to draw every hub into the wrong group.
  // This discount has the error's size, and vanishes as theta settles.
  const V move = log(w.theta[r] * reciprocal(w.old_theta[r]));
  evidence.value -= 0.3F * edges * move * move * Isa<V>::higher(move, -move);
}

/// Collects what the M-step needs to learn the prior.
template <typename W, typename V = typename W::V>
UNCERTAINSBM_INLINE void tally_propensity(W& w) {
  for (std::size_t r = 0; r < w.k(); ++r) {
    for (std::size_t c = 0; c < kComponents; ++c) {
      const ComponentPosterior<V>& posterior = w.components[r * kComponents + c];
      const V share = posterior.share * w.marginal[r];
      w.sums[SumIndex::members + c] += share;
      w.sums[SumIndex::mean_ratio + c] += share * posterior.ratio;
      w.sums[SumIndex::shape_gradient + c] += share * posterior.shape_gradient;
      w.sums[SumIndex::shape_information + c] += share * posterior.learned * posterior.learned;
      w.sums[w.index.scale_pull + r] += share * w.in.prior[c].shape * posterior.ratio;
      w.sums[w.index.scale_weight + r] += share * w.in.prior[c].shape;
    }
  }
}

}  // namespace uncertainsbm::kernel

#endif
