#ifndef UNCERTAINSBM_CAPI_GUARD_H
#define UNCERTAINSBM_CAPI_GUARD_H

#include <igraph.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>

#include "core/support/workers.h"

// igraph's error and warning handlers may longjmp, which must not skip a destructor. So each C
// function does all its work inside guarded(), which calls them once that work has unwound.

namespace uncertainsbm::capi {

/// Text that needs no destructor. It is cut to the length that igraph keeps.
using FixedText = std::array<char, 500>;

/// Warnings that wait until the work has succeeded.
class Warnings {
 public:
  void add(const std::string& text);
  void raise() const;

 private:
  std::array<FixedText, 8> texts_{};
  std::size_t count_ = 0;
};

igraph_error_t run_guarded(void (*run)(const void* work, Warnings& warnings), const void* work);

/// Runs work(warnings), and turns whatever it throws into an igraph error.
template <typename Work>
igraph_error_t guarded(const Work& work) {
  static_assert(std::is_trivially_destructible_v<Work>, "capture by reference");
  return run_guarded(
      [](const void* erased, Warnings& warnings) { (*static_cast<const Work*>(erased))(warnings); },
      &work);
}

/// An igraph function returned this code.
struct IgraphFailure {
  igraph_error_t code;
};

/// Inside guarded(), any igraph function that can fail is called through this, which throws.
template <typename Function, typename... Arguments>
void call_igraph(Function function, Arguments... arguments) {
  igraph_error_handler_t* const handler = igraph_set_error_handler(igraph_error_handler_ignore);
  const igraph_error_t code = function(arguments...);
  igraph_set_error_handler(handler);
  if (code != IGRAPH_SUCCESS) throw IgraphFailure{code};
}

/// Feeds igraph's progress handler, and stops the work if it or the interruption handler asks.
/// Call it with 1 when the work is done, before writing the outputs.
Monitor igraph_monitor(const char* label);

/// One seed from igraph's default generator.
std::uint64_t igraph_seed();

}  // namespace uncertainsbm::capi

#endif
