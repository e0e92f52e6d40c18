#ifndef UNCERTAINSBM_CORE_TREE_TREE_H
#define UNCERTAINSBM_CORE_TREE_TREE_H

#include <cstddef>
#include <vector>

#include "core/model/labels.h"
#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// In a tree over k groups, nodes 0 to k - 1 are the groups, and join i makes node k + i.
struct Join {
  std::size_t one;
  std::size_t other;
  double height = 0.0;  ///< The most evidence that this join or an earlier one lost; at least 0.
};

/// k - 1 joins.
using Tree = std::vector<Join>;

/// Joins the two groups whose merge loses the least evidence, until one is left. Groups of which
/// the edges say nothing, such as empty ones, join first. Two sides meet only in the last join,
/// which adds no height. Nothing is random.
///
/// `edges` holds each pair's probability of being an edge. Throws InputError unless `membership`
/// has a label below k for each vertex. `side` is the fit's, and is needed only for empty groups.
/// Time is linear in the network and at most cubic in k.
Tree build_tree(const Network& edges, const std::vector<int>& membership, std::size_t k,
                bool degree_corrected, Workers& workers, std::vector<int> side = {});

/// The branch that holds each of the tree's groups when `branches` are left. They are numbered by
/// their members, most first. Throws InputError if the three do not belong together.
Labels cut_tree(const Tree& tree, const std::vector<int>& membership, std::size_t branches);

}  // namespace uncertainsbm

#endif
