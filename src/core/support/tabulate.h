#ifndef UNCERTAINSBM_CORE_SUPPORT_TABULATE_H
#define UNCERTAINSBM_CORE_SUPPORT_TABULATE_H

#include <cstddef>

#include "core/support/large_array.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// The vector of value_at(0), ..., value_at(count - 1), each of which takes only nanoseconds.
template <typename ValueAt>
auto tabulate(std::size_t count, Workers& workers, const ValueAt& value_at) {
  auto values = large_vector<decltype(value_at(count))>(count);
  workers.for_indices(count, [&](std::size_t index) { values[index] = value_at(index); });
  return values;
}

}  // namespace uncertainsbm

#endif
