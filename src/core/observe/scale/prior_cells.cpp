#include "core/observe/scale/prior_cells.h"

#include <algorithm>
#include <cmath>

namespace uncertainsbm {
namespace {

constexpr std::size_t kHalfBins = 64;

// Bins are narrowest around 1, where all the priors of weak groups lie.
std::size_t bin_of(double prior) {
  const float distance = std::abs(std::log(static_cast<float>(prior) + 1e-30F));
  const auto step = std::min(static_cast<std::size_t>(20 * std::sqrt(distance)), kHalfBins - 1);
  return prior < 1 ? step : kHalfBins + step;
}

}  // namespace

std::vector<PriorCell> prior_cells(const std::vector<std::uint32_t>& level_of_pair,
                                   std::size_t levels, const std::vector<double>& relative_priors) {
  std::vector<PriorCell> cells;
  std::vector<std::uint32_t> place(levels * 2 * kHalfBins);  // In `cells`, from 1.
  for (std::size_t pair = 0; pair < level_of_pair.size(); ++pair) {
    const std::size_t level = level_of_pair[pair];
    const double prior = relative_priors[pair];
    if (!std::isfinite(prior) || prior < 0) continue;
    std::uint32_t& at = place[level * 2 * kHalfBins + bin_of(prior)];
    if (at == 0) {
      cells.push_back({level});
      at = static_cast<std::uint32_t>(cells.size());
    }
    cells[at - 1].pairs += 1;
    cells[at - 1].prior += prior;
  }
  for (PriorCell& cell : cells) cell.prior /= cell.pairs;
  return cells;
}

}  // namespace uncertainsbm
