#include "core/engine/engine.h"

#include "core/engine/simd/propagation.h"
#include "core/engine/sparse/propagation.h"
#include "core/tuning.h"

namespace uncertainsbm {

Engine::Engine(const Problem& problem)
    : problem_(problem),
      layout_(std::make_unique<Layout>(problem.network, problem.workers, problem.weights)) {}

Engine::~Engine() = default;

std::unique_ptr<Propagation> Engine::start(const Start& start) const {
  if (start.sparse) return std::make_unique<SparsePropagation>(problem_, start);
  return std::make_unique<SimdPropagation>(problem_.network, *layout_, start, problem_.workers);
}

bool Engine::finds_weak_structure(std::size_t k) { return k <= tuning::kMostDenseGroups; }

double Engine::sweep_cost(std::size_t k) const {
  const std::size_t sides = problem_.sides().fewest_groups();
  const auto groups = static_cast<double>(stride_for((k + sides - 1) / sides));
  const auto cells =
      static_cast<double>((layout_->first_row.back() + 6 * layout_->bundles()) * kLanes);
  return 1e-9 * cells * (1 + 0.7 * groups + 0.03 * groups * groups);
}

}  // namespace uncertainsbm
