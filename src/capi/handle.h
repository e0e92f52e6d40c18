#ifndef UNCERTAINSBM_CAPI_HANDLE_H
#define UNCERTAINSBM_CAPI_HANDLE_H

#include <igraph_uncertain_fit.h>

#include <optional>
#include <vector>

#include "capi/guard.h"
#include "capi/inputs.h"
#include "core/assess/concerns.h"
#include "core/fit/fit.h"
#include "core/modules/modules.h"

struct igraph_uncertain_fit_t {
  /// With modules, a fit of no groups that holds their posteriors and diagnostics.
  uncertainsbm::Fit fit;
  std::optional<uncertainsbm::Modules> modules;
  /// Only its values may be read, since its pointers are the caller's.
  uncertainsbm::capi::Options options{};
  double most_trials = 0.0;
  /// The pairs with the probabilities that were fitted, which `network` borrows. hand_over() adds
  /// both, so the functions that keep no fit never pay for them.
  std::vector<double> probabilities;
  std::optional<uncertainsbm::Network> network;
};

// All for use inside guarded().

namespace uncertainsbm::capi {

using Handle = igraph_uncertain_fit_t;

/// A handle that holds the caller's options, and awaits its fit.
Handle new_handle(const Options* options);

/// Sets the caller's pointer to NULL, as it stays after an error.
void clear_output(Handle** output);

/// Gives the caller the fit, with a copy of the network that it was fitted to.
void hand_over(Handle handle, const igraph_t* graph, const igraph_vector_t* probabilities,
               Handle** output);

/// Each throws InputError for NULL, and the second also for modules, which lack `what`.
const Handle& any_fit(const Handle* handle);
const Handle& block_model(const Handle* handle, const char* what);

std::vector<Concern> concerns_of(const Handle& handle);

/// Adds the concerns that the call that fits must tell.
void warn_of_concerns(const Handle& handle, Warnings& warnings);

/// NaN without trials or hits.
HitRates rates_of(const Fit& fit);
void write_rates(const Fit& fit, const Options& options);

}  // namespace uncertainsbm::capi

#endif
