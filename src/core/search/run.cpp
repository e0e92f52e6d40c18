#include "core/search/run.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/degrees.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

constexpr double kChurning = 0.1;

}  // namespace

Run::Run(const Fitting& fitting, Start start)
    : fitting_(fitting),
      propagation_(fitting.engine.start(start)),
      model_(std::move(start.model)),
      m_step_(fitting.problem, model_),
      last_(model_),
      has_shortlists_(start.sparse) {}

void Run::rest() { resting_ = propagation_->rest(); }

// The sweeps that rebuild the messages are far from the fixed point, and so is their Bethe value.
void Run::wake() {
  if (!std::exchange(resting_, false)) return;
  for (int sweep = 0; sweep < 2; ++sweep) propagation_->sweep(model_, damping_);
  distance_ = 1.0;
}

void Run::advance(int sweeps, double tolerance) {
  if (can_advance()) wake();
  for (int done = 0; done < sweeps && can_advance() && !converged(tolerance); ++done) {
    const double before = score();
    last_ = propagation_->sweep(model_, damping_);
    fitting_.count_sweeps(1);
    momentum_ = std::max(std::abs(score() - before), ++sweeps_ > 3 ? momentum_ / 3 : 0.0);
    // A labelling that the first sweep leaves nearly as it was has no beliefs left to form.
    if (sweeps_ == 1 && k() > fitting_.problem.sides().fewest_groups() && last_.change < 0.1)
      held_sweeps_ = 0;
    if (held_sweeps_ > 0) {
      --held_sweeps_;
    } else {
      record_change(std::max(last_.change, frozen_ ? 0.0 : m_step_.update(model_, last_)));
      calm_if_stalled();
    }
  }
}

// Changes that shrink fast add up to less than the last one.
void Run::record_change(double change) {
  const double ratio = change / (change_ + 1e-30);
  const double rate = std::clamp(std::max(ratio, std::exchange(last_ratio_, ratio)), 0.2, 0.5);
  change_ = change;
  distance_ = change * rate / (1 - rate);
  // A drift along a level ridge can go on for hundreds of sweeps, and improves nothing.
  if (momentum_ < fitting_.problem.negligible_gain() / 200) distance_ = change / 4;
  // On real networks a few vertices wander for as many sweeps again, and no measure improves.
  if (momentum_ < 1e-4 * fitting_.problem.tempering * last_.loglik) distance_ = change / 10;
  if (has_shortlists_) {
    distance_ =
        std::min(distance_, change / (1 + tuning::kRivalsSlack * fitting_.problem.tempering));
  }
  if (!frozen_ && m_step_.is_learning_prior(model_))
    distance_ = std::max(distance_, 2 * fitting_.options.tolerance);
}

// Too much contrast sets all the beliefs churning, in a way that then sustains the contrast. Short
// loops, which real networks are full of, can also keep a few circling a fixed point.
void Run::calm_if_stalled() {
  constexpr int kPatience = 8;
  if (change_ < 0.8 * least_change_ || score() > best_score_ + 1) {
    least_change_ = std::min(least_change_, change_);
    best_score_ = std::max(best_score_, score());
    sweeps_at_progress_ = sweeps_;
  }
  if (sweeps_ - sweeps_at_progress_ < kPatience / (1 - damping_)) return;
  sweeps_at_progress_ = sweeps_;
  if (last_.change > kChurning && m_step_.lower_contrast(model_, last_)) held_sweeps_ = 2;
  // Parameters that wander without gain, while the beliefs follow calmly, are as good as any.
  frozen_ = frozen_ || (last_.change < kChurning && damping_ > 0.4);
  damping_ = std::min(1 - 0.7 * (1 - damping_), 0.8);
}

std::vector<float> Run::pair_priors() {
  wake();
  for (; held_sweeps_ > 0; --held_sweeps_) last_ = propagation_->sweep(model_, damping_);
  std::vector<float> priors = propagation_->pair_priors(model_);
  rest();
  return priors;
}

double Run::score() const {
  if (!std::isfinite(last_.loglik)) return std::numeric_limits<double>::lowest();
  // The Bethe value of beliefs that are still moving can be far too high. If they churn however
  // they are damped, it means nothing.
  if (damping_ > 0.6 && last_.change > kChurning) return -std::abs(last_.loglik);
  const double doubt = tuning::kDoubt * fitting_.problem.vertices() * last_.change * last_.change;
  return last_.loglik - degree_price(fitting_.problem, model_) - doubt;
}

}  // namespace uncertainsbm
