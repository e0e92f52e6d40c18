#include "core/modules/modules.h"

#include <igraph_uncertain_modules.h>

#include <vector>

#include "capi/guard.h"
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
  std::vector<Field> values;
  for (const Module& set : sets) {
    values.clear();
    for (const Member& member : set.members) values.push_back(member.*field);
    write_vector(values, element(output, index++));
  }
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_community_uncertain_modules(
    const igraph_t* graph, const igraph_vector_t* probabilities,
    const igraph_uncertain_sbm_options_t* options, igraph_vector_int_t* membership,
    igraph_vector_t* certainty, igraph_vector_t* posterior, igraph_vector_int_list_t* members,
    igraph_vector_list_t* member_certainty, igraph_vector_int_t* parents) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& warnings) {
    const Options settings = read_options(options);
    require_undirected(settings, "modules");
    ModuleOptions noise;
    noise.noise = read_noise(settings);
    if (settings.trials != nullptr) {
      throw InputError(
          "The modules do not take `trials`. Fit the hits as ranks, or fit the block model.");
    }
    const Values values = noise.noise == Noise::kRanks ? Values::kScores : Values::kProbabilities;
    const Monitor monitor = igraph_monitor("Uncertain modules: ");
    Workers workers(read_int(settings.threads, "threads", 1), monitor);
    const Network network = read_network(graph, probabilities, settings, values, workers, warnings);
    const Modules found = find_modules(network, igraph_seed(), workers, noise);
    monitor(1.0);

    write_vector(found.membership, membership);
    write_vector(found.probability, certainty);
    write_vector(found.posterior, posterior);
    write_members(found.list, &Member::vertex, members, igraph_vector_int_list_resize,
                  igraph_vector_int_list_get_ptr);
    write_members(found.list, &Member::probability, member_certainty, igraph_vector_list_resize,
                  igraph_vector_list_get_ptr);
    std::vector<int> parent_of;
    parent_of.reserve(found.list.size());
    for (const Module& set : found.list) parent_of.push_back(set.parent);
    write_vector(parent_of, parents);
  });
}
