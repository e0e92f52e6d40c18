#ifndef UNCERTAINSBM_CORE_COMPARE_EVIDENCE_H
#define UNCERTAINSBM_CORE_COMPARE_EVIDENCE_H

#include <vector>

#include "core/compare/condition.h"

// That two fits differ shows little, since a real network has many good partitions. Each of these
// asks whether the data differ too, and gives a log-likelihood ratio for Poisson counts.

namespace uncertainsbm {

/// That a community of `own` is there in its data, and no more than chance in the other's.
double evidence_of_loss(const Condition& own, const Condition& other, int community);

/// That the members of `whole`, a community of `coarse`, fall into the communities `parts` of
/// `fine` in the data of `fine` alone.
double evidence_of_split(const Condition& coarse, const Condition& fine, int whole,
                         const std::vector<int>& parts);

/// That a vertex turned from its community in `a` to the one that it has in `b`.
double evidence_of_move(const Condition& a, const Condition& b, Vertex vertex);

/// How many times more a vertex's share of links inside its community differs between the two than
/// counts would. It is at least 1, and larger where errors are correlated.
double dispersion_between(const Condition& a, const Condition& b);

}  // namespace uncertainsbm

#endif
