#ifndef UNCERTAINSBM_CORE_TREE_COARSEN_H
#define UNCERTAINSBM_CORE_TREE_COARSEN_H

#include <vector>

#include "core/fit/fit.h"
#include "core/model/labels.h"

namespace uncertainsbm {

/// The fit with each group r merged into branch[r], as cut_tree() gives them. Nothing is refitted.
///
/// Marginals and gamma add up, and each vertex goes to its likeliest branch, so a doubtful one may
/// leave that of its group. `branch` is then numbered afresh, by size. A branch is a remainder if
/// all its groups were. omega keeps the edges expected in each block. With hubs, theta takes up the
/// differences in degree between merged groups. The log-likelihood and the gains are estimates.
/// Posteriors are not copied. Throws InputError if the fit's parts do not match.
Fit coarsen(const Fit& fit, Labels& branch);

}  // namespace uncertainsbm

#endif
