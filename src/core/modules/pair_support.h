#ifndef UNCERTAINSBM_CORE_MODULES_PAIR_SUPPORT_H
#define UNCERTAINSBM_CORE_MODULES_PAIR_SUPPORT_H

#include <vector>

#include "core/modules/sample.h"
#include "core/network/network.h"
#include "core/observe/edge_model.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// What the samples of the whole network say of its listed pairs. A pair also lies within a group
/// if one end is a guest of the other's, so that a shared subunit keeps its edges on both sides.
Structure pair_support(const Network& network, const std::vector<Sample>& samples,
                       double background, Workers& workers);

}  // namespace uncertainsbm

#endif
