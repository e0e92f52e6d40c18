#ifndef UNCERTAINSBM_CORE_MODEL_INFORMATION_H
#define UNCERTAINSBM_CORE_MODEL_INFORMATION_H

#include <vector>

#include "core/network/network.h"

namespace uncertainsbm {

/// How much the scores say about edge densities, from their histogram alone.
class Information {
 public:
  /// `weights` are a Problem's.
  Information(const Network& network, const std::vector<float>& weights, Workers& workers);

  /// The Fisher information about log affinity for each expected edge: 1 for the certain edges
  /// of a sparse network, less with noise. It is also the fraction of the way that an EM step goes.
  [[nodiscard]] double per_edge(double affinity) const;

 private:
  struct Bin {
    double share = 0.0;  ///< Of all pairs.
    double probability = 0.0;
  };

  double density_ = 0.0;
  std::vector<Bin> bins_;
};

}  // namespace uncertainsbm

#endif
