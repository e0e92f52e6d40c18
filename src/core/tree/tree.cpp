#include "core/tree/tree.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/assess/remainder.h"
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

std::vector<int> checked_sides(const Sides& sides, const std::vector<int>& membership,
                               std::vector<int> side, std::size_t k) {
  side.resize(k, sides.bipartite() ? -1 : 0);
  bool mixed = false;
  for (std::size_t vertex = 0; vertex < membership.size(); ++vertex) {
    int& own = side[static_cast<std::size_t>(membership[vertex])];
    if (own < 0) own = static_cast<int>(sides.of(vertex));
    mixed = mixed || own != static_cast<int>(sides.of(vertex));
  }
  if (mixed || std::count(side.begin(), side.end(), -1) > 0) {
    throw InputError(
        "Each group of a bipartite network must have members on just one side. Use the labels of "
        "a fit with no empty group, as they were fitted.");
  }
  return side;
}

// The groups that the partition lacks go to the largest that it has on their side, smallest first.
std::vector<Merge> idle_merges(const HardPartition& partition,
                               const std::vector<std::size_t>& sizes,
                               const std::vector<int>& side) {
  const auto rank = [&](Group group) {
    return std::pair(group < partition.label_limit() && !partition.is_empty(group), sizes[group]);
  };
  std::vector<Group> order(sizes.size());
  std::iota(order.rbegin(), order.rend(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Group a, Group b) { return rank(a) < rank(b); });
  std::vector<Merge> merges;
  for (const Group group : order) {
    const auto beside = [&](Group other) { return side[other] == side[group]; };
    if (rank(group).first) break;
    merges.push_back({*std::find_if(order.rbegin(), order.rend(), beside), group, 0.0});
  }
  return merges;
}

// Group k + r is the twin of r.
Tree as_tree(const std::vector<Merge>& merges) {
  const std::size_t k = merges.size() + 1;
  std::vector<std::size_t> node(k);
  std::iota(node.begin(), node.end(), 0);
  Tree tree;
  double height = 0.0;
  for (const Merge& merge : merges) {
    height = std::max(height, -merge.gain);
    const auto [one, other] = std::minmax(node[merge.kept % k], node[merge.absorbed % k]);
    tree.push_back({one, other, height});
    node[merge.kept % k] = merges.size() + tree.size();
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

// Appends the merges that can be made.
void merge_all(HardPartition& partition, std::size_t twins, std::vector<Merge>& merges,
               Workers& workers) {
  // To weigh every partner takes the cube of the number of groups: 20 s for a proteome's.
  constexpr std::size_t kMostWeighedInFull = 64;
  const auto merge_to = [&](std::size_t k, Random* random) {
    const std::vector<Merge> made =
        merge_groups(partition, {k, k}, random, workers, MergeOrder::kRelatedFirst);
    merges.insert(merges.end(), made.begin(), made.end());
    return !made.empty();
  };
  Random random(0);
  for (bool merged = true; merged && partition.k() > twins * kMostWeighedInFull;) {
    merged = merge_to(partition.k() - partition.k() / 16, &random);
  }
  merge_to(1, nullptr);
}

}  // namespace

TreeLeaves checked_leaves(const Network& edges, TreeLeaves leaves, Workers& workers) {
  const std::vector<int>& membership = leaves.membership;
  const std::size_t k = leaves.k;
  const std::size_t n = edges.sides().graph_vertices();
  if (membership.size() != n) {
    throw InputError(message("`membership` must have one label for each of the ", n,
                             " vertices, but has ", membership.size(), "."));
  }
  if (k > n) {
    throw InputError(message("`k` must be at most the number of vertices, ", n, ", not ", k, "."));
  }
  checked_sizes(membership, k);
  leaves.side = checked_sides(edges.sides(), membership, std::move(leaves.side), k);
  if (leaves.remainder.size() != k) leaves.remainder = remainders(edges, membership, k, workers);
  return leaves;
}

Tree build_tree(const Network& edges, const TreeLeaves& leaves, Workers& workers) {
  const auto& [membership, k, degree_corrected, side, remainder] = leaves;
  const std::size_t n = membership.size();
  if (k <= 1) return {};

  // As in the fit, having no links says something of a vertex's group only in the plain model.
  const LinkedPart part(edges, degree_corrected ? 1 : n, 1.0, workers);
  const Adjacency links(part.network(), part.network().probabilities(), workers);
  const Sides& sides = links.sides();
  Labels labels(sides.graph_vertices());
  for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
    labels[vertex] = static_cast<Group>(membership[part.whole_vertex(vertex)]);
  }
  const SidedGroups groups(sides, labels, k);
  HardPartition partition(links, groups.with_twins(labels), degree_corrected, workers, groups);
  std::vector<Merge> merges = idle_merges(partition, checked_sizes(membership, k), side);
  // The first pass sets the remainders apart, and the second takes them back.
  for (int pass = 0; pass < 2; ++pass) {
    for (Group group = 0; group < partition.label_limit(); ++group) {
      if (remainder[group % k]) partition.set_apart(group);
    }
    merge_all(partition, sides.tied() ? 2 : 1, merges, workers);
  }
  if (sides.bipartite()) {
    const auto [one, other] =
        std::minmax_element(partition.labels().begin(), partition.labels().end());
    merges.push_back({*one, *other, 0.0});
  }
  return as_tree(merges);
}

Labels cut_tree(const Tree& tree, const std::vector<int>& membership, std::size_t branches) {
  const std::size_t k = tree.size() + 1;
  if (branches < 1 || branches > k) {
    throw InputError(message("`k` must be from 1 to the number of groups, ", k, ", not ", branches,
                             ". For more groups, fit again."));
  }
  const std::vector<std::size_t> top = tops_after(tree, k - branches);
  checked_sizes(membership, k);
  const Labels branch = renumbered({top.begin(), top.begin() + static_cast<std::ptrdiff_t>(k)});
  return numbered_by_size(branch, coarse_membership(membership, branch));
}

std::vector<int> coarse_membership(std::vector<int> membership, const Labels& branch) {
  for (int& label : membership) label = static_cast<int>(branch[static_cast<std::size_t>(label)]);
  return membership;
}

Labels numbered_by_size(Labels branch, const std::vector<int>& branch_of_vertex) {
  const std::vector<std::size_t> members = checked_sizes(branch_of_vertex, group_count(branch));
  std::vector<Group> order(members.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](Group a, Group b) { return members[a] > members[b]; });
  Labels name(order.size());
  for (Group place = 0; place < order.size(); ++place) name[order[place]] = place;
  for (Group& label : branch) label = name[label];
  return branch;
}

}  // namespace uncertainsbm
