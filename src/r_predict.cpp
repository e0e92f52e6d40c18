#include <Rcpp.h>

#include <cstddef>
#include <vector>

#include "core/predict/fitted_pairs.h"
#include "core/predict/predict.h"
#include "r_monitor.h"
#include "r_network.h"
#include "r_stored_fit.h"

// `pairs` holds checked vertex numbers from 1.
// [[Rcpp::export(rng = false)]]
Rcpp::List predict_pairs_cpp(const Rcpp::List& input, const Rcpp::List& parts,
                             const Rcpp::IntegerMatrix& pairs) {
  using uncertainsbm::Vertex;
  uncertainsbm::Workers workers(1, uncertainsbm::r_monitor());
  const uncertainsbm::Network network = uncertainsbm::r_network(input, workers);
  const uncertainsbm::Fit fit = uncertainsbm::r_stored_fit(parts);
  std::vector<uncertainsbm::Pair> queries(static_cast<std::size_t>(pairs.nrow()));
  for (std::size_t row = 0; row < queries.size(); ++row) {
    const auto one = static_cast<Vertex>(pairs(row, 0) - 1);
    const auto other = static_cast<Vertex>(pairs(row, 1) - 1);
    queries[row] = one == other ? uncertainsbm::Pair{one, one} : network.pair_between(one, other);
  }
  const uncertainsbm::PairPosteriors result = predict_pairs(
      network, uncertainsbm::fitted_pairs(network, fit), fit.posterior.data(), queries, workers);
  return Rcpp::List::create(
      Rcpp::Named("posterior") = uncertainsbm::r_edge_values(result.posterior),
      Rcpp::Named("unlisted") = static_cast<double>(result.unlisted_count));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List missing_edges_cpp(const Rcpp::List& input, const Rcpp::List& parts, int count,
                             SEXP report) {
  uncertainsbm::Workers workers(1, uncertainsbm::r_monitor(report));
  const uncertainsbm::Network network = uncertainsbm::r_network(input, workers);
  const uncertainsbm::Fit fit = uncertainsbm::r_stored_fit(parts);
  const std::vector<uncertainsbm::MissingEdge> edges = likeliest_missing_edges(
      network, uncertainsbm::fitted_pairs(network, fit), static_cast<std::size_t>(count), workers);
  const auto size = static_cast<R_xlen_t>(edges.size());
  Rcpp::IntegerVector from(size);
  Rcpp::IntegerVector to(size);
  Rcpp::NumericVector posterior(size);
  Rcpp::NumericVector prior(size);
  R_xlen_t row = 0;
  for (const uncertainsbm::MissingEdge& edge : edges) {
    from[row] = static_cast<int>(edge.pair.low) + 1;
    to[row] = static_cast<int>(network.sides().graph_vertex(edge.pair.high)) + 1;
    posterior[row] = edge.posterior;
    prior[row++] = edge.prior;
  }
  return Rcpp::List::create(Rcpp::Named("from") = from, Rcpp::Named("to") = to,
                            Rcpp::Named("posterior") = posterior, Rcpp::Named("prior") = prior);
}
