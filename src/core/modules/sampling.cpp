#include "core/modules/sampling.h"

#include <algorithm>
#include <atomic>
#include <cstddef>

#include "core/modules/chain.h"

namespace uncertainsbm {
namespace {

// A chain keeps to one of the rival partitions. With four, 96% of the sure members of real
// networks' modules come back in a repeat; with seven, 97%. An odd number cannot tie.
constexpr int kChains = 7;

struct Schedule {
  int warm_up;         // Sweeps before the first sample.
  int samples;         // One after each further sweep.
  double work_before;  // The fractions of the whole work before and in this stage.
  double work;
};

// Small blocks settle sooner than a whole network.
constexpr Schedule kNetworkSchedule{50, 17, 0.0, 0.7};
constexpr Schedule kGroupsSchedule{25, 9, 0.7, 0.3};

// Propensities drawn before any group has formed would explain the groups away.
constexpr int kSweepsBeforePropensities = 10;
// A whole network has so many groups that its parameters soon settle.
constexpr int kSweepsToSettle = 16;
constexpr int kSweepsPerUpdate = 2;
constexpr int kSweepsPerSettledUpdate = 4;
constexpr int kSweepsPerSharpening = 8;

// Within groups, the search for the sharpness starts from the middle of its range, and the sizes
// keep to a power law: a freer one learns to cut uniform groups into equal pieces.
Chain new_chain(const Blocks& blocks, Scope scope, Random random) {
  if (scope == Scope::kNetwork) return {blocks, 0, SizeLaw::kSmoothed, random};
  return {blocks, kMostSquarings / 2, SizeLaw::kPower, random};
}

void update_parameters(Chain& chain, Scope scope, int sweeps_done) {
  const bool settled = scope == Scope::kNetwork && sweeps_done > kSweepsToSettle;
  if (sweeps_done % (settled ? kSweepsPerSettledUpdate : kSweepsPerUpdate) != 0) return;
  chain.draw_levels();
  chain.learn();
  if (scope == Scope::kNetwork) {
    if (sweeps_done >= kSweepsBeforePropensities) chain.draw_propensities();
  } else if (sweeps_done < kGroupsSchedule.warm_up && sweeps_done % kSweepsPerSharpening == 0) {
    chain.learn_sharpness();
  }
}

}  // namespace

double sampling_memory(const Network& network, int threads) {
  constexpr double kSamples = kChains * (kNetworkSchedule.samples + kGroupsSchedule.samples);
  const double chains = std::min(threads, kChains);
  return static_cast<double>(network.vertex_count()) * (13 * kSamples + 128 * chains) +
         static_cast<double>(network.pairs().size()) * (64 + 16 * chains);
}

std::vector<Sample> sample_partitions(const Blocks& blocks, Scope scope, const Random& random,
                                      Workers& workers) {
  const Schedule schedule = scope == Scope::kNetwork ? kNetworkSchedule : kGroupsSchedule;
  const int sweeps = schedule.warm_up + schedule.samples;
  const auto per_chain = static_cast<std::size_t>(schedule.samples);
  std::vector<Sample> samples(kChains * per_chain);
  std::atomic<int> all_done{0};
  workers.for_each(kChains, [&](std::size_t index, int /*worker*/) {
    Chain chain = new_chain(blocks, scope, random.stream(index));
    std::size_t next = index * per_chain;
    for (int done = 1; done <= sweeps; ++done) {
      chain.sweep(workers);
      if (done > schedule.warm_up) samples[next++] = chain.sample();
      update_parameters(chain, scope, done);
      workers.report(schedule.work_before + schedule.work * ++all_done / (kChains * sweeps));
    }
  });
  return samples;
}

}  // namespace uncertainsbm
