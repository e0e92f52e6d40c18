#include "core/predict/block_search.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace uncertainsbm {
namespace {

// A bound and an affinity add their terms in different orders. Without this allowance, rounding
// would make the search visit every one of a set of tied pairs.
constexpr double kRounding = 1e-13;

// A vertex's propensity, shared between its likeliest group and the rest.
struct Shares {
  [[nodiscard]] Shares at_least(const Shares& other) const {
    return {std::max(own, other.own), std::max(rest, other.rest), std::max(all, other.all)};
  }
  // On its affinity for a vertex with these pulls towards that group, and towards any.
  [[nodiscard]] double bound(double pull, double most_pull) const {
    return std::min(pull * own + most_pull * rest, most_pull * all);
  }

  double own = 0.0;
  double rest = 0.0;
  double all = 0.0;
};

struct Partner {
  Vertex vertex = 0;
  std::size_t turn = 0;
  Shares shares;
  Shares onward;  // The most of each, from here to the end of its group's list.
};

// Each vertex with a bound on its affinity for any other, highest first.
std::vector<std::pair<double, Vertex>> by_promise(const PairModel& model, Workers& workers) {
  std::vector<double> total(model.vertex_count);
  std::vector<double> most_share(model.k);
  for (Vertex vertex = 0; vertex < model.vertex_count; ++vertex) {
    const std::vector<double> marginals = model.marginals_of(vertex);
    for (std::size_t r = 0; r < model.k; ++r) {
      const double share = model.theta[vertex] * marginals[r];
      total[vertex] += share;
      most_share[r] = std::max(most_share[r], share);
    }
  }
  const double most_total = *std::max_element(total.begin(), total.end());
  std::vector<std::pair<double, Vertex>> promise;
  Pull pull;
  for (Vertex vertex = 0; vertex < model.vertex_count; ++vertex) {
    workers.checkpoint();
    model.pull_of(vertex, pull);
    promise.emplace_back(
        std::min(
            most_total * *std::max_element(pull.groups.begin(), pull.groups.end()),
            std::inner_product(pull.groups.begin(), pull.groups.end(), most_share.begin(), 0.0)),
        vertex);
  }
  std::sort(promise.rbegin(), promise.rend());
  return promise;
}

std::vector<std::vector<Partner>> by_group(const PairModel& model,
                                           const std::vector<std::pair<double, Vertex>>& promise) {
  std::vector<std::vector<Partner>> groups(model.k);
  for (std::size_t turn = 0; turn < promise.size(); ++turn) {
    const Vertex vertex = promise[turn].second;
    const std::vector<double> marginals = model.marginals_of(vertex);
    std::size_t own = 0;
    double all = 0.0;
    for (std::size_t r = 0; r < model.k; ++r) {
      all += model.theta[vertex] * marginals[r];
      if (marginals[r] > marginals[own]) own = r;
    }
    const double share = model.theta[vertex] * marginals[own];
    groups[own].push_back({vertex, turn, {share, all - share, all}, {}});
  }
  for (std::vector<Partner>& group : groups) {
    Shares most;
    for (auto at = group.rbegin(); at != group.rend(); ++at)
      at->onward = most = most.at_least(at->shares);
  }
  return groups;
}

}  // namespace

// Each vertex looks for partners among the more promising ones, so each pair is seen once, and the
// first vertices raise the bar for the rest.
std::vector<MissingEdge> likeliest_by_blocks(const PairModel& model, const Sides& sides,
                                             const std::vector<Pair>& excluded, std::size_t count,
                                             double least, Workers& workers) {
  std::vector<std::vector<Vertex>> neighbours(model.vertex_count);
  for (const auto [low, high] : excluded) {
    neighbours[low].push_back(high);
    neighbours[high].push_back(low);
  }
  std::vector<MissingEdge> best;  // A heap with the least likely on top; `prior` holds affinity.
  const auto could_enter = [&](double affinity) {
    if (best.size() == count) return affinity > best.front().prior * (1.0 + kRounding);
    return model.prior(affinity * (1.0 + kRounding)) >= least;
  };
  const auto promise = by_promise(model, workers);
  const auto groups = by_group(model, promise);
  std::vector<Vertex> excluded_with(model.vertex_count, Network::kLoop);
  Pull pull;
  for (std::size_t turn = 0; turn < promise.size() && could_enter(promise[turn].first); ++turn) {
    workers.checkpoint();
    const Vertex vertex = promise[turn].second;
    for (const Vertex other : neighbours[vertex]) excluded_with[other] = vertex;
    model.pull_of(vertex, pull);
    const double most_pull = *std::max_element(pull.groups.begin(), pull.groups.end());
    for (std::size_t r = 0; r < model.k; ++r) {
      for (const auto& [other, its_turn, shares, onward] : groups[r]) {
        if (its_turn >= turn || !could_enter(onward.bound(pull.groups[r], most_pull))) break;
        if (excluded_with[other] == vertex || !sides.allows(vertex, other) ||
            !could_enter(shares.bound(pull.groups[r], most_pull)))
          continue;
        const double affinity = model.affinity(pull, other);
        if (!could_enter(affinity)) continue;
        best.push_back({{std::min(vertex, other), std::max(vertex, other)}, affinity});
        std::push_heap(best.begin(), best.end(), likelier);
        if (best.size() <= count) continue;
        std::pop_heap(best.begin(), best.end(), likelier);
        best.pop_back();
      }
    }
  }
  std::sort(best.begin(), best.end(), likelier);
  for (MissingEdge& edge : best) edge.prior = model.prior(edge.prior);
  return best;
}

}  // namespace uncertainsbm
