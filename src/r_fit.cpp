#include <Rcpp.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/assess/groups.h"
#include "core/fit/fit.h"
#include "core/starts/complete_labels.h"
#include "r_matrix.h"
#include "r_monitor.h"
#include "r_network.h"
#include "r_noise.h"
#include "r_reference.h"
#include "r_result.h"

namespace uncertainsbm {
namespace {

using Rcpp::Named;

FitOptions fit_options(const Rcpp::List& settings) {
  FitOptions options;
  static_cast<Measurement&>(options) = r_measurement(settings);
  static_cast<ReferenceOptions&>(options) = r_reference_options(settings);
  options.k = Rcpp::as<std::vector<int>>(settings["k"]);
  options.max_k =
      static_cast<int>(std::min<double>(Rcpp::as<double>(settings["max_k"]), options.max_k));
  options.degree_corrected = settings["degree_corrected"];
  options.restarts = settings["restarts"];
  options.max_sweeps = settings["max_sweeps"];
  options.tolerance = settings["tolerance"];
  options.start_membership = Rcpp::as<std::vector<int>>(settings["membership"]);
  for (int& label : options.start_membership) --label;
  options.start_gamma = Rcpp::as<std::vector<double>>(settings["gamma"]);
  options.start_omega = Rcpp::as<std::vector<double>>(settings["omega"]);
  options.fixed = settings["fixed"];
  options.seed = r_seed();
  return options;
}

template <typename Item, typename Field>
Rcpp::RObject column(const std::vector<Item>& items, Field Item::*field) {
  std::vector<Field> values(items.size());
  std::transform(items.begin(), items.end(), values.begin(),
                 [field](const Item& item) { return item.*field; });
  return Rcpp::wrap(values);
}

const char* degrees_name(Degrees degrees) {
  if (degrees == Degrees::kEqual) return "equal";
  return degrees == Degrees::kLearned ? "learned" : "observed";
}

Rcpp::List r_diagnostics(const FitDiagnostics& diagnostics) {
  Rcpp::IntegerMatrix alike(static_cast<int>(diagnostics.indistinguishable.size()), 2);
  int row = 0;
  for (const auto& [one, other] : diagnostics.indistinguishable) {
    alike(row, 0) = one + 1;
    alike(row++, 1) = other + 1;
  }
  const std::vector<GroupCountScore>& scores = diagnostics.scores;
  const Rcpp::List table =
      Rcpp::List::create(Named("k") = column(scores, &GroupCountScore::k),
                         Named("loglik") = column(scores, &GroupCountScore::loglik),
                         Named("penalty") = column(scores, &GroupCountScore::penalty),
                         Named("eligible") = column(scores, &GroupCountScore::eligible));
  return Rcpp::List::create(
      Named("converged") = diagnostics.converged, Named("sweeps") = diagnostics.sweeps,
      Named("restarts") = diagnostics.restarts,
      Named("restarts_at_best") = diagnostics.restarts_at_best, Named("gain") = diagnostics.gain,
      Named("gain_needed") = diagnostics.gain_needed, Named("hubs") = diagnostics.hubs,
      Named("posterior_ratio") = diagnostics.noise.posterior_ratio,
      Named("indistinguishable") = alike, Named("scores") = table,
      Named("at_max_k") = diagnostics.at_max_k, Named("flaws") = r_flaws(diagnostics.flaws));
}

// Each edge's probability as it was fitted; the input's own vector unless pairs were merged.
Rcpp::RObject fitted_scores(const Fit& fit, const Network& network, SEXP given) {
  if (fit.scale) return r_edge_values(fit.scale->probability);
  if (network.pairs().size() == network.edge_count()) return given;
  const double* scores = network.probabilities();
  return r_edge_values(network.by_edge({scores, scores + network.pairs().size()}));
}

Rcpp::List r_fit(const Fit& fit, const Network& network, SEXP scores) {
  const Rcpp::IntegerVector membership = Rcpp::wrap(fit.membership);
  // create() takes twenty at most.
  Rcpp::List result = Rcpp::List::create(
      Named("k") = fit.k, Named("community") = membership + 1,
      Named("marginals") = r_columns(fit.marginals),
      Named("posterior") = r_edge_values(fit.posterior), Named("gamma") = fit.gamma,
      Named("omega") = r_matrix(fit.omega), Named("theta") = fit.theta,
      Named("loglik") = fit.loglik, Named("diagnostics") = r_diagnostics(fit.diagnostics),
      Named("probability") = fitted_scores(fit, network, scores),
      Named("rates") = r_rates(fit.scale ? fit.scale->rates : std::nullopt),
      Named("density") = fit.density, Named("noise") = r_noise(fit.diagnostics.noise),
      Named("reference") = r_reference(fit.reference),
      Named("degrees") = degrees_name(fit.diagnostics.degrees), Named("theta_in") = fit.theta_in,
      Named("side") = fit.side,
      Named("unlisted") = fit.scale ? fit.scale->unlisted : network.unlisted(),
      Named("pair_count") = static_cast<int>(network.pairs().size()),
      Named("loops") = static_cast<int>(network.loop_count()));
  result["certainty"] = certainties(fit);
  result["remainder"] = fit.remainder;
  result["in_community"] = fit.in_community;
  result["sources"] = r_sources_report(fit.scale);
  return result;
}

}  // namespace
}  // namespace uncertainsbm

// [[Rcpp::export(rng = false)]]
Rcpp::List fit_sbm_cpp(const Rcpp::List& input, const Rcpp::List& settings, int threads,
                       SEXP report) {
  uncertainsbm::Workers workers(threads, uncertainsbm::r_monitor(report));
  const uncertainsbm::Network network = uncertainsbm::r_network(input, workers);
  uncertainsbm::FitOptions options = uncertainsbm::fit_options(settings);
  options.sources = uncertainsbm::r_sources(input, workers);
  options.start_membership = uncertainsbm::complete_labels(network, options.start_membership);
  const uncertainsbm::Fit fit = uncertainsbm::fit_sbm(network, options, workers);
  return uncertainsbm::r_result(
      [&] { return uncertainsbm::r_fit(fit, network, input["probabilities"]); });
}
