#include "core/assess/score_flaws.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

#include "core/assess/tail.h"
#include "core/network/folded.h"

// The bounds here lie between simulated flaws and sound networks. The degrees of the highest third
// vary up to 2.0 times the binomial variance in noise, and from 3.3 times where groups were planted
// in it. Beyond chance, the lowest tenth of a real network closes at most a twentieth as many
// triangles as its highest.
namespace uncertainsbm {
namespace {

constexpr double kTenth = 0.1;
constexpr double kThird = 1.0 / 3;
// The standard errors that count as beyond chance.
constexpr double kSigmas = 4;

// The groups of the vertices that have a listed pair.
struct Groups {
  Groups(const Network& network, const std::vector<int>& labels) : membership(labels) {
    std::vector<bool> has_pair(labels.size());
    for (const auto [low, high] : network.pairs()) {
      has_pair[low] = true;
      has_pair[network.sides().graph_vertex(high)] = true;
    }
    for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
      if (!has_pair[vertex]) continue;
      ++sizes[labels[vertex]];
      ++listed;
    }
  }

  [[nodiscard]] double pairs(std::pair<int, int> block) const {
    return sizes.at(block.first) * sizes.at(block.second);
  }

  const std::vector<int>& membership;
  std::map<int, double> sizes;
  double listed = 0.0;
};

// A tail's pairs by the groups of their ends, each counted both ways.
struct BlockCounts {
  BlockCounts(const Tail& tail, const std::vector<int>& membership) {
    constexpr std::size_t kSample = 10'000;
    const std::size_t step = tail.pairs().size() / kSample + 1;
    for (std::size_t i = 0; i < tail.pairs().size(); i += step) {
      const int r = membership[tail.pairs()[i].low];
      const int s = membership[tail.pairs()[i].high];
      for (const auto& block : {std::pair(r, s), std::pair(s, r)}) {
        ++counts[block];
        ++ends[block.first];
        ++total;
      }
    }
  }

  // What one end's group tells of the other's, in nats.
  [[nodiscard]] double information() const {
    double sum = 0.0;
    for (const auto& [block, count] : counts) {
      sum += count / total * std::log(count * total / ends.at(block.first) / ends.at(block.second));
    }
    return sum;
  }

  // The same, with what the groups' degrees add: a tail may lie within a single group.
  [[nodiscard]] double concentration(const Groups& groups) const {
    double sum = 0.0;
    for (const auto& [block, count] : counts) {
      sum += count / total *
             std::log(count / total * groups.listed * groups.listed / groups.pairs(block));
    }
    return sum;
  }

  std::map<std::pair<int, int>, double> counts;
  std::map<int, double> ends;
  double total = 0.0;
};

// How many wedges close, and how many would by some account of chance.
struct Closure {
  void add(const Wedge& wedge, double chance) {
    ++wedges;
    found += wedge.closed ? 1 : 0;
    expected += std::min(chance, 1.0);
  }
  [[nodiscard]] double excess() const { return (found - expected) / std::max(wedges, 1.0); }
  [[nodiscard]] double share() const { return found / std::max(wedges, 1.0); }
  // A triangle can be drawn from each of its corners.
  [[nodiscard]] bool is_beyond_chance() const {
    return found - expected > kSigmas * std::sqrt(3 * (expected + 1));
  }

  double wedges = 0.0;
  double found = 0.0;
  double expected = 0.0;
};

Closure closure_given_degrees(const Tail& tail, const std::vector<Wedge>& wedges) {
  Closure closure;
  const double ends = 2 * static_cast<double>(tail.pairs().size());
  for (const Wedge& wedge : wedges) {
    closure.add(wedge, tail.degrees()[wedge.ends.low] * tail.degrees()[wedge.ends.high] / ends);
  }
  return closure;
}

// Sets of false pairs put triangles among the lowest scores too, but the highest then follow the
// groups far better.
bool only_lowest_close(const Tail& lowest, const Tail& highest,
                       const std::vector<Wedge>& high_wedges, const Groups& groups) {
  const Closure low = closure_given_degrees(lowest, lowest.wedges());
  const Closure high = closure_given_degrees(highest, high_wedges);
  return low.is_beyond_chance() && low.excess() > 4 * high.excess() && low.share() > high.share() &&
         BlockCounts(highest, groups.membership).information() <=
             1.5 * BlockCounts(lowest, groups.membership).information() + 1e-9;
}

// Sparse groups have no triangles, and show only if the fit has found them all the same.
bool lower_follow_groups(const Tail& lower, const Tail& higher, const Groups& groups) {
  const BlockCounts low(lower, groups.membership);
  const double high = BlockCounts(higher, groups.membership).concentration(groups);
  const double chance = kSigmas * kSigmas + static_cast<double>(low.counts.size());
  return low.total * (low.information() - 2 * high) > chance;
}

// The variance of n vertices' degrees, over what it is if pairs are drawn evenly.
double degree_dispersion(const Tail& tail, double n) {
  const double mean = 2 * static_cast<double>(tail.pairs().size()) / n;
  double squares = 0.0;
  for (const double degree : tail.degrees()) squares += degree * degree;
  return (squares / n - mean * mean) / (mean * (1 - mean / (n - 1)));
}

// Any two pairs of points that lie evenly are independent, so no vertex has more close partners
// than chance gives. Yet closeness is transitive, also across the borders of the groups.
bool is_continuum(const Tail& higher, const Tail& highest, const std::vector<Wedge>& wedges,
                  const Groups& groups) {
  const std::vector<int>& membership = groups.membership;
  const BlockCounts blocks(highest, membership);
  const double scale = 2 * static_cast<double>(highest.pairs().size()) / blocks.total;
  Closure across;
  for (const Wedge& wedge : wedges) {
    const std::pair block(membership[wedge.ends.low], membership[wedge.ends.high]);
    if (block.first == block.second) continue;
    const auto count = blocks.counts.find(block);
    across.add(wedge,
               count == blocks.counts.end() ? 0.0 : scale * count->second / groups.pairs(block));
  }
  return across.is_beyond_chance() && degree_dispersion(highest, groups.listed) < 1.7 &&
         degree_dispersion(higher, groups.listed) < 2.7;
}

// Nine in ten are listed both ways, and the two values correlate at 0.95 or more.
bool is_mirrored(const Network& network, Workers& workers) {
  constexpr std::size_t kFewestPairs = 20;
  const std::size_t arcs = network.pairs().size();
  if (!network.sides().tied() || arcs < kFewestPairs) return false;
  const Folded folded(network, workers);
  std::vector<double> one_way(folded.network().pairs().size(), std::nan(""));
  if (10 * arcs < 19 * one_way.size()) return false;
  const double mean = network.listed_sum() / static_cast<double>(arcs);
  double gaps = 0.0;
  double scatter = 0.0;
  for (std::size_t arc = 0; arc < arcs; ++arc) {
    const double value = network.probabilities()[arc];
    const double other = std::exchange(one_way[folded.pair_of(arc)], value);
    if (!std::isnan(other)) gaps += (value - other) * (value - other);
    scatter += (value - mean) * (value - mean);
  }
  return gaps <= scatter / 20;
}

}  // namespace

ScoreFlaws score_flaws(const Network& network, const std::vector<int>& membership,
                       Workers& workers) {
  ScoreFlaws flaws;
  flaws.mirrored = is_mirrored(network, workers);
  const Tail lowest(network, -kTenth);
  const Tail highest(network, kTenth);
  if (lowest.pairs().empty() || highest.pairs().empty() || lowest.bound() >= highest.bound())
    return flaws;
  workers.checkpoint();
  const Groups groups(network, membership);
  const std::vector<Wedge> wedges = highest.wedges();
  const Tail higher(network, kThird);
  flaws.reversed = only_lowest_close(lowest, highest, wedges, groups) ||
                   lower_follow_groups(Tail(network, -kThird), higher, groups);
  // A graph of nearest neighbours is as even, whatever clouds its points lie in.
  const bool is_matrix =
      8 * static_cast<double>(network.pairs().size()) > groups.listed * groups.listed;
  flaws.continuum = is_matrix && is_continuum(higher, highest, wedges, groups);
  return flaws;
}

ScoreFlaws score_flaws(const Network& network, const std::optional<LearnedScale>& scale,
                       const std::vector<int>& membership, Workers& workers) {
  if (!scale || !scale->sources) return score_flaws(network, membership, workers);
  const std::vector<double> joined = network.by_pair(scale->probability.data());
  ScoreFlaws flaws =
      score_flaws(network.with_probabilities(joined.data(), scale->unlisted), membership, workers);
  flaws.unrelated = scale->sources->unrelated;
  return flaws;
}

}  // namespace uncertainsbm
