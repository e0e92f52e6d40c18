#ifndef UNCERTAINSBM_CORE_SUPPORT_LARGE_ARRAY_H
#define UNCERTAINSBM_CORE_SUPPORT_LARGE_ARRAY_H

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

namespace uncertainsbm {

/// Uninitialised bytes, aligned to a cache line. Large blocks come straight from the system, on
/// huge pages where it has them: random access is then faster, and freed memory really leaves.
void* allocate_block(std::size_t bytes);

/// Asks for huge pages under memory that is not yet in use. They are far quicker to set up.
void prefer_huge_pages(void* block, std::size_t bytes);

void release_pages(void* block, std::size_t bytes);

/// A vector of zeros, on huge pages if it is large.
template <typename T>
std::vector<T> large_vector(std::size_t size) {
  std::vector<T> values;
  values.reserve(size);
  prefer_huge_pages(values.data(), size * sizeof(T));
  values.resize(size);
  return values;
}

struct BlockDeleter {
  std::size_t bytes = 0;
  void operator()(void* block) const noexcept;
};

/// A fixed-size array of plain values, left uninitialised unless a value is given.
template <typename T>
class LargeArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  LargeArray() = default;
  explicit LargeArray(std::size_t size)
      : block_(allocate_block(size * sizeof(T)), BlockDeleter{size * sizeof(T)}), size_(size) {}
  LargeArray(std::size_t size, T value) : LargeArray(size) { std::fill_n(data(), size, value); }

  /// Where it can, gives the memory from this index on back to the system. Those values are lost.
  void release_from(std::size_t index) {
    release_pages(data() + index, (size() - index) * sizeof(T));
  }

  [[nodiscard]] std::size_t size() const { return block_ ? size_ : 0; }
  [[nodiscard]] T* data() { return static_cast<T*>(block_.get()); }
  [[nodiscard]] const T* data() const { return static_cast<const T*>(block_.get()); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }

 private:
  std::unique_ptr<void, BlockDeleter> block_;
  std::size_t size_ = 0;
};

}  // namespace uncertainsbm

#endif
