#include <igraph_uncertain_sbm.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "capi/guard.h"
#include "capi/handle.h"
#include "capi/inputs.h"
#include "capi/outputs.h"
#include "core/fit/fit.h"
#include "core/support/errors.h"

namespace uncertainsbm::capi {
namespace {

FitOptions read_fit_options(igraph_integer_t k, const Options& options) {
  FitOptions fit;
  fit.k = read_ints(options.k_candidates, "k_candidates", 1);
  if (read_int(k, "k", 0) > 0) {
    if (!fit.k.empty()) throw InputError("`k_candidates` needs k = 0. Give only one of the two.");
    fit.k = {static_cast<int>(k)};
  }
  fit.max_k = read_int(options.max_k, "max_k", 1);
  fit.degree_corrected = options.degree_corrected;
  fit.restarts = read_int(options.restarts, "restarts", 0);
  fit.max_sweeps = read_int(options.max_sweeps, "max_sweeps", 1);
  fit.tolerance = options.tolerance;
  fit.start_membership = read_ints(options.start_membership, "start_membership", 0);
  fit.start_gamma = read_reals(options.start_gamma, "start_gamma");
  fit.start_omega = read_square(options.start_omega, "start_omega");
  fit.fixed = options.fixed;
  fit.seed = igraph_seed();
  return fit;
}

void write_scores(const std::vector<GroupCountScore>& scores, igraph_matrix_t* output) {
  const std::size_t rows = scores.size();
  std::vector<double> table(4 * rows);
  for (std::size_t row = 0; row < rows; ++row) {
    table[row] = scores[row].k;
    table[rows + row] = scores[row].loglik;
    table[2 * rows + row] = scores[row].penalty;
    table[3 * rows + row] = scores[row].eligible ? 1.0 : 0.0;
  }
  write_matrix(table, rows, 4, output);
}

void write_parameters(const Fit& fit, igraph_vector_t* gamma, igraph_matrix_t* omega,
                      igraph_vector_t* theta, igraph_vector_t* theta_in) {
  write_vector(fit.gamma, gamma);
  write_matrix(fit.omega, omega);
  write_vector(fit.theta, theta);
  write_vector(fit.theta_in.empty() ? fit.theta : fit.theta_in, theta_in);
}

void write_marginals(const Fit& fit, igraph_matrix_t* marginals) {
  write_matrix(fit.marginals, marginals);
}

void write_option_outputs(const Fit& fit, const Options& options) {
  write_parameters(fit, nullptr, nullptr, options.theta, options.theta_in);
  write_scores(fit.diagnostics.scores, options.k_scores);
  write_rates(fit, options);
  if (options.converged != nullptr) *options.converged = fit.diagnostics.converged;
}

Handle fit_block_model(const igraph_t* graph, const igraph_vector_t* probabilities,
                       igraph_integer_t k, const Options* options, Warnings& warnings) {
  Handle handle = new_handle(options);
  const Options& settings = handle.options;
  FitOptions fit_options = read_fit_options(k, settings);
  const Monitor monitor = igraph_monitor("Uncertain block model: ");
  Workers workers(read_int(settings.threads, "threads", 1), monitor);
  const Observed observed(graph, probabilities, settings, workers, warnings);
  static_cast<DataOptions&>(fit_options) = observed.data;
  handle.fit = fit_sbm(observed.network, fit_options, workers);
  monitor(1.0);
  write_option_outputs(handle.fit, settings);
  warn_of_concerns(handle, warnings);
  return handle;
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_uncertain_fit_sbm(const igraph_t* graph, const igraph_vector_t* probabilities,
                                        igraph_integer_t k,
                                        const igraph_uncertain_sbm_options_t* options,
                                        igraph_uncertain_fit_t** fit) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& warnings) {
    clear_output(fit);
    hand_over(fit_block_model(graph, probabilities, k, options, warnings), graph, probabilities,
              fit);
  });
}

igraph_error_t igraph_uncertain_fit_marginals(const igraph_uncertain_fit_t* fit,
                                              igraph_matrix_t* marginals) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    write_marginals(block_model(fit, "marginals").fit, marginals);
  });
}

igraph_error_t igraph_uncertain_fit_parameters(const igraph_uncertain_fit_t* fit,
                                               igraph_vector_t* gamma, igraph_matrix_t* omega,
                                               igraph_vector_t* theta, igraph_vector_t* theta_in) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    write_parameters(block_model(fit, "these parameters").fit, gamma, omega, theta, theta_in);
  });
}

igraph_error_t igraph_uncertain_fit_k_scores(const igraph_uncertain_fit_t* fit,
                                             igraph_matrix_t* k_scores) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& /*warnings*/) {
    write_scores(block_model(fit, "scores for each k").fit.diagnostics.scores, k_scores);
  });
}

igraph_error_t igraph_community_uncertain_sbm(
    const igraph_t* graph, const igraph_vector_t* probabilities, igraph_integer_t k,
    const igraph_uncertain_sbm_options_t* options, igraph_vector_int_t* membership,
    igraph_matrix_t* marginals, igraph_vector_t* posterior, igraph_vector_t* gamma,
    igraph_matrix_t* omega, igraph_real_t* loglik) {
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& warnings) {
    const Handle handle = fit_block_model(graph, probabilities, k, options, warnings);
    write_vector(handle.fit.membership, membership);
    write_marginals(handle.fit, marginals);
    write_vector(handle.fit.posterior, posterior);
    write_parameters(handle.fit, gamma, omega, nullptr, nullptr);
    if (loglik != nullptr) *loglik = handle.fit.loglik;
  });
}
