#ifndef UNCERTAINSBM_R_NETWORK_H
#define UNCERTAINSBM_R_NETWORK_H

#include <Rcpp.h>

#include <optional>
#include <vector>

#include "core/network/network.h"
#include "core/observe/noise.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Checks the list that network_input() made in R. The network borrows the list's
/// `probabilities`, which must outlive it; nothing else is needed afterwards.
Network r_network(const Rcpp::List& input, Workers& workers);

/// The `sources` of the same list, if it has several, and what a fit learned of them.
Sources r_sources(const Rcpp::List& input, Workers& workers);
Rcpp::RObject r_sources_report(const std::optional<LearnedScale>& scale);

/// One value an edge, as R holds it: the NaN of a loop becomes NA.
Rcpp::NumericVector r_edge_values(const std::vector<double>& by_edge);

}  // namespace uncertainsbm

#endif
