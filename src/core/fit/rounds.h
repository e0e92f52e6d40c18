#ifndef UNCERTAINSBM_CORE_FIT_ROUNDS_H
#define UNCERTAINSBM_CORE_FIT_ROUNDS_H

#include "core/fit/blocks.h"

namespace uncertainsbm {

/// The outer EM: fits the groups to the noise model's probabilities, and its scale to the groups,
/// in turn. One fit is all that a scale takes which cannot learn, or needs no change.
BlockFit fit_in_rounds(NoiseModel& noise, const FitOptions& options, Workers& workers);

}  // namespace uncertainsbm

#endif
