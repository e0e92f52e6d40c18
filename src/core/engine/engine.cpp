#include "core/engine/engine.h"

#include "core/engine/simd/propagation.h"
#include "core/engine/sparse/mean_field.h"
#include "core/engine/sparse/propagation.h"
#include "core/tuning.h"

namespace uncertainsbm {

Engine::Engine(const Problem& problem) : problem_(problem) {
  const Network& network = problem.network;
  if (problem.counts) {
    links_ = std::make_unique<Adjacency>(network, network.probabilities(), problem.workers);
  } else {
    layout_ = std::make_unique<Layout>(network, problem.workers);
  }
}

Engine::~Engine() = default;

std::unique_ptr<Propagation> Engine::start(const Start& start) const {
  if (problem_.counts) return std::make_unique<MeanField>(problem_, *links_, start);
  if (start.sparse) return std::make_unique<SparsePropagation>(problem_, start);
  return std::make_unique<SimdPropagation>(problem_.network, *layout_, start, problem_.workers);
}

bool Engine::finds_weak_structure(std::size_t k) const {
  return !problem_.counts && k <= tuning::kMostDenseGroups;
}

double Engine::sweep_cost(std::size_t k) const {
  const std::size_t sides = problem_.sides().fewest_groups();
  const auto groups = static_cast<double>(stride_for((k + sides - 1) / sides));
  const double cells =
      layout_ ? static_cast<double>((layout_->first_row.back() + 6 * layout_->bundles()) * kLanes)
              : 2 * problem_.pairs() + 6 * problem_.vertices();
  return 1e-9 * cells * (1 + 0.7 * groups + 0.03 * groups * groups);
}

}  // namespace uncertainsbm
