#include "capi/handle.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string_view>
#include <utility>

#include "core/support/errors.h"

namespace uncertainsbm::capi {

Handle new_handle(const Options* options) {
  Handle handle;
  handle.options = read_options(options);
  for (const double trials : read_reals(handle.options.trials, "trials")) {
    handle.most_trials = std::max(handle.most_trials, trials);
  }
  return handle;
}

void clear_output(Handle** output) {
  if (output == nullptr) {
    throw InputError("`fit` must not be NULL. Pass the address of a pointer, to receive the fit.");
  }
  *output = nullptr;
}

void hand_over(Handle handle, const igraph_t* graph, const igraph_vector_t* probabilities,
               Handle** output) {
  auto kept = std::make_unique<Handle>(std::move(handle));
  Options options = kept->options;
  if (const std::optional<LearnedScale>& scale = kept->fit.scale) {
    kept->probabilities = scale->probability;
    options.unlisted = scale->unlisted;
  } else if (probabilities != nullptr) {
    kept->probabilities.assign(VECTOR(*probabilities),
                               VECTOR(*probabilities) + igraph_vector_size(probabilities));
  }
  Workers workers(static_cast<int>(options.threads));
  kept->network = read_fitted(graph, kept->probabilities, options, workers);
  *output = kept.release();
}

const Handle& any_fit(const Handle* handle) {
  if (handle == nullptr) {
    throw InputError(
        "`fit` must not be NULL. Make one with igraph_uncertain_fit_sbm() or "
        "igraph_uncertain_fit_modules().");
  }
  return *handle;
}

const Handle& block_model(const Handle* handle, const char* what) {
  if (any_fit(handle).modules) {
    throw InputError(message("`fit` holds modules, but only a block model has ", what,
                             ". Make one with igraph_uncertain_fit_sbm()."));
  }
  return *handle;
}

std::vector<Concern> concerns_of(const Handle& handle) {
  const std::size_t pairs = handle.network ? handle.network->pairs().size() : 0;
  const double* scores = handle.network ? handle.network->probabilities() : nullptr;
  return concerns_about({handle.fit, {scores, scores + pairs}, pairs, handle.most_trials});
}

void warn_of_concerns(const Handle& handle, Warnings& warnings) {
  for (const Concern& concern : concerns_of(handle)) {
    const std::string_view code = concern.code;
    if (code == "not_converged") {
      warnings.add(message("The fit did not converge within `max_sweeps` = ",
                           handle.options.max_sweeps, ". Raise it, or try fewer groups."));
    } else if (concern.warns && code != "at_max_k") {  // C has no limit but the caller's own.
      warnings.add(concern.message);
    }
  }
}

HitRates rates_of(const Fit& fit) {
  const HitRates none{std::nan(""), std::nan("")};
  return fit.scale ? fit.scale->rates.value_or(none) : none;
}

void write_rates(const Fit& fit, const Options& options) {
  if (options.true_positive != nullptr) *options.true_positive = rates_of(fit).true_positive;
  if (options.false_positive != nullptr) *options.false_positive = rates_of(fit).false_positive;
}

}  // namespace uncertainsbm::capi

void igraph_uncertain_fit_destroy(igraph_uncertain_fit_t* fit) { delete fit; }
