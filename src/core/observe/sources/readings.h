#ifndef UNCERTAINSBM_CORE_OBSERVE_SOURCES_READINGS_H
#define UNCERTAINSBM_CORE_OBSERVE_SOURCES_READINGS_H

#include <Eigen/Core>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/network/network.h"
#include "core/observe/correlation.h"
#include "core/observe/logistic.h"
#include "core/observe/sources/source.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// What one source says by itself, of the pairs that any source lists.
struct Reading {
  [[nodiscard]] bool lists(std::size_t pair) const { return probability[pair] > 0; }
  [[nodiscard]] bool covers(Pair ends) const {
    return measured[ends.low] != 0 && measured[ends.high] != 0;
  }

  std::vector<float> probability;  ///< On the source's own first scale; 0 if it is not listed.
  std::vector<float> rank;
  /// The cosine of the ends' links in this source, where each vertex is also linked to itself.
  std::vector<float> closeness;
  std::vector<double> length;          ///< By vertex: the norm of those links.
  std::vector<std::uint8_t> measured;  ///< By vertex.
  std::size_t pairs = 0;
  bool varies = false;
  bool calibrated = false;  ///< Whether the probabilities are to stand as they are.
  ErrorCorrelation errors;
};

/// All sources side by side.
struct Readings {
  /// `all` has the pairs of all the input edges.
  Readings(const Network& all, const std::vector<Source>& sources, Workers& workers);

  [[nodiscard]] std::size_t size() const { return each.size(); }

  /// How far a source's word on a pair counts, given that its copies say the same: 0 if it did not
  /// measure the pair, or is silent where a copy lists it.
  [[nodiscard]] double share(std::size_t source, std::size_t pair, Pair ends) const;

  /// What a reference may weigh, for each source.
  [[nodiscard]] std::vector<Term> terms(const Network& all) const;

  [[nodiscard]] double copy(std::size_t one, std::size_t other) const {
    return copies(static_cast<Eigen::Index>(one), static_cast<Eigen::Index>(other));
  }

  std::vector<Reading> each;
  Eigen::MatrixXd copies;  ///< From 0 for independent sources to 1 for copies.
  /// The pairs that two sources both list, over those that either does where both measured.
  Eigen::MatrixXd overlap;
};

}  // namespace uncertainsbm

#endif
