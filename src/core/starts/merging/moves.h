#ifndef UNCERTAINSBM_CORE_STARTS_MERGING_MOVES_H
#define UNCERTAINSBM_CORE_STARTS_MERGING_MOVES_H

#include "core/starts/merging/partition.h"
#include "core/support/random.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Offers each vertex a few other groups. Returns the gain in evidence.
double move_vertices(HardPartition& partition, GroupRange range, Random& random, Workers& workers);

/// Offers each piece a few other groups, and one of its own. A piece lies within one group.
double move_pieces(HardPartition& partition, const Labels& pieces, GroupRange range, Random& random,
                   Workers& workers);

}  // namespace uncertainsbm

#endif
