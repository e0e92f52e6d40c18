#ifndef UNCERTAINSBM_CORE_MODEL_NOISE_INDEPENDENT_H
#define UNCERTAINSBM_CORE_MODEL_NOISE_INDEPENDENT_H

#include <cstddef>
#include <vector>

#include "core/model/noise/noise.h"
#include "core/model/pair_probability.h"
#include "core/support/tabulate.h"

namespace uncertainsbm {

/// The paper's model: scores are calibrated, and each depends only on whether its pair is an edge.
class IndependentErrors final : public NoiseModel {
 public:
  IndependentErrors(const Network& network, Workers& workers)
      : network_(network), workers_(workers) {}

  [[nodiscard]] Evidence evidence() const override { return {network_}; }

  std::vector<double> posteriors(const Structure& structure) override {
    const double density = network_.density();
    const double* scores = network_.probabilities();
    if (structure.prior.empty()) return {scores, scores + network_.pairs().size()};
    return tabulate(network_.pairs().size(), workers_, [&](std::size_t pair) {
      const double prior = density * static_cast<double>(structure.prior[pair]);
      return edge_posterior(scores[pair], prior, density);
    });
  }

 private:
  const Network& network_;
  Workers& workers_;
};

}  // namespace uncertainsbm

#endif
