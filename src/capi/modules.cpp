#include "core/modules/modules.h"

#include <igraph_uncertain_modules.h>

#include <utility>
#include <vector>

#include "capi/guard.h"
#include "capi/handle.h"
#include "capi/inputs.h"
#include "capi/outputs.h"
#include "core/support/errors.h"

namespace uncertainsbm::capi {
namespace {

// One vector for each set, holding one field of its members.
template <typename Field, typename List, typename Resize, typename Element>
void write_members(const std::vector<Module>& sets, Field Member::*field, List* output,
                   Resize resize, Element element) {
  if (output == nullptr) return;
  call_igraph(resize, output, static_cast<igraph_integer_t>(sets.size()));
  igraph_integer_t index = 0;
  for (const Module& set : sets) {
    write_vector(column_of(set.members, field), element(output, index++));
  }
}

void write_sets(const std::vector<Module>& sets, igraph_vector_int_list_t* members,
                igraph_vector_list_t* member_certainty, igraph_vector_int_t* parents) {
  write_members(sets, &Member::vertex, members, igraph_vector_int_list_resize,
                igraph_vector_int_list_get_ptr);
  write_members(sets, &Member::probability, member_certainty, igraph_vector_list_resize,
                igraph_vector_list_get_ptr);
  write_vector(column_of(sets, &Module::parent), parents);
}

// Moves out what modules have in common with a block model.
Fit take_common_parts(Modules& found) {
  Fit fit;
  fit.posterior = std::move(found.posterior);
  fit.diagnostics.noise = found.noise;
  fit.diagnostics.flaws = found.flaws;
  for (const int label : found.membership) fit.in_community.push_back(label != kNoModule);
  fit.reference = found.reference;
  fit.scale = std::move(found.scale);
  return fit;
}

Handle fit_modules(const igraph_t* graph, const igraph_vector_t* probabilities,
                   const Options* options, Warnings& warnings) {
  Handle handle = new_handle(options);
  const Options& settings = handle.options;
  const Monitor monitor = igraph_monitor("Uncertain modules: ");
  Workers workers(read_int(settings.threads, "threads", 1), monitor);
  const Observed observed(graph, probabilities, settings, workers, warnings);
  handle.modules = find_modules(observed.network, igraph_seed(), workers, observed.data);
  monitor(1.0);
  handle.fit = take_common_parts(*handle.modules);
  write_rates(handle.fit, settings);
  warn_of_concerns(handle, warnings);
  return handle;
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_uncertain_fit_modules(const igraph_t* graph,
                                            const igraph_vector_t* probabilities,
                                            const igraph_uncertain_sbm_options_t* options,
                                            igraph_uncertain_fit_t** fit) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& warnings) {
    clear_output(fit);
    hand_over(fit_modules(graph, probabilities, options, warnings), graph, probabilities, fit);
  });
}

igraph_error_t igraph_uncertain_fit_members(const igraph_uncertain_fit_t* fit,
                                            igraph_vector_int_list_t* members,
                                            igraph_vector_list_t* member_certainty,
                                            igraph_vector_int_t* parents) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    if (!any_fit(fit).modules) {
      throw InputError(
          "`fit` holds a block model, but only modules have sets of members. Use "
          "igraph_uncertain_fit_membership(), or make modules with "
          "igraph_uncertain_fit_modules().");
    }
    write_sets(fit->modules->list, members, member_certainty, parents);
  });
}

igraph_error_t igraph_community_uncertain_modules(
    const igraph_t* graph, const igraph_vector_t* probabilities,
    const igraph_uncertain_sbm_options_t* options, igraph_vector_int_t* membership,
    igraph_vector_t* certainty, igraph_vector_t* posterior, igraph_vector_int_list_t* members,
    igraph_vector_list_t* member_certainty, igraph_vector_int_t* parents) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& warnings) {
    const Handle handle = fit_modules(graph, probabilities, options, warnings);
    write_vector(handle.modules->membership, membership);
    write_vector(handle.modules->probability, certainty);
    write_vector(handle.fit.posterior, posterior);
    write_sets(handle.modules->list, members, member_certainty, parents);
  });
}
