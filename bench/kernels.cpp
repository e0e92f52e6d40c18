// One sweep, beside one pass that streams the same bytes. `times_streaming` is their ratio.
#include <benchmark/benchmark.h>

#include <chrono>
#include <cstring>

#include "core/engine/simd/propagation.h"
#include "core/model/problem.h"
#include "core/starts/from_labels.h"
#include "fit/families.h"

namespace uncertainsbm {
namespace {

using Words = std::uint32_t __attribute__((vector_size(16)));

template <typename Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// What a sweep must move, in order. Each end of a pair reads its probability and slot,
// and reads and writes a message; each vertex reads and writes its rows of beliefs.
class Stream {
 public:
  Stream(const Layout& layout, std::size_t k, bool hubs)
      : read_(2 * 2 * layout.pair_count / 4, Words{}),
        rewritten_((2 * layout.pair_count + (hubs ? 2 : 1) * layout.vertex_count) * k / 4,
                   Words{}) {}

  void pass() {
    Words sum{};
    for (std::size_t i = 0; i < read_.size(); ++i) sum += read_[i];
    for (std::size_t i = 0; i < rewritten_.size(); ++i) rewritten_[i] += sum + 1;
    benchmark::DoNotOptimize(rewritten_.data());
    benchmark::ClobberMemory();
  }

 private:
  LargeArray<Words> read_;
  LargeArray<Words> rewritten_;
};

void sweep(benchmark::State& state) {
  const auto k = static_cast<std::size_t>(state.range(0));
  const bool hubs = state.range(1) != 0;
  const std::vector<Kernel> kernels = available_kernels();
  const auto from_fastest = static_cast<std::size_t>(state.range(2));
  if (from_fastest >= kernels.size()) return state.SkipWithError("Not on this processor.");

  Workers workers(1);
  const Planted planted =
      families::sample({"", families::Sizes(k, 1'000'000 / state.range(0)),
                        families::inside(k, 3.0 * static_cast<double>(k)), 6.7, families::kMedium,
                        hubs ? families::Hubs::kPareto : families::Hubs::kNo},
                       1, workers);
  const Network network(as_edge_list(planted), {}, workers);
  const ModelOptions options;
  const Problem problem({network}, options, workers);
  const Layout layout(network, workers);
  const Start start =
      start_from_labels(problem, Labels(planted.membership.begin(), planted.membership.end()), k,
                        hubs ? Degrees::kLearned : Degrees::kEqual, false);
  SimdPropagation propagation(network, layout, start, workers,
                              kernels[kernels.size() - 1 - from_fastest]);
  propagation.sweep(start.model, 0);
  Stream stream(layout, k, hubs);

  double sweeping = 0.0;
  double streaming = 0.0;
  while (state.KeepRunning()) {
    streaming += seconds_for([&] { stream.pass(); });
    const double seconds = seconds_for([&] { propagation.sweep(start.model, 0); });
    state.SetIterationTime(seconds);
    sweeping += seconds;
  }
  state.counters["times_streaming"] = sweeping / streaming;
}

BENCHMARK(sweep)
    ->ArgNames({"k", "hubs", "slower_kernel"})
    ->ArgsProduct({{2, 4, 8}, {0, 1}, {0}})
    ->ArgsProduct({{4}, {0}, {1, 2}})
    ->UseManualTime()
    ->Iterations(8)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace uncertainsbm
