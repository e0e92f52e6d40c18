#include "core/pool/votes.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/support/sparse_sums.h"
#include "core/tuning.h"

namespace uncertainsbm {
namespace {

std::size_t label_limit(const std::vector<Labels>& partitions) {
  std::size_t limit = 0;
  for (const Labels& labels : partitions) limit = std::max(limit, group_count(labels));
  return limit;
}

// The labels that at least half of the partitions use.
std::vector<bool> common_groups(const std::vector<Labels>& partitions) {
  std::vector<std::size_t> uses(label_limit(partitions));
  for (const Labels& labels : partitions) {
    std::vector<bool> used(uses.size());
    for (const Group label : labels) used[label] = true;
    for (std::size_t label = 0; label < uses.size(); ++label) uses[label] += used[label] ? 1 : 0;
  }
  std::vector<bool> common;
  common.reserve(uses.size());
  for (const std::size_t count : uses) common.push_back(2 * count >= partitions.size());
  return common;
}

}  // namespace

Labels aligned(Labels labels, const std::vector<Labels>& named) {
  const std::vector<std::vector<std::uint32_t>> members = members_of(labels, group_count(labels));
  std::vector<bool> taken(label_limit(named));
  SparseSums shared(taken.size());
  std::vector<std::tuple<double, Group, Group>> overlaps;
  for (Group group = 0; group < members.size(); ++group) {
    shared.clear();
    for (const Labels& other : named) {
      for (const std::uint32_t vertex : members[group]) shared.add(other[vertex], 1.0);
    }
    for (const Group name : shared.keys()) overlaps.emplace_back(-shared[name], group, name);
  }
  std::sort(overlaps.begin(), overlaps.end());
  Labels names(members.size(), kNoGroup);
  for (const auto& [overlap, group, name] : overlaps) {
    if (names[group] != kNoGroup || taken[name]) continue;
    names[group] = name;
    taken[name] = true;
  }
  auto unused = static_cast<Group>(taken.size());
  for (Group& label : labels) {
    if (names[label] == kNoGroup) names[label] = unused++;
    label = names[label];
  }
  return labels;
}

Votes::Votes(Labels first, std::vector<bool> sure) : unanimous_(std::move(sure)) {
  unanimous_.resize(first.size(), true);
  partitions_.push_back(std::move(first));
}

void Votes::add(Labels rival) {
  partitions_.push_back(aligned(std::move(rival), partitions_));
  double before = 0.0;
  double moved = 0.0;
  for (std::size_t vertex = 0; vertex < unanimous_.size(); ++vertex) {
    if (!unanimous_[vertex]) continue;
    ++before;
    unanimous_[vertex] = partitions_.back()[vertex] == partitions_.front()[vertex];
    moved += unanimous_[vertex] ? 0 : 1;
  }
  last_moved_ = moved / std::max(before, 1.0);
}

bool Votes::settled() const {
  return last_moved_ <=
         std::min(tuning::kSettledShare * static_cast<double>(partitions_.size() - 1),
                  tuning::kMostSettledShare);
}

std::size_t Votes::alike(const Labels& labels) const {
  const auto agrees = [&](const Labels& partition) {
    const Labels other = aligned(partition, {labels});
    const std::size_t same = std::inner_product(other.begin(), other.end(), labels.begin(),
                                                std::size_t{0}, std::plus<>(), std::equal_to<>());
    return 20 * same >= 19 * labels.size();
  };
  return static_cast<std::size_t>(std::count_if(partitions_.begin(), partitions_.end(), agrees));
}

Labels Votes::consensus() const {
  // The early partitions were aligned with few others.
  std::vector<Labels> all = partitions_;
  for (std::size_t turn = 0; all.size() > 2 && turn < all.size(); ++turn) {
    Labels oldest = std::move(all.front());
    all.erase(all.begin());
    all.push_back(aligned(std::move(oldest), all));
  }
  const std::vector<bool> common = common_groups(all);
  SparseSums votes(common.size());
  Labels winners(all.front().size());
  for (std::size_t vertex = 0; vertex < winners.size(); ++vertex) {
    votes.clear();
    for (const Labels& labels : all) votes.add(labels[vertex], 1.0);
    winners[vertex] =
        *std::max_element(votes.keys().begin(), votes.keys().end(), [&](Group a, Group b) {
          return std::pair(common[a], votes[a]) < std::pair(common[b], votes[b]);
        });
  }
  return renumbered(std::move(winners));
}

}  // namespace uncertainsbm
