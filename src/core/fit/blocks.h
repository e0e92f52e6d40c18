#ifndef UNCERTAINSBM_CORE_FIT_BLOCKS_H
#define UNCERTAINSBM_CORE_FIT_BLOCKS_H

#include "core/fit/fit.h"

namespace uncertainsbm {

struct BlockFit {
  Fit fit;              ///< Without the posteriors, or anything else of the noise model's.
  Structure structure;  ///< It borrows the evidence's network.
};

/// The block model's groups for this evidence, on a network with at least one vertex.
BlockFit fit_blocks(const Evidence& evidence, const FitOptions& options, Workers& workers);

}  // namespace uncertainsbm

#endif
