#include <igraph_uncertain_sbm.h>

#include <optional>

#include "capi/guard.h"
#include "capi/inputs.h"
#include "capi/outputs.h"
#include "core/simulate/measured.h"
#include "core/simulate/planted.h"
#include "core/support/errors.h"

namespace uncertainsbm::capi {
namespace {

std::optional<double> unless_zero(double value) {
  return value == 0.0 ? std::nullopt : std::optional<double>(value);
}

PlantedOptions read_blocks(const igraph_t* graph, const igraph_vector_int_t* sizes,
                           const igraph_matrix_t* omega, const igraph_vector_t* theta) {
  if (graph == nullptr || sizes == nullptr || omega == nullptr) {
    throw InputError("`graph`, `sizes` and `omega` must not be NULL.");
  }
  PlantedOptions options;
  options.sizes.assign(VECTOR(*sizes), VECTOR(*sizes) + igraph_vector_int_size(sizes));
  if (!igraph_matrix_empty(omega)) options.omega = read_square(omega, "omega");
  options.theta = read_reals(theta, "theta");
  options.seed = igraph_seed();
  return options;
}

template <typename Sample>
void play(const Sample& sample, igraph_t* graph, igraph_vector_t* values,
          igraph_vector_bool_t* truth, igraph_vector_int_t* membership) {
  const Monitor monitor = igraph_monitor("Uncertain block model game: ");
  Workers workers(1, monitor);
  const Planted planted = sample(workers);
  monitor(1.0);

  write_vector(planted.probability, values);
  write_vector(planted.truth, truth);
  write_vector(planted.membership, membership);
  // Last, so that no error leaves a graph to destroy.
  create_graph(planted.ends, planted.membership.size(), false, graph);
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_uncertain_sbm_game(igraph_t* graph, const igraph_vector_int_t* sizes,
                                         const igraph_matrix_t* omega, const igraph_vector_t* theta,
                                         igraph_real_t a1, igraph_real_t b1, igraph_real_t c,
                                         igraph_vector_t* probabilities,
                                         igraph_vector_bool_t* truth,
                                         igraph_vector_int_t* membership) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    PlantedOptions options = read_blocks(graph, sizes, omega, theta);
    options.a1 = unless_zero(a1);
    options.b1 = unless_zero(b1);
    options.c = unless_zero(c);
    play([&](Workers& workers) { return sample_planted(options, workers); }, graph, probabilities,
         truth, membership);
  });
}

igraph_error_t igraph_uncertain_sbm_trials_game(
    igraph_t* graph, const igraph_vector_int_t* sizes, const igraph_matrix_t* omega,
    const igraph_vector_t* theta, igraph_integer_t trials, igraph_real_t true_positive,
    igraph_real_t false_positive, igraph_vector_t* hits, igraph_vector_bool_t* truth,
    igraph_vector_int_t* membership) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    const PlantedOptions options = read_blocks(graph, sizes, omega, theta);
    const HitRates rates{true_positive, false_positive};
    play([&](Workers& workers) { return sample_measured(options, trials, rates, workers); }, graph,
         hits, truth, membership);
  });
}
