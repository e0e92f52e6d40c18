#ifndef UNCERTAINSBM_CORE_SUPPORT_LOG_WEIGHTS_H
#define UNCERTAINSBM_CORE_SUPPORT_LOG_WEIGHTS_H

#include <algorithm>
#include <cmath>
#include <vector>

namespace uncertainsbm {

/// Turns log weights into probabilities, and returns the logarithm of their sum.
inline double normalise_logs(std::vector<double>& weights) {
  const double largest = *std::max_element(weights.begin(), weights.end());
  double total = 0.0;
  for (double& weight : weights) {
    total += weight = weight < largest - 40 ? 0.0 : std::exp(weight - largest);
  }
  for (double& weight : weights) weight /= total;
  return largest + std::log(total);
}

}  // namespace uncertainsbm

#endif
