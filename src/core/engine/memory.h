#ifndef UNCERTAINSBM_CORE_ENGINE_MEMORY_H
#define UNCERTAINSBM_CORE_ENGINE_MEMORY_H

#include <cstddef>

#include "core/network/network.h"

namespace uncertainsbm {

/// Throws SizeError with an estimate of what a fit of k groups takes, with shortlists if `sparse`.
[[noreturn]] void reject_for_memory(const Network& network, std::size_t k, bool sparse);

/// Rejects a fit that cannot have that much, before the system would kill the process.
void require_memory(const Network& network, std::size_t k, bool sparse);

}  // namespace uncertainsbm

#endif
