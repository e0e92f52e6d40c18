#include <Rcpp.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/assess/concerns.h"
#include "core/assess/groups.h"
#include "core/assess/stability.h"
#include "r_monitor.h"
#include "r_network.h"
#include "r_noise.h"
#include "r_result.h"
#include "r_stored_fit.h"

namespace uncertainsbm {
namespace {

using Rcpp::Named;

// Reads what refit_job() made in R.
Analysis read_analysis(const Rcpp::List& job) {
  const Noise noise = r_noise_setting(job);
  if (job.containsElementNamed("blocks")) {
    const Rcpp::List parts = job["blocks"];
    return analysis_of(r_stored_fit(parts), noise, parts["degree_corrected"]);
  }
  Analysis modules{job["community"], Rcpp::as<VertexSets>(job["modules"]), noise, {}};
  for (int& label : modules.membership) label = label == NA_INTEGER ? -1 : label - 1;
  for (std::vector<Vertex>& set : modules.sets) {
    for (Vertex& vertex : set) --vertex;
  }
  return modules;
}

}  // namespace
}  // namespace uncertainsbm

// [[Rcpp::export(rng = false)]]
Rcpp::List concerns_cpp(const Rcpp::List& parts) {
  using namespace uncertainsbm;
  const Fit fit = r_stored_fit(parts);
  SEXP scores = parts["probability"];
  const double* first = TYPEOF(scores) == REALSXP ? REAL_RO(scores) : nullptr;
  const FitFacts facts{fit,
                       {first, first == nullptr ? first : first + Rf_xlength(scores)},
                       r_element<std::size_t>(parts, "pair_count"),
                       r_element<double>(parts["noise"], "most_trials")};
  std::vector<std::string> codes, messages;
  std::vector<bool> warns;
  for (const Concern& concern : concerns_about(facts)) {
    codes.emplace_back(concern.code);
    messages.emplace_back(concern.message);
    warns.push_back(concern.warns);
  }
  return Rcpp::List::create(Named("code") = codes, Named("message") = messages,
                            Named("warns") = warns);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector densities_between_cpp(const Rcpp::List& parts) {
  using namespace uncertainsbm;
  return r_edge_values(densities_between(r_stored_fit(parts)));
}

// `index` counts the refits from 0.
// [[Rcpp::export(rng = false)]]
Rcpp::List refit_cpp(const Rcpp::List& job, int index) {
  using namespace uncertainsbm;
  Workers workers(job["threads"], r_monitor());
  const Agreement result = repeat_analysis(r_network(job["input"], workers), read_analysis(job),
                                           Rcpp::as<std::uint64_t>(job["seed"]),
                                           static_cast<std::size_t>(index), workers);
  return r_result([&] {
    return Rcpp::List::create(Named("set") = result.of_set, Named("vertex") = result.of_vertex);
  });
}

// `values` has a vector for each refit.
// [[Rcpp::export(rng = false)]]
Rcpp::List over_refits_cpp(const Rcpp::List& values) {
  using namespace uncertainsbm;
  OverRefits all;
  for (SEXP refit : values) all.add(Rcpp::as<std::vector<double>>(refit));
  return Rcpp::List::create(Named("stability") = r_edge_values(all.mean),
                            Named("lowest") = r_edge_values(all.lowest),
                            Named("highest") = r_edge_values(all.highest));
}
