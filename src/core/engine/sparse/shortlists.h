#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_SHORTLISTS_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_SHORTLISTS_H

#include <cstddef>
#include <vector>

#include "core/engine/engine.h"
#include "core/model/labels.h"

namespace uncertainsbm {

/// A group that a vertex might be in.
struct Candidate {
  [[nodiscard]] double mass() const { return marginal * theta; }

  Group group;
  double marginal;
  double theta;
  double evidence = 0.0;  ///< The log-likelihood of the vertex's own pairs, for its twin.
};

using Shortlist = std::vector<Candidate>;

/// Each vertex in its start's group alone.
std::vector<Shortlist> shortlists_of(const Start& start);

/// Whether shortlists are drawn up afresh before this sweep, counted from 0. Beliefs move most at
/// first, and lists that kept changing would keep them from converging.
inline bool revises_shortlists(int sweep) { return sweep <= 8 && (sweep & (sweep - 1)) == 0; }

const Candidate& likeliest(const Shortlist& shortlist);

/// For the graph's own vertices.
Labels likeliest_labels(const std::vector<Shortlist>& shortlists, const Sides& sides);

/// Sets the counts, masses and square masses.
void sum_masses(const std::vector<Shortlist>& shortlists, Statistics& statistics);

}  // namespace uncertainsbm

#endif
