#include "capi/guard.h"

#include <cstdio>
#include <ctime>
#include <exception>
#include <new>
#include <stdexcept>

#include "core/support/errors.h"

namespace uncertainsbm::capi {
namespace {

// A handler asked to stop.
struct Stopped {
  igraph_error_t code;
  bool free_callers_objects;
};

// The interruption handlers of R's and Python's igraph call IGRAPH_FINALLY_FREE(), which would
// destroy the caller's graph while our threads read it. Within this scope that call reaches only a
// marker, so that it can be repeated once the threads have ended.
class DeferredFree {
 public:
  DeferredFree() {
    IGRAPH_FINALLY_ENTER();
    IGRAPH_FINALLY_REAL([](void* flag) { *static_cast<bool*>(flag) = true; }, &asked_);
  }
  ~DeferredFree() {
    if (!asked_) IGRAPH_FINALLY_CLEAN(1);
    IGRAPH_FINALLY_EXIT();
  }
  DeferredFree(const DeferredFree&) = delete;
  DeferredFree& operator=(const DeferredFree&) = delete;
  DeferredFree(DeferredFree&&) = delete;
  DeferredFree& operator=(DeferredFree&&) = delete;

  [[nodiscard]] bool asked() const { return asked_; }

 private:
  bool asked_ = false;
};

constexpr const char* kNoMemory = "There is not enough memory. Free some, or use a smaller graph.";

void copy_text(const char* text, FixedText& target) {
  std::snprintf(target.data(), target.size(), "%s", text);
}

igraph_error_t explain_current_exception(FixedText& reason) {
  const auto explain = [&](const char* text, igraph_error_t code) {
    copy_text(text, reason);
    return code;
  };
  try {
    throw;
  } catch (const Stopped& stopped) {
    if (stopped.free_callers_objects) IGRAPH_FINALLY_FREE();
    return explain("The progress handler reported an error.", stopped.code);
  } catch (const IgraphFailure& failure) {
    return explain(failure.code == IGRAPH_ENOMEM ? kNoMemory : "igraph cannot hold the result.",
                   failure.code);
  } catch (const InputError& error) {
    return explain(error.what(), IGRAPH_EINVAL);
  } catch (const SizeError& error) {
    return explain(error.what(), IGRAPH_ENOMEM);
  } catch (const std::bad_alloc&) {
    return explain(kNoMemory, IGRAPH_ENOMEM);
  } catch (const std::length_error&) {
    return explain(kNoMemory, IGRAPH_ENOMEM);
  } catch (const std::exception& error) {
    return explain(error.what(), IGRAPH_EINTERNAL);
  } catch (...) {
    return explain("A handler threw an exception.", IGRAPH_FAILURE);
  }
}

bool interruption_asked() {
#if IGRAPH_VERSION_MAJOR >= 1
  return igraph_allow_interruption();
#else
  return igraph_allow_interruption(nullptr) != IGRAPH_SUCCESS;
#endif
}

}  // namespace

void Warnings::add(const std::string& text) { copy_text(text.c_str(), texts_.at(count_++)); }

void Warnings::raise() const {
  for (std::size_t i = 0; i < count_; ++i) IGRAPH_WARNING(texts_[i].data());
}

igraph_error_t run_guarded(void (*run)(const void*, Warnings&), const void* work) {
  Warnings warnings;
  FixedText reason{};
  igraph_error_t code = IGRAPH_SUCCESS;
  try {
    run(work, warnings);
  } catch (...) {
    code = explain_current_exception(reason);
  }
  // As in igraph, an interruption bypasses the error handler, whose default would abort.
  if (code == IGRAPH_INTERRUPTED) return code;
  if (code != IGRAPH_SUCCESS) IGRAPH_ERROR(reason.data(), code);
  warnings.raise();
  return IGRAPH_SUCCESS;
}

Monitor igraph_monitor(const char* label) {
  return [label](double fraction_done) {
    const DeferredFree deferred;
    if (interruption_asked()) throw Stopped{IGRAPH_INTERRUPTED, deferred.asked()};
    const igraph_error_t code = igraph_progress(label, 100.0 * fraction_done, nullptr);
    // igraph 1.0 passes the handler's code on, where 0.10 takes any for an interruption.
    if (code != IGRAPH_SUCCESS) {
      throw Stopped{IGRAPH_VERSION_MAJOR >= 1 ? code : IGRAPH_INTERRUPTED, deferred.asked()};
    }
  };
}

std::uint64_t igraph_seed() {
#if IGRAPH_VERSION_MAJOR < 1
  RNG_BEGIN();
#endif
  // 31 bits at a time, since igraph's integers may have only 32.
  const auto draw = [] { return static_cast<std::uint64_t>(RNG_INTEGER(0, INT32_MAX)); };
  const std::uint64_t high = draw();
  const std::uint64_t low = draw();
#if IGRAPH_VERSION_MAJOR < 1
  RNG_END();
#endif
  return high << 31U | low;
}

}  // namespace uncertainsbm::capi
