#ifndef UNCERTAINSBM_CORE_ENGINE_MEMORY_H
#define UNCERTAINSBM_CORE_ENGINE_MEMORY_H

#include <cstddef>

#include "core/network/network.h"

namespace uncertainsbm {

/// An estimate of what a fit of k groups takes, with shortlists if it is `sparse`.
class MemoryNeed {
 public:
  MemoryNeed(const Network& network, std::size_t k, bool sparse);

  /// Rejects a fit that cannot have that much, before the system would kill the process.
  void require() const;

  /// Throws SizeError with the need.
  [[noreturn]] void reject() const;

 private:
  std::size_t vertices_;
  std::size_t pairs_;
  std::size_t k_;
  double bytes_;
};

}  // namespace uncertainsbm

#endif
