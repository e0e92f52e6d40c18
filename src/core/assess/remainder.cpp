#include "core/assess/remainder.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>

#include "core/model/block_edges.h"
#include "core/network/adjacency.h"

namespace uncertainsbm {
namespace {

// Sets of vertices that are known to be connected.
class Pieces {
 public:
  explicit Pieces(std::size_t count) : parent_(count) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Vertex root(Vertex vertex) {
    while (parent_[vertex] != vertex) vertex = parent_[vertex] = parent_[parent_[vertex]];
    return vertex;
  }

  void join(Vertex one, Vertex other) {
    const Vertex first = root(one);
    const Vertex second = root(other);
    parent_[std::max(first, second)] = std::min(first, second);
  }

 private:
  std::vector<Vertex> parent_;
};

class Groups {
 public:
  Groups(const Network& edges, const std::vector<int>& membership, std::size_t k)
      : edges_(edges), labels_(membership.begin(), membership.end()), size_(k), side_(k) {
    const std::vector<bool> linked = linked_vertices(edges);
    for (std::size_t vertex = 0; vertex < linked.size(); ++vertex) {
      size_[labels_[vertex]] += linked[vertex] ? 1 : 0;
      side_[labels_[vertex]] = edges.sides().of(vertex);
    }
  }

  // Whether no piece of each group holds half of it.
  [[nodiscard]] std::vector<bool> fall_apart(Workers& workers) const {
    Pieces pieces(labels_.size());
    for_each_link(edges_, [&](Vertex one, Vertex other, double /*weight*/) {
      if (labels_[one] == labels_[other]) pieces.join(one, other);
    });
    std::vector<bool> apart = lack_main_piece(pieces);
    if (std::find(apart.begin(), apart.end(), true) == apart.end()) return apart;
    join_through_partners(pieces, workers);
    return lack_main_piece(pieces);
  }

  // On the real networks of bench/real.R, the large leftover groups are at most 2.5 times as
  // dense as the network, a fiftieth as dense as the median group, and have at most half the degree
  // of the other vertices. A large planted group among small ones is as sparse, but has their
  // degree.
  [[nodiscard]] std::vector<bool> are_sparse(const std::vector<CountRow>& rows) const {
    const std::size_t k = size_.size();
    std::vector<double> ends(k);
    std::vector<double> density(k);
    std::array<double, 2> all_ends{};
    std::array<double, 2> vertices{};
    for (Group r = 0; r < k; ++r) {
      rows[r].for_each([&](Group /*other*/, double count) { ends[r] += count; });
      density[r] = ends[r] > 0 ? closest_tie(r, rows[r], ends[r]) : 0.0;
      all_ends[side_[r]] += ends[r];
      vertices[side_[r]] += size_[r];
    }
    std::vector<double> sorted;
    std::copy_if(density.begin(), density.end(), std::back_inserter(sorted),
                 [](double value) { return value > 0; });
    std::sort(sorted.begin(), sorted.end());
    const double partners = edges_.sides().bipartite() ? vertices[1] : vertices[0] - 1;
    std::vector<bool> sparse(k);
    for (Group r = 0; r < k; ++r) {
      if (density[r] == 0) continue;
      const double others = (all_ends[side_[r]] - ends[r]) / (vertices[side_[r]] - size_[r] + 1e-9);
      sparse[r] = density[r] < 3 * all_ends[0] / (vertices[0] * partners) &&
                  density[r] < sorted[sorted.size() / 2] / 10 && ends[r] / size_[r] < 0.85 * others;
    }
    return sparse;
  }

 private:
  // The density inside a group or, if that is more, the geometric mean of that of its edges'
  // blocks.
  [[nodiscard]] double closest_tie(Group own, const CountRow& row, double ends) const {
    const auto density = [&](Group other) {
      return row[other] / (size_[own] * std::max(size_[other] - (other == own ? 1 : 0), 1.0));
    };
    double mean = 0.0;
    row.for_each(
        [&](Group other, double count) { mean += count / ends * std::log(density(other)); });
    return std::max(density(own), std::exp(mean));
  }

  [[nodiscard]] std::vector<bool> lack_main_piece(Pieces& pieces) const {
    std::vector<double> piece_size(labels_.size());
    std::vector<bool> lack(size_.size());
    for (std::size_t r = 0; r < lack.size(); ++r) lack[r] = size_[r] > 0;
    for (Vertex vertex = 0; vertex < labels_.size(); ++vertex) {
      if (2 * ++piece_size[pieces.root(vertex)] >= size_[labels_[vertex]])
        lack[labels_[vertex]] = false;
    }
    return lack;
  }

  void join_through_partners(Pieces& pieces, Workers& workers) const {
    const Adjacency links(edges_, edges_.probabilities(), workers);
    // For each group, the last partner seen, and its first link into the group.
    std::vector<std::pair<std::size_t, Vertex>> seen(size_.size(), {links.vertex_count(), 0});
    for (std::size_t partner = 0; partner < links.vertex_count(); ++partner) {
      for (const Link& link : links.of(partner)) {
        if (!(link.weight > 0)) continue;
        const auto member = static_cast<Vertex>(links.sides().graph_vertex(link.other));
        auto& [last, first] = seen[labels_[member]];
        if (std::exchange(last, partner) != partner) first = member;
        pieces.join(first, member);
      }
    }
  }

  const Network& edges_;
  Labels labels_;
  std::vector<double> size_;  // The members with links.
  std::vector<std::size_t> side_;
};

}  // namespace

std::vector<bool> remainders(const Network& edges, const std::vector<int>& membership,
                             std::size_t k, Workers& workers) {
  const Groups groups(edges, membership, k);
  std::vector<bool> remainder = groups.fall_apart(workers);
  workers.checkpoint();
  const std::vector<bool> sparse = groups.are_sparse(block_edges(edges, membership, k));
  for (std::size_t r = 0; r < k; ++r) remainder[r] = remainder[r] || sparse[r];
  return remainder;
}

std::vector<bool> in_community(const Network& edges, const std::vector<int>& membership,
                               const std::vector<bool>& remainder) {
  std::vector<bool> inside = linked_vertices(edges);
  for (std::size_t vertex = 0; vertex < inside.size(); ++vertex) {
    if (remainder[static_cast<std::size_t>(membership[vertex])]) inside[vertex] = false;
  }
  return inside;
}

}  // namespace uncertainsbm
