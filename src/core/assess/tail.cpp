#include "core/assess/tail.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "core/support/random.h"

namespace uncertainsbm {

Tail::Tail(const Network& network, double share) : degrees_(network.sides().graph_vertices()) {
  constexpr std::size_t kSample = 5000;
  const std::size_t count = network.pairs().size();
  if (count == 0) return;
  const double sign = share < 0 ? 1.0 : -1.0;
  const auto key = [&](std::size_t pair) {
    return std::pair(sign * network.probabilities()[pair], Random(pair).bits());
  };
  std::vector<std::pair<double, std::uint64_t>> keys;
  for (std::size_t pair = 0; pair < count; pair += count / kSample + 1) keys.push_back(key(pair));
  const auto cut = keys.begin() +
                   static_cast<std::ptrdiff_t>(std::abs(share) * static_cast<double>(keys.size()));
  std::nth_element(keys.begin(), cut, keys.end());
  bound_ = sign * cut->first;
  for (std::size_t pair = 0; pair < count; ++pair) {
    if (sign * network.probabilities()[pair] > cut->first || key(pair) >= *cut) continue;
    const Vertex low = network.pairs()[pair].low;
    const auto high = static_cast<Vertex>(network.sides().graph_vertex(network.pairs()[pair].high));
    pairs_.push_back({low, high});
    ++degrees_[low];
    ++degrees_[high];
  }
}

std::vector<Wedge> Tail::wedges() const {
  constexpr std::size_t kDraws = 5000;
  std::vector<std::size_t> first(degrees_.size() + 1);
  for (std::size_t vertex = 0, end = 0; vertex < degrees_.size(); ++vertex) {
    first[vertex] = first.back() = end += static_cast<std::size_t>(degrees_[vertex]);
  }
  std::vector<Vertex> partners(2 * pairs_.size());
  for (const auto [low, high] : pairs_) {
    partners[--first[low]] = high;
    partners[--first[high]] = low;
  }
  Random random(0);
  const auto partner_of = [&](Vertex vertex) {
    return partners[first[vertex] + random.below(first[vertex + 1] - first[vertex])];
  };
  std::vector<Wedge> wedges;
  for (std::size_t draw = 0; draw < std::min(kDraws, partners.size()); ++draw) {
    const Vertex centre = partners[random.below(partners.size())];
    Vertex one = partner_of(centre);
    Vertex other = partner_of(centre);
    if (one == other) continue;
    if (degrees_[one] > degrees_[other]) std::swap(one, other);
    const Vertex* end = partners.data() + first[one + 1];
    wedges.push_back(
        {{one, other}, std::find(std::as_const(partners).data() + first[one], end, other) != end});
  }
  return wedges;
}

}  // namespace uncertainsbm
