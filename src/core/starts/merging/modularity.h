#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_MODULARITY_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_MODULARITY_H

#include "core/model/labels.h"
#include "core/network/adjacency.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Many small, tight groups, each within one of `bounds`: a local optimum of modularity at this
/// resolution.
Labels fine_partition(const Adjacency& links, const Labels& bounds, double resolution,
                      Random& random, Workers& workers);

/// Joins these groups into a few large ones by modularity, level upon level (Blondel et
/// al., J. Stat. Mech. 2008, P10008), and then moves single vertices.
Labels coarse_partition(const Adjacency& links, Labels labels, double resolution, Random& random,
                        Workers& workers);

}  // namespace uncertainsbm

#endif
