#ifndef UNCERTAINSBM_CORE_SUPPORT_SPAN_H
#define UNCERTAINSBM_CORE_SUPPORT_SPAN_H

#include <cstddef>

namespace uncertainsbm {

/// A borrowed run of values, as C++20's std::span<const T>.
template <typename T>
struct Span {
  const T* first;
  const T* last;
  [[nodiscard]] const T* begin() const { return first; }
  [[nodiscard]] const T* end() const { return last; }
  const T& operator[](std::size_t index) const { return first[index]; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last - first); }
};

}  // namespace uncertainsbm

#endif
