#ifndef UNCERTAINSBM_CORE_ASSESS_REMAINDER_H
#define UNCERTAINSBM_CORE_ASSESS_REMAINDER_H

#include <cstddef>
#include <vector>

#include "core/network/network.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Whether each of k groups is only a remainder: the vertices that fit no other group, with nothing
/// to hold them together. Either their edges are far sparser than those of the other groups, or
/// most of them are not connected at all, neither directly nor through a common partner.
///
/// `edges` holds each pair's probability of being an edge, and `membership` a label below k for
/// each of the graph's vertices. Those without links are not counted.
std::vector<bool> remainders(const Network& edges, const std::vector<int>& membership,
                             std::size_t k, Workers& workers);

/// Whether there is evidence that each vertex is in a community: it has a link, and its group is no
/// remainder.
std::vector<bool> in_community(const Network& edges, const std::vector<int>& membership,
                               const std::vector<bool>& remainder);

}  // namespace uncertainsbm

#endif
