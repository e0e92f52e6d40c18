#include "core/fit/tempered_marginals.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/tuning.h"

namespace uncertainsbm {

TemperedMarginals::TemperedMarginals(const Problem& problem, const Run& run)
    : problem_(problem), power_(std::pow(problem.discount, tuning::kRestoredInMarginals)) {
  if (problem.tempering <= 0) return;
  const Model& model = run.model();
  const Statistics& sweep = run.last_sweep();
  const double weight = model.degrees == Degrees::kObserved ? problem.tempering : 0.0;
  const double ends = std::accumulate(problem.strength.begin(), problem.strength.end(), 0.0);
  for (std::size_t r = 0; r < model.k(); ++r) {
    const Sides& sides = problem.sides();
    const auto vertices = static_cast<double>(sides.count() * sides.size(model.sides.of(r)));
    const double mean = ends / vertices * sweep.mass[r] / (sweep.count[r] + 1e-30) + 1e-9;
    constant_.push_back((1 - power_) * std::log(model.gamma[r] + 1e-9) - weight * std::log1p(mean));
    slope_.push_back(-weight * std::log1p(1 / mean));
  }
}

void TemperedMarginals::correct(std::size_t vertex, std::size_t first,
                                std::vector<MatrixCell>& belief) const {
  if (constant_.empty()) return;
  const auto strength = static_cast<double>(problem_.strength[vertex]);
  double largest = -HUGE_VAL;
  for (auto& [r, value] : belief) {
    value = power_ * std::log(value) + constant_[first + r] + slope_[first + r] * strength;
    largest = std::max(largest, value);
  }
  for (auto& [r, value] : belief) value = value < largest - 40 ? 0.0 : std::exp(value - largest);
}

}  // namespace uncertainsbm
