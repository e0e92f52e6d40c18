#include <Rcpp.h>

#include <cstddef>
#include <vector>

#include "core/query/gene_list.h"
#include "core/support/errors.h"
#include "r_monitor.h"
#include "r_network.h"

namespace uncertainsbm {
namespace {

VertexSets vertex_sets(const Rcpp::List& members, int count, std::size_t vertices) {
  const Rcpp::IntegerVector set = members["set"];
  const Rcpp::IntegerVector vertex = members["vertex"];
  const Rcpp::NumericVector probability = members["probability"];
  VertexSets sets{static_cast<std::size_t>(count), {}};
  for (R_xlen_t row = 0; row < set.size(); ++row) {
    if (set[row] < 1 || set[row] > count || vertex[row] < 1 ||
        static_cast<std::size_t>(vertex[row]) > vertices || !(probability[row] >= 0)) {
      throw InputError("The fit's communities were changed after fitting. Fit again.");
    }
    sets.members.push_back({static_cast<std::size_t>(set[row] - 1),
                            static_cast<Vertex>(vertex[row] - 1), probability[row]});
  }
  return sets;
}

}  // namespace
}  // namespace uncertainsbm

// [[Rcpp::export(rng = false)]]
Rcpp::List query_cpp(const Rcpp::List& input, const Rcpp::List& members, int count,
                     const std::vector<bool>& listed, const std::vector<bool>& background) {
  using namespace uncertainsbm;
  using Rcpp::Named;
  Workers workers(1, r_monitor());
  const Network network = r_network(input, workers);
  const Adjacency links(network, network.probabilities(), workers);
  const VertexSets sets = vertex_sets(members, count, network.vertex_count());
  const GeneList list{listed, background};
  std::vector<int> size;
  std::vector<int> hits;
  std::vector<double> expected;
  std::vector<double> p;
  for (const SetHits& set : hits_in_sets(links, sets, list, workers)) {
    size.push_back(static_cast<int>(set.size));
    hits.push_back(static_cast<int>(set.hits));
    expected.push_back(set.expected);
    p.push_back(set.p);
  }
  return Rcpp::List::create(Named("score") = closeness_to_list(links, sets, list),
                            Named("size") = size, Named("hits") = hits,
                            Named("expected") = expected, Named("p") = p);
}
