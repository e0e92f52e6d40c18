#include <Rcpp.h>

#include <cstddef>
#include <vector>

#include "core/assess/groups.h"
#include "core/assess/remainder.h"
#include "core/tree/coarsen.h"
#include "core/tree/levels.h"
#include "core/tree/tree.h"
#include "r_matrix.h"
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

// A fit that an earlier release stored has no `remainder`.
TreeLeaves read_leaves(const Network& edges, const Rcpp::List& parts, Workers& workers) {
  return checked_leaves(edges,
                        {read_membership(parts), parts["k"], parts["degree_corrected"],
                         parts["side"], parts["remainder"]},
                        workers);
}

Fit read_fit(const Rcpp::List& parts) {
  Fit fit;
  fit.k = parts["k"];
  fit.membership = read_membership(parts);
  fit.marginals = r_compact_matrix(parts["marginals"], fit.membership.size());
  fit.gamma = Rcpp::as<Values>(parts["gamma"]);
  fit.omega = r_compact_matrix(parts["omega"], fit.gamma.size());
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
Rcpp::List r_tree(const Tree& tree, const std::vector<Level>& levels) {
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
  Rcpp::IntegerVector k;
  Rcpp::NumericVector support;
  for (const Level& level : levels) {
    k.push_back(static_cast<int>(level.k));
    support.push_back(level.support);
  }
  return Rcpp::List::create(Named("merge") = merge, Named("height") = height, Named("k") = k,
                            Named("support") = support);
}

Tree read_tree(const Rcpp::IntegerMatrix& merge) {
  const auto node = [joins = merge.nrow()](int code) {
    return static_cast<std::size_t>(code < 0 ? -code - 1 : code + joins);
  };
  Tree tree;
  for (int row = 0; row < merge.nrow(); ++row) {
    tree.push_back({node(merge(row, 0)), node(merge(row, 1)), 0.0});
  }
  return tree;
}

Rcpp::List r_coarse_fit(const Fit& fit, const Labels& branch) {
  const Rcpp::IntegerVector branches(branch.begin(), branch.end());
  const Rcpp::IntegerVector membership = Rcpp::wrap(fit.membership);
  return Rcpp::List::create(
      Named("branch") = branches + 1, Named("community") = membership + 1,
      Named("remainder") = fit.remainder, Named("in_community") = fit.in_community,
      Named("marginals") = r_columns(fit.marginals), Named("certainty") = certainties(fit),
      Named("gamma") = fit.gamma, Named("omega") = r_matrix(fit.omega), Named("theta") = fit.theta,
      Named("theta_in") = fit.theta_in, Named("loglik") = fit.loglik,
      Named("gain") = fit.diagnostics.gain, Named("gain_needed") = fit.diagnostics.gain_needed);
}

}  // namespace
}  // namespace uncertainsbm

// In all three, `input` holds the posteriors, and `parts` a checked `community`.
// [[Rcpp::export(rng = false)]]
Rcpp::List remainders_cpp(const Rcpp::List& input, const Rcpp::List& parts) {
  using namespace uncertainsbm;
  Workers workers(1, r_monitor());
  const Network edges = r_network(input, workers);
  const TreeLeaves leaves = read_leaves(edges, parts, workers);
  const std::vector<bool> inside = in_community(edges, leaves.membership, leaves.remainder);
  return r_result([&] {
    return Rcpp::List::create(Named("remainder") = leaves.remainder,
                              Named("in_community") = inside);
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List tree_cpp(const Rcpp::List& input, const Rcpp::List& parts) {
  using namespace uncertainsbm;
  Workers workers(1, r_monitor());
  const Network edges = r_network(input, workers);
  const TreeLeaves leaves = read_leaves(edges, parts, workers);
  const Tree tree = build_tree(edges, leaves, workers);
  const std::vector<Level> levels =
      supported_levels(edges, leaves.membership, leaves.remainder, tree);
  return r_result([&] { return r_tree(tree, levels); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List coarsen_cpp(const Rcpp::List& input, const Rcpp::List& parts,
                       const Rcpp::IntegerMatrix& merge, int k) {
  using namespace uncertainsbm;
  Workers workers(1, r_monitor());
  const Network edges = r_network(input, workers);
  const TreeLeaves leaves = read_leaves(edges, parts, workers);
  Fit fit = read_fit(parts);
  fit.remainder = leaves.remainder;
  Labels branch = cut_tree(read_tree(merge), fit.membership, static_cast<std::size_t>(k));
  Fit coarse = coarsen(fit, branch);
  coarse.in_community = in_community(edges, coarse.membership, coarse.remainder);
  return r_result([&] { return r_coarse_fit(coarse, branch); });
}
