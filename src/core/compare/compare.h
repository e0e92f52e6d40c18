#ifndef UNCERTAINSBM_CORE_COMPARE_COMPARE_H
#define UNCERTAINSBM_CORE_COMPARE_COMPARE_H

#include <array>
#include <cstddef>
#include <vector>

#include "core/compare/condition.h"
#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

enum class Change { kKept, kSplit, kMerged, kLost, kNew };

/// A split has one for each part, as has a merge. A community is kept unless the data show a
/// change.
struct Match {
  std::array<int, 2> community;  ///< In each fit, or kNoCommunity.
  Change change = Change::kKept;
  double confidence = 0.0;  ///< In the change; 0 if there is none.
  std::size_t shared = 0;   ///< The members of both.
};

struct Comparison {
  std::vector<Match> matches;
  std::vector<double> moved;    ///< By vertex, the confidence that it changed its community.
  std::vector<double> rewired;  ///< By pair, the same for its being an edge in just one fit.
  /// For each fit, the share of the other's edges in kept communities that it does not even list.
  std::array<double, 2> missed{};
  double dispersion = 1.0;  ///< See dispersion_between().
};

/// What changed from one fit to another, with a confidence of at least `level`. It takes time
/// linear in the pairs. Throws InputError if a view does not match the network.
Comparison compare_fits(const Network& pairs, const std::array<FitView, 2>& fits, double level,
                        Workers& workers);

}  // namespace uncertainsbm

#endif
