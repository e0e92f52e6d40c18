#ifndef UNCERTAINSBM_CORE_SEARCH_RUN_H
#define UNCERTAINSBM_CORE_SEARCH_RUN_H

#include <atomic>
#include <limits>
#include <memory>
#include <vector>

#include "core/engine/engine.h"
#include "core/model/m_step.h"
#include "core/model/problem.h"
#include "core/search/options.h"

namespace uncertainsbm {

/// What every run of one fit shares.
struct Fitting {
  Fitting(const Problem& shared, const SearchOptions& settings)
      : problem(shared), options(settings), engine(shared) {}

  /// Advances the progress. The number of sweeps is not known ahead, so it slows as it nears 1.
  void count_sweeps(int count) const {
    const double usual = (options.k.size() == 1 ? 10.0 : 50.0) * std::max(options.restarts, 1);
    const double done = sweeps_ += count;
    problem.workers.report(done / (done + usual));
  }

  const Problem& problem;
  const SearchOptions& options;
  Engine engine;

 private:
  mutable std::atomic<int> sweeps_{0};
};

/// EM from one start: sweeps, each followed by an M-step.
class Run {
 public:
  Run(const Fitting& fitting, Start start);

  /// Goes on until converged to `tolerance`, for `sweeps` at most and within the options' limit.
  void advance(int sweeps, double tolerance);

  /// Frees the messages. A later advance() rebuilds them, and converges afresh.
  void rest();

  /// As Propagation::pair_priors(). The run then rests.
  std::vector<float> pair_priors();

  [[nodiscard]] std::size_t k() const { return model_.communities(); }
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Propagation& beliefs() const { return *propagation_; }
  [[nodiscard]] const Statistics& last_sweep() const { return last_; }
  [[nodiscard]] int sweeps() const { return sweeps_; }
  [[nodiscard]] bool converged(double tolerance) const { return distance_ < tolerance; }
  [[nodiscard]] bool can_advance() const { return sweeps_ < fitting_.options.max_sweeps; }

  /// What runs with the same k are ranked by: the log-likelihood, less the price of the degrees
  /// and a margin until converged.
  [[nodiscard]] double score() const;

  /// How much the score rose in each of the last few sweeps, at most.
  [[nodiscard]] double momentum() const { return momentum_; }

 private:
  void wake();
  void record_change(double change);
  void calm_if_stalled();

  const Fitting& fitting_;
  std::unique_ptr<Propagation> propagation_;
  Model model_;
  MStep m_step_;
  Statistics last_;
  bool has_shortlists_;
  int held_sweeps_ = 1;  // The beliefs get this long to form before the parameters follow them.
  int sweeps_ = 0;
  bool resting_ = false;
  double change_ = 1.0;
  double last_ratio_ = 1.0;
  double distance_ = 1.0;  // From the fixed point, by estimate.

  double momentum_ = 0.0;
  double damping_ = 0.0;
  bool frozen_ = false;
  double least_change_ = 1.0;
  double best_score_ = std::numeric_limits<double>::lowest();
  int sweeps_at_progress_ = 0;
};

using RunPtr = std::unique_ptr<Run>;

}  // namespace uncertainsbm

#endif
