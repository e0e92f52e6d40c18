#include "core/support/large_array.h"

#include <cstdint>
#include <cstring>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace uncertainsbm {
namespace {

constexpr std::size_t kCacheLine = 64;
[[maybe_unused]] constexpr std::size_t kHugePage = std::size_t{2} << 20U;

// Aligned operator new is missing from older macOS, so the distance back to the allocation's
// start is kept in the byte before the block.
void* allocate_from_heap(std::size_t bytes) {
  auto* start = static_cast<unsigned char*>(::operator new(bytes + kCacheLine));
  const std::size_t skip = kCacheLine - reinterpret_cast<std::uintptr_t>(start) % kCacheLine;
  start[skip - 1] = static_cast<unsigned char>(skip);
  return start + skip;
}

#ifdef __linux__
// For the huge pages that lie wholly inside the block.
void advise(void* block, std::size_t bytes, int advice) {
  if (std::align(kHugePage, kHugePage, block, bytes) != nullptr) {
    madvise(block, bytes - bytes % kHugePage, advice);
  }
}
#endif

}  // namespace

#ifdef __linux__
void prefer_huge_pages(void* block, std::size_t bytes) { advise(block, bytes, MADV_HUGEPAGE); }
void release_pages(void* block, std::size_t bytes) { advise(block, bytes, MADV_DONTNEED); }
#else
void prefer_huge_pages(void* /*block*/, std::size_t /*bytes*/) {}
void release_pages(void* /*block*/, std::size_t /*bytes*/) {}
#endif

void* allocate_block(std::size_t bytes) {
#ifdef __linux__
  if (bytes >= kHugePage) {
    void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
    madvise(block, bytes, MADV_HUGEPAGE);
    return block;
  }
#endif
  return allocate_from_heap(bytes);
}

void BlockDeleter::operator()(void* block) const noexcept {
#ifdef __linux__
  if (bytes >= kHugePage) {
    munmap(block, bytes);
    return;
  }
#endif
  auto* aligned = static_cast<unsigned char*>(block);
  ::operator delete(aligned - aligned[-1]);
}

}  // namespace uncertainsbm
