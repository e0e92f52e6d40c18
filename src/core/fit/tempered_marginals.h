#ifndef UNCERTAINSBM_CORE_FIT_TEMPERED_MARGINALS_H
#define UNCERTAINSBM_CORE_FIT_TEMPERED_MARGINALS_H

#include <cstddef>
#include <vector>

#include "core/search/run.h"
#include "core/support/compact_matrix.h"

namespace uncertainsbm {

/// Gives a tempered run's beliefs the evidence that the merges use and the sweeps leave out.
///
/// The links get back part of Problem::discount. And observed propensities take a vertex's degree
/// as given, though one with hardly any links is unlikely to be in a dense complex. So each group
/// gets a geometric distribution of degrees.
class TemperedMarginals {
 public:
  TemperedMarginals(const Problem& problem, const Run& run);

  /// From a vertex's belief to weights in proportion to its marginals. Column 0 is for the group
  /// `first`.
  void correct(std::size_t vertex, std::size_t first, std::vector<MatrixCell>& belief) const;

 private:
  const Problem& problem_;
  double power_;
  std::vector<double> constant_;  // By group. Empty if nothing is tempered.
  std::vector<double> slope_;     // In the vertex's strength.
};

}  // namespace uncertainsbm

#endif
