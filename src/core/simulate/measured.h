#ifndef UNCERTAINSBM_CORE_SIMULATE_MEASURED_H
#define UNCERTAINSBM_CORE_SIMULATE_MEASURED_H

#include <cstdint>

#include "core/observe/scale/trials.h"
#include "core/simulate/planted.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Draws a block model network, and measures each of its pairs `trials` times. The result lists
/// the pairs that had a hit, with the number of hits as `probability`.
///
/// Time is linear in the vertices and the hits. Throws as sample_planted() does, and if `options`
/// asks for scores as well.
Planted sample_measured(const PlantedOptions& options, std::int64_t trials, HitRates rates,
                        Workers& workers);

}  // namespace uncertainsbm

#endif
