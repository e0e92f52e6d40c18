#ifndef UNCERTAINSBM_CAPI_OUTPUTS_H
#define UNCERTAINSBM_CAPI_OUTPUTS_H

#include <igraph.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "capi/guard.h"
#include "core/observe/scale/trials.h"
#include "core/support/compact_matrix.h"

// From the core's types to the caller's initialised outputs, inside guarded(). NULL is skipped.

namespace uncertainsbm::capi {

/// One field of each item.
template <typename Item, typename Field>
std::vector<Field> column_of(const std::vector<Item>& items, Field Item::*field) {
  std::vector<Field> values;
  values.reserve(items.size());
  for (const Item& item : items) values.push_back(item.*field);
  return values;
}

template <typename Value, typename Vector, typename Resize>
void write_resized(const std::vector<Value>& values, Vector* output, Resize resize) {
  if (output == nullptr) return;
  call_igraph(resize, output, static_cast<igraph_integer_t>(values.size()));
  std::copy(values.begin(), values.end(), VECTOR(*output));
}

inline void write_vector(const std::vector<double>& values, igraph_vector_t* output) {
  write_resized(values, output, igraph_vector_resize);
}

template <typename Integer>
void write_vector(const std::vector<Integer>& values, igraph_vector_int_t* output) {
  write_resized(values, output, igraph_vector_int_resize);
}

template <typename Flag>
void write_vector(const std::vector<Flag>& values, igraph_vector_bool_t* output) {
  write_resized(values, output, igraph_vector_bool_resize);
}

inline void write_texts(const std::vector<const char*>& texts, igraph_strvector_t* output) {
  if (output == nullptr) return;
  igraph_strvector_clear(output);
  for (const char* text : texts) call_igraph(igraph_strvector_push_back, output, text);
}

/// `values` is column-major, as igraph's matrices are.
inline void write_matrix(const std::vector<double>& values, std::size_t rows, std::size_t columns,
                         igraph_matrix_t* output) {
  if (output == nullptr) return;
  call_igraph(igraph_matrix_resize, output, static_cast<igraph_integer_t>(rows),
              static_cast<igraph_integer_t>(columns));
  std::copy_n(values.begin(), rows * columns, VECTOR(output->data));
}

inline void write_matrix(const CompactMatrix& values, igraph_matrix_t* output) {
  if (output == nullptr) return;
  call_igraph(igraph_matrix_resize, output, static_cast<igraph_integer_t>(values.rows()),
              static_cast<igraph_integer_t>(values.columns()));
  values.write(VECTOR(output->data));
}

inline void write_matrix(const std::vector<igraph_integer_t>& values, std::size_t rows,
                         std::size_t columns, igraph_matrix_int_t* output) {
  if (output == nullptr) return;
  call_igraph(igraph_matrix_int_resize, output, static_cast<igraph_integer_t>(rows),
              static_cast<igraph_integer_t>(columns));
  std::copy_n(values.begin(), rows * columns, VECTOR(output->data));
}

/// Initialises `graph`, unless it throws. `ends` has two ids for each edge.
template <typename Id>
void create_graph(const std::vector<Id>& ends, std::size_t vertices, bool directed,
                  igraph_t* graph) {
  igraph_vector_int_t copy;
  call_igraph(igraph_vector_int_init, &copy, 0);
  const std::unique_ptr<igraph_vector_int_t, void (*)(igraph_vector_int_t*)> owner(
      &copy, igraph_vector_int_destroy);
  write_vector(ends, &copy);
  call_igraph(igraph_create, graph, &copy, static_cast<igraph_integer_t>(vertices), directed);
}

}  // namespace uncertainsbm::capi

#endif
