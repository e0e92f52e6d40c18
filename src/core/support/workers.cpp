#include "core/support/workers.h"

#include <utility>

namespace uncertainsbm {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kPollInterval{50};
constexpr int kMostThreads = 256;

// Unwinds a task after another has failed; the first failure is the one reported.
struct Abandoned {};

// The worker that this thread acts as while it runs tasks, else -1.
thread_local int current_worker = -1;

// Rounds of a sweep are a fraction of a millisecond apart, too close to sleep between.
template <typename Condition>
bool spin_until(const Condition& condition) {
  const auto deadline = Clock::now() + std::chrono::microseconds(500);
  while (!condition()) {
    if (Clock::now() > deadline) return false;
    std::this_thread::yield();
  }
  return true;
}

}  // namespace

Workers::Workers(int threads, Monitor monitor) : monitor_(std::move(monitor)) {
  const int wanted = std::clamp(threads, 1, kMostThreads);
  threads_.reserve(static_cast<std::size_t>(wanted));
  for (int worker = 1; worker < wanted; ++worker) {
    try {
      threads_.emplace_back([this, worker] { serve(worker); });
    } catch (const std::exception&) {
      break;  // Results do not depend on the thread count.
    }
  }
}

Workers::~Workers() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    closing_ = true;
  }
  round_started_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::for_each(std::size_t count, const Task& task) {
  if (current_worker >= 0 || threads_.empty() || count < 2) {
    for (std::size_t index = 0; index < count; ++index) {
      checkpoint();
      task(index, std::clamp(current_worker, 0, size() - 1));
    }
    return;
  }
  task_ = &task;
  task_count_ = count;
  next_task_ = 0;
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    round_open_ = true;
    ++round_;
  }
  round_started_.notify_all();
  run_tasks(0);
  round_open_ = false;
  wait_for_helpers();
  if (failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::for_ranges(std::size_t count, std::size_t piece,
                         const std::function<void(std::size_t, std::size_t)>& task) {
  for_each((count + piece - 1) / piece, [&](std::size_t index, int /*worker*/) {
    task(index * piece, std::min(count, (index + 1) * piece));
  });
}

void Workers::checkpoint() {
  if (failed_) throw Abandoned{};
  if (!monitor_ || std::this_thread::get_id() != caller_ || Clock::now() < next_poll_) return;
  monitor_(fraction_done_);
  next_poll_ = Clock::now() + kPollInterval;
}

void Workers::report(double fraction_done) {
  const double fraction = std::min(fraction_done, 1.0);
  double seen = fraction_done_;
  while (seen < fraction && !fraction_done_.compare_exchange_weak(seen, fraction)) {
  }
}

void Workers::serve(int worker) {
  std::uint64_t served = 0;
  const auto called = [&] { return closing_ || round_ != served; };
  while (true) {
    if (!spin_until(called)) {
      std::unique_lock<std::mutex> lock(mutex_);
      round_started_.wait(lock, called);
    }
    if (closing_) return;
    served = round_;
    // A helper that comes late finds the round closed, so a busy machine never waits for it.
    ++helpers_inside_;
    if (round_open_) run_tasks(worker);
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      --helpers_inside_;
    }
    helper_left_.notify_one();
  }
}

void Workers::run_tasks(int worker) {
  current_worker = worker;
  try {
    for (std::size_t index = next_task_++; index < task_count_; index = next_task_++) {
      checkpoint();
      (*task_)(index, worker);
    }
  } catch (...) {
    record_failure();
  }
  current_worker = -1;
}

void Workers::wait_for_helpers() {
  const auto all_left = [this] { return helpers_inside_ == 0; };
  if (spin_until(all_left)) return;
  while (true) {
    {
      std::unique_lock<std::mutex> lock(mutex_);
      if (helper_left_.wait_for(lock, kPollInterval, all_left)) return;
    }
    try {
      checkpoint();
    } catch (...) {
      record_failure();
    }
  }
}

void Workers::record_failure() {
  const std::lock_guard<std::mutex> lock(mutex_);
  if (!failure_) failure_ = std::current_exception();
  failed_ = true;
}

}  // namespace uncertainsbm
