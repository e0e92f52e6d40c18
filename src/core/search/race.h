#ifndef UNCERTAINSBM_CORE_SEARCH_RACE_H
#define UNCERTAINSBM_CORE_SEARCH_RACE_H

#include <cstddef>
#include <functional>
#include <limits>

#include "core/search/run.h"

namespace uncertainsbm {

/// The best run so far at one k, and what became of its rivals.
struct Standing {
  RunPtr best;
  int starts = 0;
  int starts_at_best = 0;
  /// Runs that will not reach this score are of no interest, because another k does better.
  double needed = std::numeric_limits<double>::lowest();
};

/// Large starts run one by one, each on all threads, so that one set of messages is in memory.
bool is_large(const Fitting& fitting, std::size_t k);

/// Runs one start against the standing best. It is dropped if it falls hopelessly behind.
void challenge(const Fitting& fitting, Standing& standing, Start start);

/// Does so with the starts make(standing.starts), ..., make(total - 1), and counts them. `make` may
/// be called on any thread.
void race(const Fitting& fitting, Standing& standing, std::size_t k, int total,
          const std::function<Start(std::size_t)>& make);

}  // namespace uncertainsbm

#endif
