#ifndef UNCERTAINSBM_CORE_ASSESS_GROUPS_H
#define UNCERTAINSBM_CORE_ASSESS_GROUPS_H

#include <vector>

#include "core/fit/fit.h"

namespace uncertainsbm {

/// The density from each group towards all the others that it can reach, and back; NaN if none.
std::vector<double> densities_between(const Fit& fit);

/// Each vertex's marginal for its own group.
std::vector<double> certainties(const Fit& fit);

/// The number of members of each group.
std::vector<double> group_sizes(const Fit& fit);

}  // namespace uncertainsbm

#endif
