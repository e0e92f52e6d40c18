#ifndef UNCERTAINSBM_CORE_STARTS_SPECTRAL_CLUSTERS_H
#define UNCERTAINSBM_CORE_STARTS_SPECTRAL_CLUSTERS_H

#include "core/model/labels.h"
#include "core/starts/spectral/spectral.h"

namespace uncertainsbm {

/// What the vertices are clustered by.
struct Features {
  std::vector<std::size_t> vectors;  ///< Which of the embedding's.
  bool strength = false;
  bool hubs = false;  ///< Whether a vertex's length reflects its degree, and is to be left out.
};

/// A label for each vertex of the graph itself. The groups of a bipartite one keep to one side.
Labels clusters(const Problem& problem, const Embedding& embedding, std::size_t k,
                const Features& features, Random& random);

}  // namespace uncertainsbm

#endif
