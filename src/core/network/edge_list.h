#ifndef UNCERTAINSBM_CORE_NETWORK_EDGE_LIST_H
#define UNCERTAINSBM_CORE_NETWORK_EDGE_LIST_H

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <variant>

namespace uncertainsbm {

/// A borrowed column of vertex ids, in whichever type the front end holds them.
using VertexColumn = std::variant<const std::int32_t*, const std::int64_t*, const double*>;

enum class Kind {
  kUndirected,  ///< Direction is ignored.
  kDirected,    ///< Each direction of a pair has its own probability.
  kBipartite,   ///< Only pairs across two sides are possible. Direction is ignored.
};

/// Throws InputError if both are asked for.
Kind kind_of(bool directed, bool bipartite);

/// A borrowed, unchecked edge list.
struct EdgeList {
  std::size_t vertex_count = 0;
  std::size_t edge_count = 0;
  VertexColumn from;
  VertexColumn to;
  std::size_t stride = 1;       ///< 2 where `from` and `to` interleave in one array.
  int first_id = 0;             ///< The number of the first vertex and edge: 0 in C, 1 in R.
  bool ends_from_zero = false;  ///< `from` and `to` count from 0 whatever `first_id` is.
  const double* probability = nullptr;
  Kind kind = Kind::kUndirected;
  const std::uint8_t* side = nullptr;  ///< For a bipartite graph: 0 or 1 for each vertex.
  /// Names a vertex, counted from 0, in error messages; on the calling thread. Empty: its id.
  std::function<std::string(std::size_t vertex)> vertex_name;
};

}  // namespace uncertainsbm

#endif
