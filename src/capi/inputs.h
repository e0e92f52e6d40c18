#ifndef UNCERTAINSBM_CAPI_INPUTS_H
#define UNCERTAINSBM_CAPI_INPUTS_H

#include <igraph_uncertain_sbm.h>

#include <vector>

#include "capi/guard.h"
#include "core/fit/fit.h"
#include "core/network/network.h"
#include "core/support/workers.h"

// From igraph's types to the core's. Each throws InputError, naming the argument.

namespace uncertainsbm::capi {

using Options = igraph_uncertain_sbm_options_t;

/// The caller's options, with defaults for NULL and for fields newer than the caller.
Options read_options(const Options* given);

Noise read_noise(const igraph_uncertain_sbm_noise_t& noise);

/// `value`, which must be at least `lowest` and fit an int.
int read_int(igraph_integer_t value, const char* name, int lowest);

/// Empty for NULL. A vector that is given must not be empty, since the core would ignore it.
std::vector<int> read_ints(const igraph_vector_int_t* values, const char* name, int lowest);
std::vector<double> read_reals(const igraph_vector_t* values, const char* name);
std::vector<double> read_square(const igraph_matrix_t* values, const char* name);

/// What was observed, checked. The network borrows `probabilities`, or `listed` with sources.
struct Observed {
  /// Warns of loops.
  Observed(const igraph_t* graph, const igraph_vector_t* probabilities, const Options& options,
           Workers& workers, Warnings& warnings);

  DataOptions data;
  std::vector<double> listed;
  Network network;
};

/// The network of a fit's posteriors, which are NaN on loops. The network borrows `storage`.
Network read_posteriors(const igraph_t* graph, const igraph_vector_t* posterior,
                        const Options& options, std::vector<double>& storage, Workers& workers);

/// The same for the probabilities of a finished fit, which the network borrows. A loop's becomes 0.
Network read_fitted(const igraph_t* graph, std::vector<double>& by_edge, const Options& options,
                    Workers& workers);

}  // namespace uncertainsbm::capi

#endif
