#include "core/modules/chain.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace uncertainsbm {

Chain::Chain(const Blocks& blocks, int squarings, SizeLaw law, Random random)
    : blocks_(blocks),
      random_(random),
      ratios_(blocks, squarings),
      size_prior_(blocks.member_count, law),
      propensities_(blocks.vertex_count()),
      order_(blocks.members),
      terms_(blocks.vertex_count()),
      inner_links_(blocks.vertex_count()),
      place_(blocks.vertex_count()) {
  // Chains that share an order tend to settle ties alike, and then look surer than they are.
  for (VertexSet& order : order_) {
    for (std::size_t left = order.size(); left > 1; --left) {
      std::swap(order[left - 1], order[random_.below(left)]);
    }
  }
  level_prior_.fill(1.0);
  partition_.group.resize(blocks.vertex_count());
  std::iota(partition_.group.begin(), partition_.group.end(), 0);
  partition_.size.assign(blocks.vertex_count(), 1);
  partition_.level.resize(blocks.vertex_count());
  draw_levels();
}

void Chain::sweep(Workers& workers) {
  constexpr std::size_t kMovesPerCheckpoint = 256;
  guests_.clear();
  std::size_t moves = 0;
  for (std::size_t block = 0; block < blocks_.members.size(); ++block) {
    // The parameters may have changed since the last sweep.
    for (const Vertex vertex : blocks_.members[block]) {
      const std::uint32_t group = partition_.group[vertex];
      if (place_[group]++ == 0) set_level(group, partition_.level[group], block);
    }
    for (const Vertex vertex : blocks_.members[block]) place_[partition_.group[vertex]] = 0;
    for (const Vertex vertex : order_[block]) {
      if (moves++ % kMovesPerCheckpoint == 0) workers.checkpoint();
      move(vertex);
    }
  }
}

void Chain::set_level(std::uint32_t group, std::size_t level, std::size_t block) {
  const double density = level_density(level);
  const double unlisted = 1.0 - density + density * ratios_.unlisted_ratio(block);
  partition_.level[group] = static_cast<std::uint8_t>(level);
  terms_[group].log_unlisted = std::log(unlisted);
  terms_[group].base = (1.0 - density) / unlisted;
  terms_[group].slope = density / unlisted;
  resize(group, partition_.size[group]);
}

void Chain::resize(std::uint32_t group, std::uint32_t size) {
  partition_.size[group] = size;
  if (size == 0) return;
  Terms& terms = terms_[group];
  terms.log_unlinked = size_prior_.log_growth(size) + size * terms.log_unlisted;
  terms.unlinked = std::exp(terms.log_unlinked);
}

void Chain::move(Vertex vertex) {
  const auto block = static_cast<std::size_t>(blocks_.block_of[vertex]);
  const std::uint32_t old = partition_.group[vertex];
  const Terms before = terms_[old];
  resize(old, partition_.size[old] - 1);
  const bool needed = gather_linked_groups(vertex) && partition_.size[old] > 1;
  weigh_candidates(size_prior_.expected(1) * static_cast<double>(blocks_.members[block].size()) /
                   static_cast<double>(blocks_.member_count));
  std::uint32_t group = old;
  if (!needed) {
    const std::size_t choice = draw_index(weights_, random_);
    group = choice < candidates_.size() ? candidates_[choice] : group_of_its_own(old, block);
  }
  if (group == old) {
    terms_[old] = before;
    ++partition_.size[old];
  } else {
    if (partition_.size[old] == 0) unused_groups_.push_back(old);
    relink(vertex, old, group);
    partition_.group[vertex] = group;
    resize(group, partition_.size[group] + 1);
  }

  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    const std::uint32_t other = candidates_[index];
    terms_[other].links = {};
    terms_[other].is_candidate = false;
    if (weights_[index] > weights_.back() && other != group) guests_.emplace_back(other, vertex);
  }
}

// A new group takes its density from the prior, as in algorithm 8 of Neal, J. Comput. Graph.
// Stat. 9, 249 (2000).
std::uint32_t Chain::group_of_its_own(std::uint32_t old, std::size_t block) {
  if (partition_.size[old] == 0) return old;
  const std::uint32_t group = unused_groups_.back();
  unused_groups_.pop_back();
  set_level(group, draw_index(level_prior_, random_), block);
  return group;
}

// Returns whether the vertex is another's only link to their group.
bool Chain::gather_linked_groups(Vertex vertex) {
  const std::uint32_t own = partition_.group[vertex];
  const double inverse = propensities_.inverse(vertex);
  candidates_.resize(blocks_.first_link[vertex + 1] - blocks_.first_link[vertex]);
  // Counting, rather than branching, matters here: the outcomes are unpredictable.
  std::size_t count = 0;
  std::uint32_t dependants = 0;
  blocks_.for_links(vertex, [&](Vertex other, std::size_t link) {
    const std::uint32_t group = partition_.group[other];
    dependants += static_cast<std::uint32_t>(((inner_links_[other] ^ 1U) | (group ^ own)) == 0);
    Terms& terms = terms_[group];
    candidates_[count] = group;
    count += static_cast<std::size_t>(!std::exchange(terms.is_candidate, true));
    const double link_ratio = ratios_.ratio(link) * inverse * propensities_.inverse(other);
    terms.links.multiply(terms.base + terms.slope * link_ratio);
  });
  candidates_.resize(count);
  return dependants > 0;
}

void Chain::relink(Vertex vertex, std::uint32_t from, std::uint32_t to) {
  inner_links_[vertex] = 0;
  blocks_.for_links(vertex, [&](Vertex other, std::size_t /*link*/) {
    if (partition_.group[other] == from) --inner_links_[other];
    if (partition_.group[other] != to) return;
    ++inner_links_[other];
    ++inner_links_[vertex];
  });
}

// The last weight is that of being alone.
void Chain::weigh_candidates(double alone) {
  constexpr double kLargestPlainLog = 200.0;
  weights_.resize(candidates_.size() + 1);
  weights_.back() = alone;
  bool plain = true;
  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    const Terms& terms = terms_[candidates_[index]];
    plain = plain && terms.links.is_plain() && terms.log_unlinked < kLargestPlainLog;
    weights_[index] = terms.links.value() * terms.unlinked;
  }
  if (plain) return;

  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    const Terms& terms = terms_[candidates_[index]];
    weights_[index] = terms.links.log() + terms.log_unlinked;
  }
  weights_.back() = std::log(alone);
  const double largest = *std::max_element(weights_.begin(), weights_.end());
  for (double& weight : weights_) weight = std::exp(weight - largest);
}

Sample Chain::sample() const {
  Sample sample{partition_, {}, guests_, ratios_.background(0)};
  std::sort(sample.guests.begin(), sample.guests.end());
  const auto none = static_cast<Vertex>(blocks_.vertex_count());
  std::vector<Vertex> first(none, none);
  sample.next_member.resize(none);
  for (Vertex vertex = 0; vertex < none; ++vertex) {
    Vertex& head = first[partition_.group[vertex]];
    if (head == none) head = sample.next_member[vertex] = vertex;
    sample.next_member[vertex] = sample.next_member[head];
    sample.next_member[head] = vertex;
  }
  return sample;
}

}  // namespace uncertainsbm
