#ifndef UNCERTAINSBM_CORE_SUPPORT_WORKERS_H
#define UNCERTAINSBM_CORE_SUPPORT_WORKERS_H

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace uncertainsbm {

/// Told the fraction of the work done, on the calling thread only: at the first checkpoint, then
/// about twenty times a second. It stops the work by throwing, and must not longjmp.
using Monitor = std::function<void(double fraction_done)>;

/// The threads of one call into the core. They end with the object, so a later fork is safe.
class Workers {
 public:
  /// The calling thread counts as one. Fewer run if the system has no more to give.
  explicit Workers(int threads, Monitor monitor = nullptr);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  Workers(Workers&&) = delete;
  Workers& operator=(Workers&&) = delete;

  [[nodiscard]] int size() const { return static_cast<int>(threads_.size()) + 1; }

  using Task = std::function<void(std::size_t index, int worker)>;

  /// Runs task(0), ..., task(count - 1), started in that order; `worker` is below size() and
  /// indexes scratch space. A nested call runs on its own thread. The first exception stops the
  /// other tasks at their next checkpoint and is rethrown here.
  void for_each(std::size_t count, const Task& task);

  /// Runs task(begin, end) over pieces of [0, count) that do not depend on the thread count.
  void for_ranges(std::size_t count, std::size_t piece,
                  const std::function<void(std::size_t begin, std::size_t end)>& task);

  /// Runs task(index, worker) for each index below `count`, `piece` of them at a time.
  template <typename IndexTask>
  void for_each_in_pieces(std::size_t count, std::size_t piece, const IndexTask& task) {
    for_each((count + piece - 1) / piece, [&](std::size_t at, int worker) {
      for (std::size_t index = at * piece; index < std::min(count, (at + 1) * piece); ++index) {
        task(index, static_cast<std::size_t>(worker));
      }
    });
  }

  /// As for_ranges(), and returns what the task gave for each piece, in order.
  template <typename RangeTask>
  auto map_ranges(std::size_t count, std::size_t piece, const RangeTask& task) {
    std::vector<decltype(task(count, count))> results((count + piece - 1) / piece);
    for_ranges(count, piece, [&](std::size_t begin, std::size_t end) {
      results[begin / piece] = task(begin, end);
    });
    return results;
  }

  /// Calls visit(index) for each index below `count`, where a call takes only nanoseconds.
  template <typename Visit>
  void for_indices(std::size_t count, const Visit& visit) {
    for_ranges(count, kCheapPiece, [&](std::size_t begin, std::size_t end) {
      for (std::size_t index = begin; index < end; ++index) visit(index);
    });
  }
  static constexpr std::size_t kCheapPiece = 16384;

  /// Throws if the work must stop. Long tasks call it every few milliseconds, from any thread.
  void checkpoint();

  /// Raises the fraction that the monitor is told; any thread may call it.
  void report(double fraction_done);

 private:
  void serve(int worker);
  void run_tasks(int worker);
  void wait_for_helpers();
  void record_failure();

  Monitor monitor_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point next_poll_;
  std::atomic<double> fraction_done_{0.0};

  const Task* task_ = nullptr;
  std::size_t task_count_ = 0;
  std::atomic<std::size_t> next_task_{0};
  std::atomic<std::uint64_t> round_{0};
  std::atomic<bool> round_open_{false};
  std::atomic<int> helpers_inside_{0};
  std::atomic<bool> failed_{false};
  std::atomic<bool> closing_{false};
  std::exception_ptr failure_;

  std::mutex mutex_;
  std::condition_variable round_started_;
  std::condition_variable helper_left_;
  std::vector<std::thread> threads_;
};

}  // namespace uncertainsbm

#endif
