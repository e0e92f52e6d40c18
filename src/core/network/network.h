#ifndef UNCERTAINSBM_CORE_NETWORK_NETWORK_H
#define UNCERTAINSBM_CORE_NETWORK_NETWORK_H

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "core/network/edge_list.h"
#include "core/network/sides.h"
#include "core/support/workers.h"

namespace uncertainsbm {

using Vertex = std::uint32_t;

/// What to do with a pair that is listed more than once, with values that differ.
enum class Duplicates { kError, kMax, kMin, kMean };

/// What the edges' values are.
enum class Values {
  kProbabilities,
  kScores,  ///< Any numbers, of which only the order counts.
  kHits,    ///< Whole numbers of at least 0.
};

struct NetworkOptions {
  Duplicates duplicates = Duplicates::kError;
  /// The probability carried by each pair that is not listed; at least 0 and below 1.
  double unlisted = 0.0;
  Values values = Values::kProbabilities;
  bool skip_missing = false;  ///< An edge whose value is NaN is passed over, as a loop is.
};

struct Pair {
  Vertex low;
  Vertex high;
};

/// A checked network: distinct pairs of distinct vertices, in order of first appearance, with
/// probabilities in [0, 1] or other Values. It may borrow the edge list's, which must outlive it.
/// In a directed one each vertex counts twice, as Sides says: `low` sends and `high` receives.
class Network {
 public:
  static constexpr std::uint32_t kLoop = std::numeric_limits<std::uint32_t>::max();

  /// Throws InputError naming the first offending edge, or SizeError. Linear time and memory.
  Network(const EdgeList& edges, const NetworkOptions& options, Workers& workers);

  /// The same pairs with other probabilities, which it borrows.
  [[nodiscard]] Network with_probabilities(const double* by_pair, double unlisted = 0.0) const;

  /// Gives each of the graph's linked vertices its new `number` on these sides. They must keep
  /// their order.
  void renumber(const std::vector<Vertex>& number, Sides sides, Workers& workers);

  [[nodiscard]] std::size_t vertex_count() const { return vertex_count_; }
  [[nodiscard]] const Sides& sides() const { return sides_; }
  [[nodiscard]] std::size_t edge_count() const { return edge_count_; }
  [[nodiscard]] std::size_t first_id() const { return first_id_; }
  [[nodiscard]] std::size_t loop_count() const { return loop_count_; }
  [[nodiscard]] const std::vector<Pair>& pairs() const { return *pairs_; }

  /// One value for each of pairs().
  [[nodiscard]] const double* probabilities() const {
    return pair_of_edge_.empty() ? borrowed_probability_ : merged_probability_.data();
  }

  /// The index in pairs() of an input edge, or kLoop.
  [[nodiscard]] std::uint32_t pair_of_edge(std::size_t edge) const {
    return pair_of_edge_.empty() ? static_cast<std::uint32_t>(edge) : pair_of_edge_[edge];
  }

  /// Spreads one value a pair over the input edges: repeats share it, and a loop gets NaN.
  [[nodiscard]] std::vector<double> by_edge(std::vector<double> by_pair) const;

  /// The reverse: gathers one value an input edge into one a pair.
  [[nodiscard]] std::vector<double> by_pair(const double* by_edge) const;

  [[nodiscard]] double unlisted() const { return unlisted_; }

  /// The number of pairs, listed or not.
  [[nodiscard]] double possible_pairs() const { return sides_.possible_pairs(); }

  /// The pair that an edge from one of the graph's vertices to another would be.
  [[nodiscard]] Pair pair_between(Vertex from, Vertex to) const {
    const auto end = static_cast<Vertex>(sides_.twin(to));
    return {std::min(from, end), std::max(from, end)};
  }

  /// The sum of the listed probabilities.
  [[nodiscard]] double listed_sum() const { return listed_sum_; }

  /// The mean probability over all pairs, listed or not: rho. It is 0 where there are none.
  [[nodiscard]] double density() const;

 private:
  bool read_pairs(const EdgeList& edges, bool skip_missing, Workers& workers);
  void merge_repeats(const EdgeList& edges, Duplicates duplicates,
                     const std::vector<std::uint32_t>& first, Workers& workers);

  Sides sides_;
  std::size_t vertex_count_;
  std::size_t edge_count_;
  std::size_t loop_count_ = 0;
  std::size_t first_id_;
  Values values_;
  double unlisted_;
  double listed_sum_ = 0.0;
  // Copies share them, so none may change them once it is made.
  std::shared_ptr<std::vector<Pair>> pairs_ = std::make_shared<std::vector<Pair>>();
  const double* borrowed_probability_;
  // Both stay empty where each edge is a pair of its own.
  std::vector<double> merged_probability_;
  std::vector<std::uint32_t> pair_of_edge_;
};

}  // namespace uncertainsbm

#endif
