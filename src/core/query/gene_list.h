#ifndef UNCERTAINSBM_CORE_QUERY_GENE_LIST_H
#define UNCERTAINSBM_CORE_QUERY_GENE_LIST_H

#include <cstddef>
#include <vector>

#include "core/network/adjacency.h"
#include "core/network/network.h"

namespace uncertainsbm {

struct Membership {
  std::size_t set;
  Vertex vertex;
  double probability;
};

/// Communities or modules, which may overlap.
struct VertexSets {
  std::size_t count = 0;
  std::vector<Membership> members;
};

/// Both are by vertex.
struct GeneList {
  std::vector<bool> listed;
  std::vector<bool> background;  ///< Those that could have been listed, the listed ones included.
};

/// For each vertex, the share of the unlisted background that is less close to the list than it is.
/// A listed vertex is judged by the rest of the list. It takes time linear in the links.
std::vector<double> closeness_to_list(const Adjacency& links, const VertexSets& sets,
                                      const GeneList& list);

struct SetHits {
  std::size_t size = 0;  ///< Its members in the background.
  std::size_t hits = 0;
  double expected = 0.0;
  double p = 1.0;  ///< Of at least as many hits by chance.
};

/// Well-studied genes have more links and are listed more often, so chance is a list that draws
/// each gene as this one draws those with as many links.
std::vector<SetHits> hits_in_sets(const Adjacency& links, const VertexSets& sets,
                                  const GeneList& list, Workers& workers);

}  // namespace uncertainsbm

#endif
