#ifndef UNCERTAINSBM_CORE_MODEL_PROBLEM_H
#define UNCERTAINSBM_CORE_MODEL_PROBLEM_H

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/model/information.h"
#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

struct ModelOptions {
  /// Learn a propensity for each vertex, where the groups alone do not explain the degrees.
  bool degree_corrected = true;
  /// k group shares, and k * k edge probabilities, to start from. Either may be empty. Omega is
  /// symmetric, unless the graph is directed: then it is column-major, and a row is for a sender.
  std::vector<double> start_gamma;
  std::vector<double> start_omega;
  /// Keep whichever of `start_gamma` and `start_omega` is given, rather than learn it.
  bool fixed = false;

  [[nodiscard]] bool fixes_omega() const { return fixed && !start_omega.empty(); }
  [[nodiscard]] bool gives_parameters() const {
    return !start_gamma.empty() || !start_omega.empty();
  }
};

/// What was observed, as the groups see it. With p a pair's prior and rho the density, the paper's
/// factor for a score v is
///
///     f(v) = v p / rho + (1 - v)(1 - p) / (1 - rho).
///
/// A pair with probability Q has the factor f(v)^w f(unlisted)^(1 - w), each f being averaged over
/// the other end's message first. Its weight w is Q to the power `tempering`, and w v = Q, both
/// measured from the unlisted probability. At 0 that is the paper's model. At 1 a pair is the
/// fraction Q of an edge, however dense its block.
struct Evidence {
  const Network& values;
  double tempering = 0.0;
};

/// The v of a pair with this probability and weight.
inline double tempered_score(double probability, double weight, double unlisted) {
  return std::min(unlisted + (probability - unlisted) / weight, 1.0);
}

/// What the parts of one fit share. The density must be strictly between 0 and 1.
struct Problem {
  Problem(const Evidence& evidence, const ModelOptions& settings, Workers& threads);

  [[nodiscard]] double vertices() const { return static_cast<double>(network.vertex_count()); }
  [[nodiscard]] double pairs() const { return static_cast<double>(network.pairs().size()); }

  [[nodiscard]] const Sides& sides() const { return network.sides(); }

  /// A gain in log-likelihood too small to be worth another sweep.
  [[nodiscard]] double negligible_gain() const;

  [[nodiscard]] double weight_of(std::size_t pair) const {
    return weights.empty() ? 1.0 : static_cast<double>(weights[pair]);
  }

  const Network& network;
  double tempering;
  std::vector<float> weights;  ///< The w of each listed pair; empty if all are 1.
  /// Tempering takes fractions for counts, which vary more. This is the factor by which that
  /// understates the evidence, were the errors independent.
  double discount;
  const ModelOptions& options;
  Workers& workers;
  Information information;
  // The sum of a vertex's listed values above the unlisted one, and about the variance that
  // chance gives it.
  std::vector<float> strength;
  std::vector<float> strength_noise;
};

}  // namespace uncertainsbm

#endif
