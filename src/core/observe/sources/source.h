#ifndef UNCERTAINSBM_CORE_OBSERVE_SOURCES_SOURCE_H
#define UNCERTAINSBM_CORE_OBSERVE_SOURCES_SOURCE_H

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/network/network.h"
#include "core/observe/measurement.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// One of several observations of the same network, as a front end has it.
struct SourceColumn {
  std::string name;  ///< For error messages.
  Measurement measurement;
  std::vector<double> values;  ///< By input edge; NaN where the source does not list it.
  /// By vertex: 1 if it was measured though none of its pairs is listed. It may be empty.
  std::vector<std::uint8_t> measured;
};

/// A checked source. Its network has the pairs that it lists, and borrows the column's values.
struct Source {
  SourceColumn column;
  Network network;
};

using Sources = std::shared_ptr<const std::vector<Source>>;

/// Checks each column against the ends of `edges`, whose own probabilities are not read. Throws
/// InputError naming the source and the edge.
Sources checked_sources(EdgeList edges, Duplicates duplicates, std::vector<SourceColumn> columns,
                        Workers& workers);

/// What was learned of one source.
struct SourceReport {
  std::size_t pairs = 0;
  std::size_t vertices = 0;  ///< Those that it measured.
  /// The mean probability that it alone gives to a real edge that it lists; NaN if it lists none.
  double reliability = 0.0;
  int copy_of = -1;  ///< An earlier source that it mostly repeats.
  /// By pair, and in a finished fit by input edge: what it adds to the log odds of an edge.
  std::vector<double> contribution;
};

struct SourcesReport {
  std::vector<SourceReport> each;
  /// Whether sources that are no copies of each other agree no more than by chance. They then count
  /// alike, each on its own scale.
  bool unrelated = false;
  /// Structure is fitted to pairs as far as their neighbourhoods back them, which are fewer edges
  /// than the sources expect. Adding this to the log odds of the posteriors restores their number.
  double shift = 0.0;
  double baseline = 0.0;  ///< The log odds of a pair of which nothing is known.
  /// By input edge: what the rest of the network adds, and what a reference does if there is one.
  /// With the baseline and the sources they sum to the posterior's log odds.
  std::vector<double> structure;
  std::vector<double> reference;

  /// What the posteriors, by input edge, hold beyond the parts so far.
  [[nodiscard]] std::vector<double> unexplained(const std::vector<double>& posterior) const;
};

/// The log odds of a probability, which stay finite at 0 and 1.
double bounded_logit(double probability);

}  // namespace uncertainsbm

#endif
