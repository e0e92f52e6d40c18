#ifndef UNCERTAINSBM_CORE_OBSERVE_SOURCES_BACKING_H
#define UNCERTAINSBM_CORE_OBSERVE_SOURCES_BACKING_H

#include <optional>
#include <vector>

#include "core/network/network.h"
#include "core/observe/sources/readings.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// A weight for each source, of which the largest is 1: how close the other sources find the ends
/// of its pairs, beyond pairs with shuffled ends. This needs no truth, and holds where a source's
/// own false pairs cluster. Nothing if no source is backed beyond chance.
std::optional<std::vector<double>> backing_weights(const Network& all, const Readings& readings,
                                                   Workers& workers);

}  // namespace uncertainsbm

#endif
