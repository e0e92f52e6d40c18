#include "r_stored_fit.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "core/support/errors.h"
#include "r_matrix.h"

namespace uncertainsbm {
namespace {

using Integers = std::vector<int>;
using Numbers = std::vector<double>;

FitDiagnostics read_diagnostics(const Rcpp::List& stored) {
  FitDiagnostics read;
  read.converged = r_element(stored, "converged", true);
  read.at_max_k = r_element<bool>(stored, "at_max_k");
  read.restarts = r_element<int>(stored, "restarts");
  read.restarts_at_best = r_element<int>(stored, "restarts_at_best");
  read.gain = r_element<double>(stored, "gain");
  read.gain_needed = r_element<double>(stored, "gain_needed");
  read.hubs = r_element<bool>(stored, "hubs");
  read.noise.posterior_ratio = r_element(stored, "posterior_ratio", 1.0);
  const auto flaws = r_element<Rcpp::List>(stored, "flaws");
  read.flaws = {r_element<bool>(flaws, "reversed"), r_element<bool>(flaws, "continuum"),
                r_element<bool>(flaws, "mirrored"), r_element<bool>(flaws, "unrelated")};
  const auto alike = r_element<Integers>(stored, "indistinguishable");
  for (std::size_t row = 0; row < alike.size() / 2; ++row) {
    read.indistinguishable.emplace_back(alike[row] - 1, alike[alike.size() / 2 + row] - 1);
  }
  for (const int k : r_element<Integers>(r_element<Rcpp::List>(stored, "scores"), "k")) {
    read.scores.push_back({k});
  }
  return read;
}

ReferenceReport read_reference(const Rcpp::List& stored) {
  return {stored["positives"],
          stored["negatives"],
          stored["group_weight"],
          {stored["splits"], stored["auc_score"], stored["auc_without"], stored["auc"]}};
}

void check_groups(const Fit& fit) {
  const auto k = static_cast<std::size_t>(std::max(fit.k, 0));
  const auto is_group = [&](int label) { return label >= 1 && label <= fit.k; };
  if (fit.k < 0 || fit.gamma.size() != k || fit.omega.size() != k * k ||
      (!fit.side.empty() && fit.side.size() != k) ||
      !std::all_of(fit.membership.begin(), fit.membership.end(), is_group)) {
    throw InputError("The fit's communities or parameters were changed after fitting. Fit again.");
  }
}

}  // namespace

Fit r_stored_fit(const Rcpp::List& parts) {
  Fit fit;
  fit.k = r_element<int>(parts, "k");
  fit.membership = r_element<Integers>(parts, "community");
  fit.posterior = r_element<Numbers>(parts, "posterior");
  fit.gamma = r_element<Numbers>(parts, "gamma");
  fit.omega = r_compact_matrix(r_element<Rcpp::RObject>(parts, "omega"), fit.gamma.size());
  fit.theta = r_element<Numbers>(parts, "theta");
  fit.marginals = r_compact_matrix(r_element<Rcpp::RObject>(parts, "marginals"), fit.theta.size());
  fit.theta_in = r_element<Numbers>(parts, "theta_in");
  fit.side = r_element<Integers>(parts, "community_type");
  fit.density = r_element<double>(parts, "density");
  check_groups(fit);
  for (int& label : fit.membership) --label;

  fit.diagnostics = read_diagnostics(parts["diagnostics"]);
  const Rcpp::List noise = parts["noise"];
  fit.diagnostics.noise.correlated = r_element<std::string>(noise, "errors") == "correlated";
  fit.diagnostics.noise.group_weight = r_element(noise, "group_weight", 1.0);
  const auto reference = r_element<Rcpp::List>(noise, "reference");
  if (reference.size() > 0) fit.reference = read_reference(reference);
  if (r_element<bool>(parts, "learned_scale")) fit.scale.emplace();
  return fit;
}

}  // namespace uncertainsbm
