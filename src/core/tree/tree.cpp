#include "core/tree/tree.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/network/adjacency.h"
#include "core/network/linked_part.h"
#include "core/starts/merging/merges.h"
#include "core/support/errors.h"

namespace uncertainsbm {
namespace {

std::vector<std::size_t> checked_sizes(const std::vector<int>& membership, std::size_t k) {
  std::vector<std::size_t> sizes(k);
  for (std::size_t vertex = 0; vertex < membership.size(); ++vertex) {
    const int label = membership[vertex];
    if (label < 0 || static_cast<std::size_t>(label) >= k) {
      throw InputError(message("`membership` must hold labels below the number of groups, ", k,
                               ", but vertex ", vertex, " has ", label, ". Use the fit's own."));
    }
    ++sizes[static_cast<std::size_t>(label)];
  }
  return sizes;
}

// The groups that the partition lacks go to the largest that it has, the smallest first.
std::vector<Merge> idle_merges(const HardPartition& partition,
                               const std::vector<std::size_t>& sizes) {
  const auto rank = [&](Group group) {
    return std::pair(group < partition.label_limit() && !partition.is_empty(group), sizes[group]);
  };
  std::vector<Group> order(sizes.size());
  std::iota(order.rbegin(), order.rend(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Group a, Group b) { return rank(a) < rank(b); });
  std::vector<Merge> merges;
  for (std::size_t i = 0; i + 1 < order.size() && !rank(order[i]).first; ++i) {
    merges.push_back({order.back(), order[i], 0.0});
  }
  return merges;
}

Tree as_tree(const std::vector<Merge>& merges) {
  std::vector<std::size_t> node(merges.size() + 1);
  std::iota(node.begin(), node.end(), 0);
  Tree tree;
  double height = 0.0;
  for (const Merge& merge : merges) {
    height = std::max(height, -merge.gain);
    const auto [one, other] = std::minmax(node[merge.kept], node[merge.absorbed]);
    tree.push_back({one, other, height});
    node[merge.kept] = merges.size() + tree.size();
  }
  return tree;
}

// Each node's highest ancestor among the first `joins` joins.
std::vector<std::size_t> tops_after(const Tree& tree, std::size_t joins) {
  const std::size_t k = tree.size() + 1;
  std::vector<std::size_t> top(k + tree.size());
  std::iota(top.begin(), top.end(), 0);
  for (std::size_t i = 0; i < tree.size(); ++i) {
    for (const std::size_t node : {tree[i].one, tree[i].other}) {
      if (node >= k + i || top[node] != node) {
        throw InputError(message("`merges` is not a tree: row ", i, " joins ", node,
                                 ", which is already joined or does not exist yet. Pass it as it "
                                 "was computed."));
      }
      top[node] = k + i;
    }
  }
  for (std::size_t node = top.size(); node-- > 0;) {
    top[node] = top[node] < k + joins ? top[top[node]] : node;
  }
  return top;
}

}  // namespace

Tree build_tree(const Network& edges, const std::vector<int>& membership, std::size_t k,
                bool degree_corrected, Workers& workers) {
  const std::size_t n = edges.vertex_count();
  if (membership.size() != n) {
    throw InputError(message("`membership` must have one label for each of the ", n,
                             " vertices, but has ", membership.size(), "."));
  }
  if (k > n) {
    throw InputError(message("`k` must be at most the number of vertices, ", n, ", not ", k, "."));
  }
  const std::vector<std::size_t> sizes = checked_sizes(membership, k);
  if (k <= 1) return {};

  // As in the fit, having no links says something of a vertex's group only in the plain model.
  const LinkedPart part(edges, degree_corrected ? 1 : n, 1.0, workers);
  const Adjacency links(part.network(), part.network().probabilities(), workers);
  Labels labels(links.vertex_count());
  for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
    labels[vertex] = static_cast<Group>(membership[part.whole_vertex(vertex)]);
  }
  HardPartition partition(links, std::move(labels), degree_corrected, workers);
  std::vector<Merge> merges = idle_merges(partition, sizes);
  for (const Merge& merge : merge_groups(partition, {1, 1}, nullptr, workers)) {
    merges.push_back(merge);
  }
  return as_tree(merges);
}

Labels cut_tree(const Tree& tree, const std::vector<int>& membership, std::size_t branches) {
  const std::size_t k = tree.size() + 1;
  if (branches < 1 || branches > k) {
    throw InputError(message("`k` must be from 1 to the number of groups, ", k, ", not ", branches,
                             ". For more groups, fit again."));
  }
  const std::vector<std::size_t> sizes = checked_sizes(membership, k);
  const std::vector<std::size_t> top = tops_after(tree, k - branches);
  const Labels branch = renumbered({top.begin(), top.begin() + static_cast<std::ptrdiff_t>(k)});

  std::vector<std::size_t> members(branches);
  for (std::size_t r = 0; r < k; ++r) members[branch[r]] += sizes[r];
  std::vector<Group> order(branches);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](Group a, Group b) { return members[a] > members[b]; });
  Labels name(branches);
  for (Group place = 0; place < branches; ++place) name[order[place]] = place;
  Labels named(k);
  for (std::size_t r = 0; r < k; ++r) named[r] = name[branch[r]];
  return named;
}

}  // namespace uncertainsbm
