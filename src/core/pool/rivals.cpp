#include "core/pool/rivals.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "core/pool/votes.h"
#include "core/support/sparse_sums.h"

namespace uncertainsbm {
namespace {

// For each group of the start, the fitted group that has most of its members.
Labels descendants(const Labels& start, const Labels& fitted) {
  Labels heirs;
  SparseSums shared(group_count(fitted));
  for (const std::vector<std::uint32_t>& members : members_of(start, group_count(start))) {
    shared.clear();
    for (const std::uint32_t vertex : members) shared.add(fitted[vertex], 1.0);
    const auto fewer = [&](Group a, Group b) { return shared[a] < shared[b]; };
    heirs.push_back(members.empty()
                        ? kNoGroup
                        : *std::max_element(shared.keys().begin(), shared.keys().end(), fewer));
  }
  return heirs;
}

// One rival's vote to move a vertex.
struct Dissent {
  std::size_t vertex;
  Group target;   // kNoGroup for a group that the fit lacks.
  double belief;  // In the target, before any move.
  double share;   // Of all the votes.
};

std::vector<Dissent> dissents(const Rivals& rivals, const Labels& fitted,
                              const CompactMatrix& marginals) {
  const std::size_t n = fitted.size();
  const Labels heirs = descendants(rivals.start, fitted);
  std::vector<Dissent> found;
  const auto vote = [&](std::size_t vertex, Group target, double share) {
    if (target == fitted[vertex]) return;
    found.push_back({vertex, target, target == kNoGroup ? 0.0 : marginals(vertex, target), share});
  };
  const double share = (1 - rivals.start_share) / static_cast<double>(rivals.partitions.size());
  for (const Labels& partition : rivals.partitions) {
    const Labels votes = aligned(partition, {rivals.start});
    for (std::size_t vertex = 0; vertex < n; ++vertex) {
      if (votes[vertex] == rivals.start[vertex]) continue;
      vote(vertex, votes[vertex] < heirs.size() ? heirs[votes[vertex]] : kNoGroup, share);
    }
  }
  const Labels before = aligned(rivals.start, {fitted});
  for (std::size_t vertex = 0, k = group_count(fitted); vertex < n; ++vertex) {
    vote(vertex, before[vertex] < k ? before[vertex] : kNoGroup, rivals.start_share);
  }
  return found;
}

// A vote moves a vertex either with its partners, or because the vertex is doubtful by itself,
// which its belief already says. This is the likeliest rate of the first kind, by EM.
double collective_rate(const std::vector<Dissent>& moves, double vertices) {
  constexpr int kSteps = 20;
  double rate = 1.0;
  for (int step = 0; step < kSteps; ++step) {
    double collective = 0.0;
    for (const Dissent& move : moves) collective += move.share * rate / (rate + move.belief);
    rate = std::max(collective / vertices, 1e-12);
  }
  return rate;
}

}  // namespace

void pool_marginals(const Rivals& rivals, const std::vector<int>& side, CompactMatrix& marginals) {
  if (rivals.partitions.empty()) return;
  const std::size_t n = rivals.start.size();
  const Labels fitted = marginals.largest_columns();
  const std::vector<Dissent> moves = dissents(rivals, fitted, marginals);
  const double rate = collective_rate(moves, static_cast<double>(n));

  // What a vertex has through the long shots that it shares with others stays where it is.
  std::vector<double> own(n);
  for (std::size_t vertex = 0; vertex < n; ++vertex) {
    for (const MatrixCell& cell : marginals.cells(vertex)) {
      if (cell.column == fitted[vertex]) own[vertex] = cell.value;
    }
  }
  std::vector<double> elsewhere(n);
  std::vector<CompactMatrix::Entry> changes;
  for (const auto& [vertex, target, belief, share] : moves) {
    // The two groups trade places in that rival's belief.
    const double mass = share * std::max(own[vertex] - belief, 0.0) * rate / (rate + belief);
    changes.push_back({vertex, {fitted[vertex], -mass}});
    if (target == kNoGroup) {
      elsewhere[vertex] += mass;
    } else {
      changes.push_back({vertex, {target, mass}});
    }
  }
  marginals.add(std::move(changes));

  const auto side_of = [&](std::size_t r) { return side.empty() ? 0 : side[r]; };
  for (const int one : {0, 1}) {
    std::vector<double> shares(marginals.columns());
    for (std::size_t r = 0; r < shares.size(); ++r) shares[r] = side_of(r) == one ? 1 : 0;
    const auto groups = static_cast<double>(std::count(shares.begin(), shares.end(), 1.0));
    std::vector<double> spread(n);
    for (std::size_t vertex = 0; vertex < n; ++vertex) {
      if (side_of(fitted[vertex]) == one) spread[vertex] = elsewhere[vertex] / groups;
    }
    marginals.add_product(spread, shares);
  }
}

}  // namespace uncertainsbm
