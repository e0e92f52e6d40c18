#ifndef UNCERTAINSBM_CORE_FIT_MARGINALS_H
#define UNCERTAINSBM_CORE_FIT_MARGINALS_H

#include <vector>

#include "core/fit/fit.h"
#include "core/search/run.h"

namespace uncertainsbm {

/// Sets the fit's marginals and propensities from a run's beliefs. Propensities are divided by the
/// `mean_theta` of their group.
///
/// Among many groups, a vertex's long shots are kept only as their sum. All vertices of a side
/// spread that sum over the groups in the same proportions.
void read_beliefs(const Problem& problem, const Run& run, const std::vector<double>& mean_theta,
                  Fit& fit);

}  // namespace uncertainsbm

#endif
