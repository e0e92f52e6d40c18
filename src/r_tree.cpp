#include <Rcpp.h>

#include <cstddef>
#include <vector>

#include "core/tree/coarsen.h"
#include "core/tree/tree.h"
#include "r_monitor.h"
#include "r_network.h"
#include "r_result.h"

namespace uncertainsbm {
namespace {

using Rcpp::Named;
using Values = std::vector<double>;

std::vector<int> read_membership(const Rcpp::List& parts) {
  auto membership = Rcpp::as<std::vector<int>>(parts["community"]);
  for (int& label : membership) --label;
  return membership;
}

Tree read_tree(const Rcpp::List& input, const Rcpp::List& parts) {
  Workers workers(1, r_monitor());
  return build_tree(r_network(input, workers), read_membership(parts),
                    Rcpp::as<std::size_t>(parts["k"]), Rcpp::as<bool>(parts["degree_corrected"]),
                    workers, Rcpp::as<std::vector<int>>(parts["side"]));
}

Fit read_fit(const Rcpp::List& parts) {
  Fit fit;
  fit.k = parts["k"];
  fit.membership = read_membership(parts);
  fit.marginals = Rcpp::as<Values>(parts["marginals"]);
  fit.gamma = Rcpp::as<Values>(parts["gamma"]);
  fit.omega = Rcpp::as<Values>(parts["omega"]);
  fit.theta = Rcpp::as<Values>(parts["theta"]);
  fit.theta_in = Rcpp::as<Values>(parts["theta_in"]);
  fit.side = Rcpp::as<std::vector<int>>(parts["side"]);
  fit.loglik = parts["loglik"];
  fit.diagnostics.hubs = parts["hubs"];
  fit.diagnostics.gain = parts["gain"];
  fit.diagnostics.gain_needed = parts["gain_needed"];
  return fit;
}

// As hclust has them: a group is minus its number, and an earlier join is its row, both from 1.
Rcpp::List r_tree(const Tree& tree) {
  const auto joins = static_cast<int>(tree.size());
  const auto code = [joins](std::size_t node) {
    const auto index = static_cast<int>(node);
    return index <= joins ? -index - 1 : index - joins;
  };
  Rcpp::IntegerMatrix merge(joins, 2);
  Rcpp::NumericVector height(joins);
  int row = 0;
  for (const Join& join : tree) {
    merge(row, 0) = code(join.one);
    merge(row, 1) = code(join.other);
    height[row++] = join.height;
  }
  return Rcpp::List::create(Named("merge") = merge, Named("height") = height);
}

Rcpp::List r_coarse_fit(const Fit& fit, const Labels& branch) {
  const Rcpp::IntegerVector branches(branch.begin(), branch.end());
  return Rcpp::List::create(Named("branch") = branches + 1, Named("marginals") = fit.marginals,
                            Named("gamma") = fit.gamma, Named("omega") = fit.omega,
                            Named("theta") = fit.theta, Named("theta_in") = fit.theta_in,
                            Named("loglik") = fit.loglik, Named("gain") = fit.diagnostics.gain,
                            Named("gain_needed") = fit.diagnostics.gain_needed);
}

}  // namespace
}  // namespace uncertainsbm

// In both, `input` holds the posteriors, and `parts` a checked `community`.
// [[Rcpp::export(rng = false)]]
Rcpp::List tree_cpp(const Rcpp::List& input, const Rcpp::List& parts) {
  const uncertainsbm::Tree tree = uncertainsbm::read_tree(input, parts);
  return uncertainsbm::r_result([&] { return uncertainsbm::r_tree(tree); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List coarsen_cpp(const Rcpp::List& input, const Rcpp::List& parts, int k) {
  const uncertainsbm::Fit fit = uncertainsbm::read_fit(parts);
  const uncertainsbm::Labels branch = uncertainsbm::cut_tree(
      uncertainsbm::read_tree(input, parts), fit.membership, static_cast<std::size_t>(k));
  const uncertainsbm::Fit coarse = uncertainsbm::coarsen(fit, branch);
  return uncertainsbm::r_result([&] { return uncertainsbm::r_coarse_fit(coarse, branch); });
}
