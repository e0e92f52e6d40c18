#ifndef UNCERTAINSBM_CORE_TREE_LEVELS_H
#define UNCERTAINSBM_CORE_TREE_LEVELS_H

#include <cstddef>
#include <vector>

#include "core/network/network.h"
#include "core/tree/tree.h"

namespace uncertainsbm {

struct Level {
  std::size_t k;
  double support;  ///< Above 1.
};

/// The cuts of a tree that could be the best, apart from its leaves and its root; best supported
/// first.
///
/// A merge loses information on which groups an edge joins, and removes confusion between groups
/// that share their edges. At each price of the one in the other, some level is best. Its support
/// is the factor by which the price can vary while it stays so. Remainders' edges are left out.
std::vector<Level> supported_levels(const Network& edges, const std::vector<int>& membership,
                                    const std::vector<bool>& remainder, const Tree& tree);

}  // namespace uncertainsbm

#endif
