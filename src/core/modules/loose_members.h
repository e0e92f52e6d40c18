#ifndef UNCERTAINSBM_CORE_MODULES_LOOSE_MEMBERS_H
#define UNCERTAINSBM_CORE_MODULES_LOOSE_MEMBERS_H

#include <vector>

#include "core/modules/sample.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Where errors are correlated, one source can give a low score to every pair of a set, which then
/// looks like a loose group. This leaves alone, in each sample, every vertex that has no plausible
/// edge into its group. `posterior` has one value for each listed pair.
void detach_loose_members(const Network& network, const std::vector<double>& posterior,
                          double correlation, std::vector<Sample>& samples, Workers& workers);

}  // namespace uncertainsbm

#endif
