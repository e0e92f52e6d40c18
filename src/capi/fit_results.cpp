#include <cstddef>
#include <vector>

#include "capi/handle.h"
#include "capi/outputs.h"
#include "core/assess/groups.h"

igraph_error_t igraph_uncertain_fit_membership(const igraph_uncertain_fit_t* fit,
                                               igraph_vector_int_t* membership,
                                               igraph_vector_t* certainty) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const Handle& handle = any_fit(fit);
    write_vector(handle.modules ? handle.modules->membership : handle.fit.membership, membership);
    write_vector(handle.modules ? handle.modules->probability : certainties(handle.fit), certainty);
  });
}

igraph_error_t igraph_uncertain_fit_in_community(const igraph_uncertain_fit_t* fit,
                                                 igraph_vector_bool_t* in_community) {
  using namespace uncertainsbm::capi;
  return guarded(
      [&](Warnings& /*warnings*/) { write_vector(any_fit(fit).fit.in_community, in_community); });
}

igraph_error_t igraph_uncertain_fit_edges(const igraph_uncertain_fit_t* fit,
                                          igraph_vector_t* posterior,
                                          igraph_vector_t* probabilities) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    write_vector(any_fit(fit).fit.posterior, posterior);
    if (probabilities == nullptr) return;
    const Network& network = *fit->network;
    const double* by_pair = network.probabilities();
    write_vector(network.by_edge({by_pair, by_pair + network.pairs().size()}), probabilities);
  });
}

igraph_error_t igraph_uncertain_fit_groups(const igraph_uncertain_fit_t* fit,
                                           igraph_vector_t* between,
                                           igraph_vector_bool_t* remainder,
                                           igraph_vector_bool_t* types) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const Fit& blocks = block_model(fit, "densities between its groups").fit;
    write_vector(densities_between(blocks), between);
    write_vector(blocks.remainder, remainder);
    write_vector(blocks.side.empty() ? std::vector<int>(blocks.gamma.size()) : blocks.side, types);
  });
}
