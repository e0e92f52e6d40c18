#include "r_network.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/support/errors.h"
#include "core/support/large_array.h"
#include "r_monitor.h"
#include "r_noise.h"

namespace uncertainsbm {
namespace {

Duplicates duplicates_named(const std::string& name) {
  if (name == "max") return Duplicates::kMax;
  if (name == "min") return Duplicates::kMin;
  return name == "mean" ? Duplicates::kMean : Duplicates::kError;
}

Values values_named(const std::string& name) {
  if (name == "scores") return Values::kScores;
  return name == "hits" ? Values::kHits : Values::kProbabilities;
}

[[noreturn]] void reject_ends() {
  throw InputError("Each edge needs two vertex numbers and one probability.");
}

// The two columns of edge_ends().
void borrow_columns(SEXP columns, EdgeList& edges) {
  const auto column = [&](R_xlen_t index) {
    SEXP ends = Rf_xlength(columns) == 2 ? VECTOR_ELT(columns, index) : R_NilValue;
    if (TYPEOF(ends) != REALSXP || static_cast<std::size_t>(Rf_xlength(ends)) != edges.edge_count) {
      reject_ends();
    }
    return REAL_RO(ends);
  };
  edges.from = column(0);
  edges.to = column(1);
  edges.ends_from_zero = true;
}

template <typename Id>
void borrow_ends(const Id* ends, std::size_t count, EdgeList& edges) {
  if (count != 2 * edges.edge_count) reject_ends();
  edges.from = ends;
  edges.to = ends + edges.edge_count;
}

// All but the ends.
EdgeList borrow_edges(const Rcpp::List& input) {
  SEXP probabilities = input["probabilities"];
  SEXP names = input["names"];
  if (TYPEOF(probabilities) != REALSXP) throw InputError("Probabilities must be doubles.");
  EdgeList edges;
  edges.vertex_count = static_cast<std::size_t>(Rcpp::as<double>(input["vertex_count"]));
  edges.edge_count = static_cast<std::size_t>(Rf_xlength(probabilities));
  edges.first_id = 1;
  edges.probability = REAL_RO(probabilities);
  if (TYPEOF(names) == STRSXP &&
      static_cast<std::size_t>(Rf_xlength(names)) == edges.vertex_count) {
    edges.vertex_name = [names](std::size_t vertex) {
      const char* name = nullptr;
      Rcpp::unwindProtect([&] {
        name = Rf_translateChar(STRING_ELT(names, static_cast<R_xlen_t>(vertex)));
        return R_NilValue;
      });
      return std::string(name);
    };
  }
  return edges;
}

// It borrows `side`.
EdgeList whole_edges(const Rcpp::List& input, std::vector<std::uint8_t>& side) {
  EdgeList edges = borrow_edges(input);
  if (Rcpp::as<bool>(input["directed"])) edges.kind = Kind::kDirected;
  if (input.containsElementNamed("type")) {
    const Rcpp::LogicalVector type = input["type"];
    side.assign(type.begin(), type.end());
    if (side.size() != edges.vertex_count) throw InputError("Each vertex needs one `type`.");
    edges.kind = Kind::kBipartite;
    edges.side = side.data();
  }
  SEXP ends = input["edges"];
  const auto count = static_cast<std::size_t>(Rf_xlength(ends));
  if (TYPEOF(ends) == VECSXP) {
    borrow_columns(ends, edges);
  } else if (TYPEOF(ends) == INTSXP) {
    borrow_ends(INTEGER_RO(ends), count, edges);
  } else {
    borrow_ends(REAL_RO(ends), count, edges);
  }
  return edges;
}

}  // namespace

Network r_network(const Rcpp::List& input, Workers& workers) {
  NetworkOptions options;
  options.duplicates = duplicates_named(Rcpp::as<std::string>(input["duplicates"]));
  options.unlisted = Rcpp::as<double>(input["unlisted"]);
  options.values = values_named(Rcpp::as<std::string>(input["values"]));
  std::vector<std::uint8_t> side;
  return {whole_edges(input, side), options, workers};
}

Sources r_sources(const Rcpp::List& input, Workers& workers) {
  if (!input.containsElementNamed("sources")) return nullptr;
  const Rcpp::List given = input["sources"];
  std::vector<SourceColumn> columns;
  for (const Rcpp::List source : given) {
    const Rcpp::LogicalVector measured = source["measured"];
    columns.push_back({Rcpp::as<std::string>(source["label"]),
                       r_measurement(source),
                       Rcpp::as<std::vector<double>>(source["values"]),
                       {measured.begin(), measured.end()}});
  }
  std::vector<std::uint8_t> side;
  return checked_sources(whole_edges(input, side),
                         duplicates_named(Rcpp::as<std::string>(input["duplicates"])),
                         std::move(columns), workers);
}

Rcpp::RObject r_sources_report(const std::optional<LearnedScale>& scale) {
  using Rcpp::Named;
  if (!scale || !scale->sources) return R_NilValue;
  const SourcesReport& report = *scale->sources;
  Rcpp::List each;
  for (const SourceReport& source : report.each) {
    each.push_back(Rcpp::List::create(
        Named("pairs") = static_cast<int>(source.pairs),
        Named("vertices") = static_cast<int>(source.vertices),
        Named("reliability") = std::isnan(source.reliability) ? NA_REAL : source.reliability,
        Named("copy_of") = source.copy_of < 0 ? NA_INTEGER : source.copy_of + 1,
        Named("contribution") = r_edge_values(source.contribution)));
  }
  return Rcpp::wrap(Rcpp::List::create(Named("each") = each, Named("baseline") = report.baseline,
                                       Named("structure") = r_edge_values(report.structure),
                                       Named("reference") = r_edge_values(report.reference)));
}

Rcpp::NumericVector r_edge_values(const std::vector<double>& by_edge) {
  Rcpp::NumericVector values = Rcpp::no_init(static_cast<R_xlen_t>(by_edge.size()));
  prefer_huge_pages(values.begin(), by_edge.size() * sizeof(double));
  std::transform(by_edge.begin(), by_edge.end(), values.begin(),
                 [](double value) { return std::isnan(value) ? NA_REAL : value; });
  return values;
}

}  // namespace uncertainsbm

// [[Rcpp::export(rng = false)]]
Rcpp::List merged_pairs_cpp(const Rcpp::List& input, int threads) {
  using uncertainsbm::Network;
  uncertainsbm::Workers workers(threads, uncertainsbm::r_monitor());
  const Network network = uncertainsbm::r_network(input, workers);

  const int pair_count = static_cast<int>(network.pairs().size());
  Rcpp::IntegerMatrix pairs = Rcpp::no_init(pair_count, 2);
  int row = 0;
  for (const uncertainsbm::Pair pair : network.pairs()) {
    pairs(row, 0) = static_cast<int>(pair.low) + 1;
    pairs(row++, 1) = static_cast<int>(network.sides().graph_vertex(pair.high)) + 1;
  }
  Rcpp::IntegerVector pair_of_edge = Rcpp::no_init(static_cast<R_xlen_t>(network.edge_count()));
  std::size_t edge = 0;
  for (int& index : pair_of_edge) {
    const std::uint32_t pair = network.pair_of_edge(edge++);
    index = pair == Network::kLoop ? NA_INTEGER : static_cast<int>(pair) + 1;
  }
  const Rcpp::NumericVector probabilities(network.probabilities(),
                                          network.probabilities() + pair_count);
  return Rcpp::List::create(Rcpp::Named("pairs") = pairs,
                            Rcpp::Named("probabilities") = probabilities,
                            Rcpp::Named("pair_of_edge") = pair_of_edge,
                            Rcpp::Named("loops") = static_cast<int>(network.loop_count()));
}

// [[Rcpp::export(rng = false)]]
int kind_cpp(bool directed, bool bipartite) {
  return static_cast<int>(uncertainsbm::kind_of(directed, bipartite)) + 1;
}

// Saved fits hold this value, so the formula must never change.
// [[Rcpp::export(rng = false)]]
std::string edge_fingerprint_cpp(const Rcpp::List& columns) {
  const Rcpp::NumericVector from = columns[0];
  const Rcpp::NumericVector to = columns[1];
  auto hash = static_cast<std::uint64_t>(from.size());
  const double* next_to = to.begin();
  for (const double next_from : from) {
    const auto one = static_cast<std::uint32_t>(next_from) + 1;
    const auto other = static_cast<std::uint32_t>(*next_to++) + 1;
    hash ^= std::uint64_t{std::min(one, other)} << 32U | std::max(one, other);
    hash *= 0x9e3779b97f4a7c15ULL;
    hash ^= hash >> 29U;
  }
  return std::to_string(hash);
}
