#ifndef UNCERTAINSBM_CORE_STARTS_FROM_LABELS_H
#define UNCERTAINSBM_CORE_STARTS_FROM_LABELS_H

#include <cstddef>

#include "core/engine/engine.h"
#include "core/model/problem.h"

namespace uncertainsbm {

/// Whether a sure start with k groups runs on the sparse engine.
bool takes_shortlists(const Problem& problem, std::size_t k);

/// A start with the block densities of a labelling, at enough contrast that EM does not collapse.
/// Parameters given in the options replace the estimates. `sure` labels are nearly right.
/// The labels are communities, of the graph's own vertices.
Start start_from_labels(const Problem& problem, Labels labels, std::size_t k, Degrees degrees,
                        bool sure);

/// The same, keeping what `parent` has learned about the propensities.
Start start_after(const Problem& problem, const Model& parent, Labels labels, std::size_t k,
                  bool sure);

/// Renames the groups of a labelling so that they best match the omega given in the options.
Labels matched_to_given_omega(const Problem& problem, Labels labels, std::size_t k);

}  // namespace uncertainsbm

#endif
