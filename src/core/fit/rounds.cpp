#include "core/fit/rounds.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/tuning.h"

namespace uncertainsbm {
namespace {

bool has_groups(const Fit& fit, double price = 0) {
  return fit.k > 1 && fit.diagnostics.gain > price;
}

// Leaves the share `kept` of each block's distance. Two groups of one side make no block.
void draw_omega_towards(double level, double kept, Fit& fit) {
  fit.omega.scale(kept);
  const double root = std::sqrt(std::max(1 - kept, 0.0) * level);
  const auto on_side = [&](int side) {
    std::vector<double> factors(fit.gamma.size(), root);
    for (std::size_t r = 0; r < fit.side.size(); ++r) factors[r] *= fit.side[r] == side ? 1 : 0;
    return factors;
  };
  fit.omega.add_product(on_side(0), on_side(1));
  if (!fit.side.empty()) fit.omega.add_product(on_side(1), on_side(0));
}

// The fits of one network, each to the scale as it then stands.
class Rounds {
 public:
  Rounds(NoiseModel& noise, const FitOptions& options, Workers& workers)
      : noise_(noise),
        options_(options),
        workers_(workers),
        power_(options.sources && noise.report.tempering > 0 ? tuning::kSourcesPower : 1.0) {}

  BlockFit learn() && {
    // Planted networks settle in one to three rounds.
    constexpr int kMostRounds = 6;
    search();
    // Hubs alone can show the scale, and the groups may appear once it is right.
    if (!has_groups(last_.fit) && learn_scale()) search();
    const std::vector<int> plain{static_cast<int>(noise_.network().sides().fewest_groups())};
    if (!has_groups(last_.fit) && options_.k != plain) guess_until_groups_show();
    // The number of groups must be chosen on the scale that is reported, and one round is usual.
    const bool chooses = options_.k.size() != 1 && options_.start_membership.empty();
    int round = 0;
    for (; round < kMostRounds && learn_scale(); ++round) {
      if (chooses && round == 0) {
        search();
      } else {
        go_on();
      }
    }
    if (chooses && round > 1) search();
    return std::move(last_);
  }

 private:
  void run(const FitOptions& options) {
    last_ = {};
    const Evidence evidence = noise_.evidence(power_);
    last_ = fit_blocks(evidence, options, workers_);
    if (power_ == 1) return;
    // Omega goes back to the scale of the probabilities.
    const double unlisted = evidence.values.unlisted();
    const double ratio =
        (noise_.network().density() - unlisted) / (evidence.values.density() - unlisted + 1e-300);
    draw_omega_towards(unlisted, ratio, last_.fit);
    last_.structure.density = last_.fit.density -= (1 - ratio) * (last_.fit.density - unlisted);
  }

  void search() { run(options_); }
  bool learn_scale() { return noise_.learn(last_.structure, last_.fit.diagnostics.gain_needed); }

  void guess_until_groups_show() {
    BlockFit first = std::move(last_);
    while (noise_.guess_again()) {
      search();
      if (has_groups(last_.fit, noise_.scale().price())) return;
    }
    // Fractions vary less than whole edges do, so groups can hide in the noise that is assumed.
    if (noise_.report.tempering > 0 && !options_.gives_parameters()) {
      const double usual = std::exchange(power_, tuning::kFullerPower);
      search();
      if (has_groups(last_.fit, noise_.scale().price())) return;
      power_ = usual;
    }
    last_ = std::move(first);
  }

  // From the groups that were found. Given parameters number the groups in their own way.
  void go_on() {
    if (options_.gives_parameters() || !has_groups(last_.fit)) return search();
    FitOptions warm = options_;
    warm.k = {last_.fit.k};
    warm.start_membership = last_.fit.membership;
    const FitDiagnostics searched = last_.fit.diagnostics;
    run(warm);
    last_.fit.diagnostics.restarts = searched.restarts;
    last_.fit.diagnostics.restarts_at_best = searched.restarts_at_best;
  }

  NoiseModel& noise_;
  const FitOptions& options_;
  Workers& workers_;
  BlockFit last_;
  double power_;
};

}  // namespace

BlockFit fit_in_rounds(NoiseModel& noise, const FitOptions& options, Workers& workers) {
  return Rounds(noise, options, workers).learn();
}

}  // namespace uncertainsbm
