#ifndef UNCERTAINSBM_CORE_FIT_REPORT_H
#define UNCERTAINSBM_CORE_FIT_REPORT_H

#include <cstddef>

#include "core/fit/fit.h"
#include "core/network/linked_part.h"
#include "core/pool/rivals.h"
#include "core/search/criterion.h"
#include "core/search/run.h"

namespace uncertainsbm {

/// A run's groups and parameters, without the posteriors. Of the diagnostics, it fills in those
/// that concern this run alone. If k was `chosen`, no group is empty.
Fit report(const Problem& problem, const Run& run, bool chosen,
           const std::vector<GroupPair>& needless, const Rivals& rivals);

/// One group without propensities, or one on each of two sides.
Fit structureless_fit(const Network& network);

/// Turns such a fit, with or without propensities, into one whose k groups are alike on each side.
Fit with_identical_groups(Fit fit, std::size_t k);

/// From a fit of the linked part to one of all the vertices. Nothing is known of an unlinked
/// vertex's group but gamma, and it takes the lowest propensity.
Fit with_unlinked_vertices(Fit fit, const LinkedPart& part, const Sides& whole);

/// The mean of theta theta omega over all possible pairs.
double mean_prior(const Fit& fit, const Sides& sides);

}  // namespace uncertainsbm

#endif
