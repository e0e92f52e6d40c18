#ifndef UNCERTAINSBM_CORE_ASSESS_TAIL_H
#define UNCERTAINSBM_CORE_ASSESS_TAIL_H

#include <cstddef>
#include <vector>

#include "core/network/network.h"

namespace uncertainsbm {

/// Two pairs that share a vertex, by their other ends.
struct Wedge {
  Pair ends;
  bool closed;  ///< Whether those make a pair too.
};

/// The listed pairs at one end of the scores, as a plain undirected graph on the graph's vertices.
class Tail {
 public:
  /// With this `share` of the pairs; the lowest if it is negative. Ties are cut by lot.
  Tail(const Network& network, double share);

  /// The score at which it was cut.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }
  [[nodiscard]] const std::vector<double>& degrees() const { return degrees_; }

  /// Some thousands at most, from vertices drawn by their degree, with a seed of their own.
  [[nodiscard]] std::vector<Wedge> wedges() const;

 private:
  double bound_ = 0.0;
  std::vector<Pair> pairs_;
  std::vector<double> degrees_;
};

}  // namespace uncertainsbm

#endif
