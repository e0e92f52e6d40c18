// The chain's updates of everything but the vertices' groups.

#include <numeric>
#include <utility>
#include <vector>

#include "core/modules/chain.h"
#include "core/modules/level_likelihood.h"
#include "core/modules/modules.h"
#include "core/support/random.h"

namespace uncertainsbm {

void Chain::draw_levels() {
  level_counts_.fill(1.0 / kLevels);  // One made-up group keeps every density possible.
  std::vector<std::uint32_t> groups;
  std::vector<LevelLikelihood> likelihoods;
  for (std::size_t block = 0; block < blocks_.members.size(); ++block) {
    groups.clear();
    for (const Vertex vertex : blocks_.members[block]) {
      const std::uint32_t group = partition_.group[vertex];
      if (partition_.size[group] == 1) {
        partition_.level[group] = static_cast<std::uint8_t>(draw_index(level_prior_, random_));
      } else if (place_[group] == 0) {
        groups.push_back(group);
        place_[group] = static_cast<std::uint32_t>(groups.size());
      }
    }
    likelihoods.assign(groups.size(), {});
    blocks_.for_pairs(block, [&](Vertex one, Vertex other, std::size_t link) {
      const std::uint32_t group = partition_.group[one];
      if (group != partition_.group[other]) return;
      likelihoods[place_[group] - 1].add_listed(ratio(one, other, link));
    });
    for (const std::uint32_t group : groups) {
      LevelWeights weights = likelihoods[std::exchange(place_[group], 0) - 1].relative(
          partition_.size[group], ratios_.unlisted_ratio(block));
      for (std::size_t level = 0; level < kLevels; ++level) weights[level] *= level_prior_[level];
      partition_.level[group] = static_cast<std::uint8_t>(draw_index(weights, random_));
      const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
      for (std::size_t level = 0; level < kLevels; ++level) {
        level_counts_[level] += weights[level] / total;
      }
    }
  }
}

void Chain::learn() {
  level_prior_ = level_counts_;
  std::vector<std::uint32_t> sizes = partition_.size;
  // A vertex outside the blocks keeps the label that it started with.
  for (std::size_t vertex = 0; vertex < sizes.size(); ++vertex) {
    if (blocks_.block_of[vertex] == kNoModule) sizes[vertex] = 0;
  }
  size_prior_.learn(sizes, level_prior_, blocks_.listed_share());
  ratios_.learn_background(partition_);
}

void Chain::draw_propensities() {
  std::vector<double> stray_links(blocks_.vertex_count());
  for (std::size_t block = 0; block < blocks_.members.size(); ++block) {
    blocks_.for_pairs(block, [&](Vertex one, Vertex other, std::size_t link) {
      const std::uint32_t group = partition_.group[one];
      double stray = 1.0;
      if (group == partition_.group[other]) {
        const double density = level_density(partition_.level[group]);
        stray = (1.0 - density) / (1.0 - density + density * ratio(one, other, link));
      }
      stray_links[one] += stray;
      stray_links[other] += stray;
    });
    propensities_.draw(blocks_.members[block], stray_links, random_);
  }
}

}  // namespace uncertainsbm
