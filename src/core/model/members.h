#ifndef UNCERTAINSBM_CORE_MODEL_MEMBERS_H
#define UNCERTAINSBM_CORE_MODEL_MEMBERS_H

#include <cstddef>
#include <vector>

#include "core/model/labels.h"
#include "core/network/network.h"

namespace uncertainsbm {

/// Each of k groups' vertices, in order.
inline std::vector<std::vector<Vertex>> members_of(const Labels& labels, std::size_t k) {
  std::vector<std::vector<Vertex>> members(k);
  for (Vertex vertex = 0; vertex < labels.size(); ++vertex) {
    members[labels[vertex]].push_back(vertex);
  }
  return members;
}

}  // namespace uncertainsbm

#endif
