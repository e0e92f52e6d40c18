#ifndef UNCERTAINSBM_CORE_STARTS_SIDES_H
#define UNCERTAINSBM_CORE_STARTS_SIDES_H

// First labellings of directed and bipartite networks. Each has a label for each vertex of the
// graph itself, and keeps the groups of a bipartite one to one side.
#include <cstddef>

#include "core/model/labels.h"
#include "core/starts/spectral/spectral.h"

namespace uncertainsbm {

/// What the vertices are clustered by.
struct Features {
  std::size_t vectors = 0;  ///< How many of the embedding's.
  bool strength = false;
  bool hubs = false;  ///< Whether a vertex's length reflects its degree, and is to be left out.
};

Labels cluster_sides(const Problem& problem, const Embedding& embedding, std::size_t k,
                     Features features, Random& random);

}  // namespace uncertainsbm

#endif
