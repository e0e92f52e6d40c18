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

/// What a tree is built over.
struct TreeLeaves {
  std::vector<int> membership;
  std::size_t k = 0;
  bool degree_corrected = true;
  std::vector<int> side;        ///< The fit's. It is needed only for empty groups.
  std::vector<bool> remainder;  ///< If it is left empty, checked_leaves() finds it.
};

/// `edges` holds each pair's probability of being an edge. Throws InputError unless there is a
/// label below k for each of its vertices.
TreeLeaves checked_leaves(const Network& edges, TreeLeaves leaves, Workers& workers);

/// Joins the two of these checked groups whose merge loses the least evidence, until one is left.
/// Groups of which the edges say nothing, such as empty ones, join first. Remainders meet the other
/// groups only once those are one. Two sides meet in the last join, which adds no height.
///
/// While groups are many, each weighs only its likely partners. Nothing depends on a seed.
Tree build_tree(const Network& edges, const TreeLeaves& leaves, Workers& workers);

/// The branch that holds each of the tree's groups when `branches` are left. They are numbered by
/// their members, most first. Throws InputError if the three do not belong together.
Labels cut_tree(const Tree& tree, const std::vector<int>& membership, std::size_t branches);

/// Each vertex's branch, if it follows its group.
std::vector<int> coarse_membership(std::vector<int> membership, const Labels& branch);

/// The same branches, numbered by how many vertices they hold, most first.
Labels numbered_by_size(Labels branch, const std::vector<int>& branch_of_vertex);

}  // namespace uncertainsbm

#endif
