#include "core/modules/pair_support.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>

#include "core/modules/tally.h"

namespace uncertainsbm {
namespace {

// The groups of one sample that each vertex is a guest of.
class Hosts {
 public:
  explicit Hosts(const Sample& sample) : sample_(sample), first_(sample.group.size() + 1) {
    for (const auto& [group, vertex] : sample.guests) ++first_[vertex];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    groups_.resize(sample.guests.size());
    for (const auto& [group, vertex] : sample.guests) groups_[--first_[vertex]] = group;
  }

  [[nodiscard]] std::optional<std::uint32_t> shared_group(Pair pair) const {
    const std::uint32_t low = sample_.group[pair.low];
    const std::uint32_t high = sample_.group[pair.high];
    if (low == high || is_guest(pair.high, low)) return low;
    return is_guest(pair.low, high) ? std::optional(high) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_guest(Vertex vertex, std::uint32_t group) const {
    const std::uint32_t* end = groups_.data() + first_[vertex + 1];
    return sample_.size[group] >= kSmallestModule &&
           std::find(groups_.data() + first_[vertex], end, group) != end;
  }

  const Sample& sample_;
  std::vector<std::size_t> first_;
  std::vector<std::uint32_t> groups_;
};

}  // namespace

Structure pair_support(const Network& network, const std::vector<Sample>& samples,
                       double background, Workers& workers) {
  constexpr std::size_t kPairsPerTask = 1U << 15U;
  const double density = network.density();
  const double* scores = network.probabilities();
  const double share = 1 / static_cast<double>(samples.size());
  std::vector<double> together(network.pairs().size());
  // By Bayes's rule, a pair's own score is taken out of a sample by dividing by its likelihood.
  const auto weight = [&](std::size_t pair, double prior) {
    return share / (scores[pair] / density * prior +
                    (1 - scores[pair]) / (1 - density) * (1 - prior) + 1e-300);
  };
  std::vector<double> weights(together.size());
  std::vector<double> priors(together.size());
  for (const Sample& sample : samples) {
    const Hosts hosts(sample);
    workers.for_ranges(together.size(), kPairsPerTask, [&](std::size_t begin, std::size_t end) {
      for (std::size_t pair = begin; pair < end; ++pair) {
        const std::optional<std::uint32_t> group = hosts.shared_group(network.pairs()[pair]);
        if (!group) continue;
        const double prior = background + (1 - background) * level_density(sample.level[*group]);
        together[pair] += share;
        weights[pair] += weight(pair, prior);
        priors[pair] += weight(pair, prior) * prior;
      }
    });
  }
  Structure structure;
  structure.density = density;
  for (std::size_t pair = 0; pair < together.size(); ++pair) {
    const double apart = std::max(1 - together[pair], 0.0) / share * weight(pair, background);
    const double prior = (priors[pair] + apart * background) / (weights[pair] + apart);
    structure.prior.push_back(static_cast<float>(prior / density));
  }
  structure.together = [values = std::move(together)](std::size_t pair) { return values[pair]; };
  return structure;
}

}  // namespace uncertainsbm
