#include "core/search/race.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/support/sparse_sums.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

RunPtr run_against(const Fitting& fitting, const Standing& standing, Start start) {
  constexpr int kLap = 6;
  constexpr int kMostSweeps = 200;
  const double tolerance = std::max(fitting.options.tolerance, SearchOptions().tolerance);
  const double bar = std::max(standing.needed, standing.best ? standing.best->score() : -HUGE_VAL);
  auto run = std::make_unique<Run>(fitting, std::move(start));
  while (run->sweeps() < kMostSweeps && run->can_advance() && !run->converged(tolerance)) {
    run->advance(kLap, tolerance);
    if (run->score() + tuning::kHopefulSweeps * run->momentum() + tuning::kSlack < bar) break;
    if (run->momentum() < fitting.problem.negligible_gain() / 50 && run->last_sweep().change < 0.01)
      break;
  }
  return run;
}

// Whether the two fit about equally well, or put nearly all vertices together alike.
bool is_same_solution(const Run& one, const Run& other) {
  if (std::abs(one.score() - other.score()) < 0.5 + 2e-5 * std::abs(one.score())) return true;
  const Labels first = one.beliefs().labels();
  const Labels second = other.beliefs().labels();
  SparseSums shared(other.k());
  double agreeing = 0.0;
  for (const std::vector<std::uint32_t>& members : members_of(first, one.k())) {
    shared.clear();
    double most = 0.0;
    for (const std::uint32_t vertex : members) {
      shared.add(second[vertex], 1.0);
      most = std::max(most, shared[second[vertex]]);
    }
    agreeing += most;
  }
  return agreeing >= 0.95 * static_cast<double>(first.size());
}

void enter(Standing& standing, RunPtr run, bool counts) {
  const bool same = standing.best && is_same_solution(*run, *standing.best);
  const bool wins = !standing.best || run->score() > standing.best->score() + 0.05;
  standing.starts += counts ? 1 : 0;
  standing.starts_at_best += same && counts ? 1 : 0;
  if (wins && !same) standing.starts_at_best = 1;
  if (wins) standing.best = std::move(run);
}

}  // namespace

bool is_large(const Fitting& fitting, std::size_t k) { return fitting.engine.sweep_cost(k) > 4e-3; }

void challenge(const Fitting& fitting, Standing& standing, Start start) {
  if (standing.best && is_large(fitting, start.model.communities())) standing.best->rest();
  enter(standing, run_against(fitting, standing, std::move(start)), false);
}

void race(const Fitting& fitting, Standing& standing, std::size_t k, int total,
          const std::function<Start(std::size_t)>& make) {
  const bool large = is_large(fitting, k);
  while (standing.starts < total) {
    if (standing.best && large) standing.best->rest();
    const int at_once = large || !standing.best ? 1 : std::min(total - standing.starts, 8);
    std::vector<RunPtr> runs(static_cast<std::size_t>(at_once));
    fitting.problem.workers.for_each(runs.size(), [&](std::size_t i, int /*worker*/) {
      runs[i] = run_against(fitting, standing, make(static_cast<std::size_t>(standing.starts) + i));
    });
    for (RunPtr& run : runs) enter(standing, std::move(run), true);
  }
}

}  // namespace uncertainsbm
