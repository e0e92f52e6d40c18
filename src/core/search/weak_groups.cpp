#include "core/search/weak_groups.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "core/search/criterion.h"
#include "core/search/one_group.h"
#include "core/starts/portfolio.h"
#include "core/starts/spectral/split.h"

namespace uncertainsbm {
namespace {

// From one spectral start. Empty if the groups do not earn their price.
Labels inner_groups(const Problem& whole, const SearchOptions& options, const Network& network,
                    double price, std::size_t most_new) {
  const Problem problem({network, whole.tempering}, whole.options, whole.workers);
  const Fitting fitting(problem, options);
  const Standing plain = fit_one_group(fitting);
  Portfolio portfolio(problem, plain.best->model(), Random(options.seed));
  const std::size_t sides = network.sides().fewest_groups();
  const std::size_t added =
      std::clamp<std::size_t>(portfolio.clear_groups() / sides - 1, 1, most_new);
  Standing split;
  split.needed = plain.best->score() + price * static_cast<double>(added);
  challenge(fitting, split, portfolio.start(sides * (added + 1), 0));
  const bool earns =
      split.best->score() > split.needed &&
      score_of(problem, *split.best).evidence() > score_of(problem, *plain.best).evidence();
  return earns ? split.best->beliefs().labels() : Labels();
}

}  // namespace

Labels with_weak_groups(const Problem& problem, const SearchOptions& options, Labels labels,
                        double price, std::size_t most) {
  for (std::size_t k = 0; k < group_count(labels) && group_count(labels) < most;) {
    k = group_count(labels);
    const std::vector<GroupNetwork> parts = group_networks(problem, labels, k);
    const GroupNetwork& largest = *std::max_element(
        parts.begin(), parts.end(),
        [](const auto& a, const auto& b) { return a.members.size() < b.members.size(); });
    const std::optional<Network> network = largest.network(problem);
    if (!network) break;
    const Labels inner = inner_groups(problem, options, *network, price,
                                      std::min(most - k, largest.members.size() - 1));
    for (std::size_t i = 0; !inner.empty() && i < largest.members.size(); ++i) {
      labels[largest.members[i]] = static_cast<Group>(k + inner[i]);
    }
    labels = renumbered(std::move(labels));
  }
  return labels;
}

}  // namespace uncertainsbm
