#ifndef UNCERTAINSBM_CORE_OBSERVE_SCALE_PRIOR_CELLS_H
#define UNCERTAINSBM_CORE_OBSERVE_SCALE_PRIOR_CELLS_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace uncertainsbm {

/// Pairs of one level of measurement whose priors are nearly the same.
struct PriorCell {
  std::size_t level = 0;
  double pairs = 0.0;
  double prior = 0.0;  ///< Their mean.
};

/// Pools the pairs, so that an iteration over them takes no longer in a larger network.
std::vector<PriorCell> prior_cells(const std::vector<std::uint32_t>& level_of_pair,
                                   std::size_t levels, const std::vector<double>& relative_priors);

}  // namespace uncertainsbm

#endif
