#include "core/model/expected_blocks.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace uncertainsbm {

ExpectedBlocks::ExpectedBlocks(const Problem& problem, const Model& model,
                               const Statistics& statistics)
    : problem_(problem),
      model_(model),
      statistics_(statistics),
      rest_(model.rest_products(statistics.mass)) {
  for (std::size_t r = 0; r < model.k(); ++r) {
    size_.push_back(std::max(statistics.count[r], 1.0));
    rest_[r] *= problem.network.density() * statistics.mass[r];
  }
  degree_ = rest_;
  // Places come in order, so block() has yet to find each of these.
  model.affinity.for_each([&](std::size_t r, std::size_t s, std::size_t /*at*/) {
    kept_.push_back(block(r, s));
    degree_[r] += kept_.back().edges;
  });
}

// `members` is the product of the two groups' counts.
ExpectedBlocks::Block ExpectedBlocks::expected(double edges, double members) const {
  const double density = problem_.network.density();
  const double affinity = (edges + 1e-30) / (density * members + 1e-30);
  return {edges + 1e-30,
          problem_.information.per_edge(std::min(affinity, (0.7 + 0.3 * density) / density))};
}

ExpectedBlocks::Block ExpectedBlocks::block(std::size_t r, std::size_t s) const {
  const std::size_t at = model_.affinity.place(r, s);
  if (at < kept_.size()) return kept_[at];
  return expected(problem_.network.density() * model_.affinity_at(r, s, at) *
                      statistics_.pairs(model_.sides, r, s),
                  statistics_.count[r] * statistics_.count[s]);
}

// With direction two communities have two blocks, which share the prior of one. A group's blocks of
// the rest are too faint for their differences to matter.
std::vector<BlockCount> ExpectedBlocks::blocks_between() const {
  const double share = model_.sides.tied() ? 0.5 : 1.0;
  std::vector<BlockCount> blocks;
  model_.affinity.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
    if (s < r && model_.sides.between(r, s)) {
      blocks.push_back({kept_[at].worth(), share * size_[r] * size_[s]});
    }
  });
  const std::vector<double> copies = model_.rest_sums(std::vector<double>(model_.k(), 1.0));
  const std::vector<double> members = model_.rest_sums(size_);
  for (std::size_t r = 0; r < model_.k(); ++r) {
    if (copies[r] == 0) continue;
    const double pairs = size_[r] * members[r] / copies[r];
    blocks.push_back({expected(rest_[r] / copies[r], pairs).worth(), share * pairs, copies[r] / 2});
  }
  return blocks;
}

double ExpectedBlocks::price() const {
  const SidedGroups& sides = model_.sides;
  BlockCounts counts{{}, blocks_between()};
  if (sides.two() && !sides.tied()) {
    std::array<std::vector<double>, 2> sizes;
    for (std::size_t r = 0; r < model_.k(); ++r) sizes[sides.of(r)].push_back(size_[r]);
    return BlockPrior::bipartite_price(sizes, counts.between);
  }
  BlockCount whole{0.0, 0.0};
  for (const BlockCount& between : counts.between) whole.edges += between.copies * between.edges;
  for (std::size_t r = 0; r < model_.communities(); ++r) {
    counts.inside.push_back({block(r, sides.twin(r)).worth() / (sides.tied() ? 1 : 2), size_[r]});
    whole = {whole.edges + counts.inside.back().edges, whole.size + size_[r]};
  }
  return BlockPrior(counts).price() - BlockPrior({{whole}, {}}).price();
}

double ExpectedBlocks::difference(std::size_t r, std::size_t s, bool propensities) const {
  const SidedGroups& sides = model_.sides;
  if (sides.of(r) != sides.of(s)) return HUGE_VAL;
  const double sending = group_difference(r, s, propensities);
  if (!sides.tied()) return sending;
  return sending + group_difference(sides.twin(r), sides.twin(s), propensities);
}

double ExpectedBlocks::group_difference(std::size_t r, std::size_t s, bool propensities) const {
  const std::vector<double>& exposure = propensities ? degree_ : statistics_.count;
  const double share = (exposure[r] + 1e-30) / (exposure[r] + exposure[s] + 2e-30);
  const double other = 1 - share;
  const auto divergence = [](Block found, double edges) {
    return found.edges * std::log(found.edges / (edges + 1e-300)) - found.edges + edges;
  };
  const Block first = block(r, r);
  const Block second = block(s, s);
  const Block across = block(r, s);
  const double inside = first.edges + second.edges + 2 * across.edges;
  double total =
      (share * share * first.information + other * other * second.information +
       2 * share * other * across.information) *
      (divergence(first, inside * share * share) / 2 +
       divergence(second, inside * other * other) / 2 + divergence(across, inside * share * other));
  const auto add_third = [&](std::size_t t, std::size_t /*at*/) {
    if (t == r || t == s) return;
    const Block from_r = block(r, t);
    const Block from_s = block(s, t);
    const double both = from_r.edges + from_s.edges;
    total += (share * from_r.information + other * from_s.information) *
             (divergence(from_r, both * share) + divergence(from_s, both * other));
  };
  // A group that neither has a block with tells them apart by next to nothing.
  const BlockTable& blocks = model_.affinity;
  blocks.for_row(r, add_third);
  blocks.for_row(s, [&](std::size_t t, std::size_t at) {
    if (blocks.place(r, t) == blocks.size()) add_third(t, at);
  });
  return total;
}

}  // namespace uncertainsbm
