#include <Rcpp.h>

#include <array>
#include <vector>

#include "core/compare/compare.h"
#include "r_monitor.h"
#include "r_network.h"

namespace {

uncertainsbm::FitView fit_view(const Rcpp::List& fit) {
  uncertainsbm::FitView view{fit["label"], fit["certainty"], fit["probability"], fit["posterior"]};
  for (int& label : view.label)
    label = label == NA_INTEGER ? uncertainsbm::kNoCommunity : label - 1;
  return view;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List compare_fits_cpp(const Rcpp::List& input, const Rcpp::List& a, const Rcpp::List& b,
                            double level) {
  using Rcpp::Named;
  uncertainsbm::Workers workers(1, uncertainsbm::r_monitor());
  const uncertainsbm::Comparison found = uncertainsbm::compare_fits(
      uncertainsbm::r_network(input, workers), {fit_view(a), fit_view(b)}, level, workers);
  std::array<std::vector<int>, 2> community;
  std::vector<int> change;
  std::vector<int> shared;
  std::vector<double> confidence;
  for (const uncertainsbm::Match& match : found.matches) {
    for (const std::size_t side : {0U, 1U})
      community[side].push_back(match.community[side] < 0 ? NA_INTEGER : match.community[side] + 1);
    change.push_back(static_cast<int>(match.change) + 1);
    shared.push_back(static_cast<int>(match.shared));
    confidence.push_back(match.confidence);
  }
  return Rcpp::List::create(Named("a") = community[0], Named("b") = community[1],
                            Named("change") = change, Named("shared") = shared,
                            Named("confidence") = confidence, Named("moved") = found.moved,
                            Named("rewired") = found.rewired,
                            Named("missed") = std::vector{found.missed[0], found.missed[1]},
                            Named("dispersion") = found.dispersion);
}
