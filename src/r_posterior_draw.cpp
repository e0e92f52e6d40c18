#include <Rcpp.h>

#include <cstdint>

#include "core/simulate/posterior_draw.h"
#include "r_monitor.h"
#include "r_network.h"
#include "r_stored_fit.h"

// Each draw is a list of `community` and `edges`, a matrix with a column for each edge.
// [[Rcpp::export(rng = false)]]
Rcpp::List posterior_draws_cpp(const Rcpp::List& input, const Rcpp::List& parts, int count,
                               SEXP report) {
  uncertainsbm::Workers workers(1, uncertainsbm::r_monitor(report));
  const uncertainsbm::Network network = uncertainsbm::r_network(input, workers);
  const uncertainsbm::Fit fit = uncertainsbm::r_stored_fit(parts);
  const uncertainsbm::PosteriorSampler sampler(network, fit, workers);
  const uncertainsbm::Random random(uncertainsbm::r_seed());
  Rcpp::List draws(count);
  for (int index = 0; index < count; ++index) {
    workers.report(static_cast<double>(index) / count);
    workers.checkpoint();
    const auto draw = sampler.draw(random.stream(static_cast<std::uint64_t>(index)), workers);
    Rcpp::IntegerMatrix edges = Rcpp::no_init(2, static_cast<int>(draw.edges.size()));
    int* end = edges.begin();
    for (const uncertainsbm::Pair pair : draw.edges) {
      *end++ = static_cast<int>(pair.low) + 1;
      *end++ = static_cast<int>(network.sides().graph_vertex(pair.high)) + 1;
    }
    const Rcpp::IntegerVector membership = Rcpp::wrap(draw.membership);
    draws[index] =
        Rcpp::List::create(Rcpp::Named("community") = membership + 1, Rcpp::Named("edges") = edges);
  }
  return draws;
}
