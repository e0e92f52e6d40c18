#include <igraph_uncertain_sbm.h>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "capi/guard.h"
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
  fit.noise = read_noise(options);
  fit.trials = read_trials(options);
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

void write_rates(const Fit& fit, const Options& options) {
  const HitRates none{std::nan(""), std::nan("")};
  const HitRates rates = fit.scale ? fit.scale->rates.value_or(none) : none;
  if (options.true_positive != nullptr) *options.true_positive = rates.true_positive;
  if (options.false_positive != nullptr) *options.false_positive = rates.false_positive;
}

}  // namespace
}  // namespace uncertainsbm::capi

igraph_error_t igraph_community_uncertain_sbm(
    const igraph_t* graph, const igraph_vector_t* probabilities, igraph_integer_t k,
    const igraph_uncertain_sbm_options_t* options, igraph_vector_int_t* membership,
    igraph_matrix_t* marginals, igraph_vector_t* posterior, igraph_vector_t* gamma,
    igraph_matrix_t* omega, igraph_real_t* loglik) {
  using namespace uncertainsbm;
  using namespace uncertainsbm::capi;
  return guarded([&](Warnings& warnings) {
    const Options settings = read_options(options);
    const FitOptions fit_options = read_fit_options(k, settings);
    const Monitor monitor = igraph_monitor("Uncertain block model: ");
    Workers workers(read_int(settings.threads, "threads", 1), monitor);
    Network network =
        read_network(graph, probabilities, settings, fit_options.values(), workers, warnings);
    const std::size_t vertices = network.sides().graph_vertices();
    const Fit fit = fit_sbm(std::move(network), fit_options, workers);
    monitor(1.0);

    const auto groups = static_cast<std::size_t>(fit.k);
    write_vector(fit.membership, membership);
    write_matrix(fit.marginals, vertices, groups, marginals);
    write_vector(fit.posterior, posterior);
    write_vector(fit.gamma, gamma);
    write_matrix(fit.omega, groups, groups, omega);
    write_vector(fit.theta, settings.theta);
    write_vector(settings.directed ? fit.theta_in : fit.theta, settings.theta_in);
    write_scores(fit.diagnostics.scores, settings.k_scores);
    write_rates(fit, settings);
    if (loglik != nullptr) *loglik = fit.loglik;
    if (settings.converged != nullptr) *settings.converged = fit.diagnostics.converged;
    if (!fit.diagnostics.converged) {
      warnings.add(message("The fit did not converge within `max_sweeps` = ", settings.max_sweeps,
                           ". Raise it, or try fewer groups."));
    }
  });
}
