#include "core/fit/fit.h"

#include <new>

#include "core/assess/remainder.h"
#include "core/engine/memory.h"
#include "core/fit/checks.h"
#include "core/fit/rounds.h"
#include "core/observe/conclusion.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

Fit fit_checked(const Network& network, const FitOptions& options, Workers& workers) {
  NoiseModel noise(network, options, workers);
  auto [fit, structure] = fit_in_rounds(noise, options, workers);
  fit.posterior = network.by_edge(noise.posteriors(structure));
  fit.diagnostics.noise = noise.report;
  fit.diagnostics.at_max_k = options.k.empty() && options.start_membership.empty() &&
                             !options.gives_parameters() && fit.k == options.max_k &&
                             static_cast<std::size_t>(fit.k) < fit.membership.size();
  fit.scale = noise.learned_scale();
  return std::move(fit);
}

Fit fit_values(const Network& network, const FitOptions& options, Workers& workers) {
  const std::vector<std::size_t> candidates = checked_candidates(options, network.sides());
  if (network.vertex_count() == 0) {
    Fit fit;
    fit.scale = NoiseModel(network, options, workers).learned_scale();
    return fit;
  }
  const std::size_t k = candidates.empty() ? 1 : candidates.back();
  require_memory(network, k, k > tuning::kMostDenseGroups);
  try {
    workers.checkpoint();
    return fit_checked(network, options, workers);
  } catch (const std::bad_alloc&) {
    reject_for_memory(network, k, k > tuning::kMostDenseGroups);
  }
}

}  // namespace

Fit fit_sbm(const Network& network, const FitOptions& options, Workers& workers) {
  std::vector<Label> labels;
  if (options.reference) labels = labelled_pairs(network, *options.reference, options.noise);
  Fit fit = fit_values(network, options, workers);
  conclude_edges(network, labels, fit, workers);
  fit.diagnostics.flaws = score_flaws(network, fit.scale, fit.membership, workers);
  const std::vector<double> posterior = network.by_pair(fit.posterior.data());
  const Network edges = network.with_probabilities(posterior.data());
  fit.remainder = remainders(edges, fit.membership, fit.gamma.size(), workers);
  fit.in_community = in_community(edges, fit.membership, fit.remainder);
  return fit;
}

}  // namespace uncertainsbm
