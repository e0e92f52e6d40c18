#include <cmath>
#include <cstddef>
#include <cstring>

#include "capi/handle.h"
#include "core/support/errors.h"

namespace uncertainsbm::capi {
namespace {

using Info = igraph_uncertain_fit_info_t;

igraph_uncertain_degrees_t degrees_code(Degrees degrees) {
  if (degrees == Degrees::kEqual) return IGRAPH_UNCERTAIN_DEGREES_EQUAL;
  return degrees == Degrees::kLearned ? IGRAPH_UNCERTAIN_DEGREES_LEARNED
                                      : IGRAPH_UNCERTAIN_DEGREES_OBSERVED;
}

void describe_model(const Handle& handle, Info& info) {
  const Fit& fit = handle.fit;
  const Network& network = *handle.network;
  info.vertices = static_cast<igraph_integer_t>(network.sides().graph_vertices());
  info.pairs = static_cast<igraph_integer_t>(network.pairs().size());
  info.k = fit.k;
  info.modules = handle.modules.has_value();
  if (handle.modules) {
    for (const Module& set : handle.modules->list)
      info.k += set.kind == ModuleKind::kModule ? 1 : 0;
  }
  info.directed = network.sides().tied();
  info.bipartite = network.sides().bipartite();
  info.noise = handle.options.noise;
  info.correlated = fit.diagnostics.noise.correlated;
  info.correlation = fit.diagnostics.noise.correlation;
  info.scale_trust = fit.diagnostics.noise.scale_trust;
  info.degrees = degrees_code(fit.diagnostics.degrees);
  info.unlisted = network.unlisted();
  info.true_positive = rates_of(fit).true_positive;
  info.false_positive = rates_of(fit).false_positive;
  info.posterior_ratio = fit.diagnostics.noise.posterior_ratio;
}

void describe_search(const Handle& handle, Info& info) {
  const FitDiagnostics& search = handle.fit.diagnostics;
  info.converged = search.converged;
  info.loglik = handle.fit.loglik;
  info.gain = search.gain;
  info.gain_needed = search.gain_needed;
  if (handle.modules) info.loglik = info.gain = info.gain_needed = std::nan("");
  info.sweeps = search.sweeps;
  info.restarts = search.restarts;
  info.restarts_at_best = search.restarts_at_best;
}

void describe_reference(const std::optional<ReferenceReport>& report, Info& info) {
  info.auc = info.auc_score = info.auc_without_reference = std::nan("");
  if (!report) return;
  info.reference_positives = static_cast<igraph_integer_t>(report->positives);
  info.reference_negatives = static_cast<igraph_integer_t>(report->negatives);
  info.auc = report->auc.with_reference;
  info.auc_score = report->auc.score;
  info.auc_without_reference = report->auc.without_reference;
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_uncertain_fit_info_size(const igraph_uncertain_fit_t* fit,
                                              igraph_uncertain_fit_info_t* info, size_t size) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const Handle& handle = any_fit(fit);
    if (size > sizeof(Info)) {
      throw InputError(
          "`info` has fields that this library does not know. Install the release that the program "
          "was compiled for.");
    }
    Info all{};
    describe_model(handle, all);
    describe_search(handle, all);
    describe_reference(handle.fit.reference, all);
    if (info != nullptr) std::memcpy(info, &all, size);
  });
}
