#ifndef UNCERTAINSBM_CORE_COMPARE_PAIRS_H
#define UNCERTAINSBM_CORE_COMPARE_PAIRS_H

#include <array>

#include "core/compare/compare.h"

namespace uncertainsbm {

/// Fills in `rewired` and `missed`, given the matches.
void judge_pairs(const Network& pairs, const std::array<FitView, 2>& fits, Comparison& result);

}  // namespace uncertainsbm

#endif
