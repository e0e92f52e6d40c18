#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_FINE_PARTITION_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_FINE_PARTITION_H

#include "core/model/labels.h"
#include "core/network/adjacency.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Many small, tight groups, each within one of `bounds`: a local optimum of modularity at this
/// resolution.
Labels fine_partition(const Adjacency& links, const Labels& bounds, double resolution,
                      Random& random, Workers& workers);

}  // namespace uncertainsbm

#endif
