#include "core/network/linked_part.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace uncertainsbm {
namespace {

constexpr Vertex kLeftOut = std::numeric_limits<Vertex>::max();

}  // namespace

LinkedPart::LinkedPart(Network whole, std::size_t least_vertices, double most_density,
                       Workers& workers)
    : source_(std::move(whole)) {
  const Sides& sides = source_.sides();
  std::vector<std::uint8_t> kept(source_.vertex_count());
  const double* score = source_.probabilities();
  const double unlisted = source_.unlisted();
  std::size_t links = 0;
  for (const Pair pair : source_.pairs()) {
    if (*score++ == unlisted) continue;
    ++links;
    kept[pair.low] = kept[pair.high] = 1;
  }
  if (sides.two() && links == 0) return;
  for (std::size_t twin = sides.graph_vertices(); twin < kept.size(); ++twin) {
    kept[sides.graph_vertex(twin)] |= kept[twin];
  }
  kept.resize(sides.graph_vertices());
  auto count = static_cast<std::size_t>(std::count(kept.begin(), kept.end(), 1));
  for (std::size_t vertex = 0; vertex < kept.size(); ++vertex) {
    const auto size = static_cast<double>(count);
    if (count >= least_vertices &&
        most_density * size * (size - 1) / 2 >= static_cast<double>(links))
      break;
    count += kept[vertex] == 1 ? 0 : 1;
    kept[vertex] = 1;
  }
  workers.checkpoint();
  if (count < kept.size()) keep(kept, workers);
}

void LinkedPart::keep(const std::vector<std::uint8_t>& kept, Workers& workers) {
  is_whole_ = false;
  const Sides& sides = source_.sides();
  std::vector<Vertex> part_vertex(kept.size(), kLeftOut);
  std::vector<std::uint8_t> side;
  for (Vertex vertex = 0; vertex < kept.size(); ++vertex) {
    if (kept[vertex] == 0) continue;
    part_vertex[vertex] = static_cast<Vertex>(whole_vertex_.size());
    whole_vertex_.push_back(vertex);
    side.push_back(static_cast<std::uint8_t>(sides.of(vertex)));
  }
  const auto stays = [&](Pair pair) {
    return kept[pair.low] == 1 && kept[sides.graph_vertex(pair.high)] == 1;
  };
  if (std::all_of(source_.pairs().begin(), source_.pairs().end(), stays)) {
    source_.renumber(part_vertex, Sides(sides.kind(), side.size(), side.data()), workers);
  } else {
    extract(part_vertex, side.data(), workers);
  }
}

void LinkedPart::extract(const std::vector<Vertex>& part_vertex, const std::uint8_t* side,
                         Workers& workers) {
  const std::vector<Pair>& pairs = source_.pairs();
  std::vector<std::int32_t> from;
  std::vector<std::int32_t> to;
  for (std::uint32_t index = 0; index < pairs.size(); ++index) {
    const Vertex low = part_vertex[pairs[index].low];
    const Vertex high = part_vertex[source_.sides().graph_vertex(pairs[index].high)];
    if (low == kLeftOut || high == kLeftOut) continue;
    from.push_back(static_cast<std::int32_t>(low));
    to.push_back(static_cast<std::int32_t>(high));
    whole_pair_.push_back(index);
    probabilities_.push_back(source_.probabilities()[index]);
  }
  EdgeList edges;
  edges.kind = source_.sides().kind();
  edges.side = side;
  edges.vertex_count = whole_vertex_.size();
  edges.edge_count = whole_pair_.size();
  edges.from = std::as_const(from).data();
  edges.to = std::as_const(to).data();
  edges.probability = probabilities_.data();
  part_.emplace(edges, NetworkOptions{Duplicates::kError, source_.unlisted()}, workers);
}

std::vector<float> LinkedPart::by_whole_pair(std::vector<float> values, float outside) const {
  if (!part_) return values;
  std::vector<float> all(source_.pairs().size(), outside);
  for (std::size_t pair = 0; pair < values.size(); ++pair) all[whole_pair_[pair]] = values[pair];
  return all;
}

std::vector<double> LinkedPart::by_edge(std::vector<double> posterior) const {
  if (!part_) return source_.by_edge(std::move(posterior));
  std::vector<double> all(source_.probabilities(),
                          source_.probabilities() + source_.pairs().size());
  for (std::size_t pair = 0; pair < posterior.size(); ++pair)
    all[whole_pair_[pair]] = posterior[pair];
  return source_.by_edge(std::move(all));
}

}  // namespace uncertainsbm
