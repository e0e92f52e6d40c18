#ifndef UNCERTAINSBM_CORE_ENGINE_ENGINE_H
#define UNCERTAINSBM_CORE_ENGINE_ENGINE_H

#include <cmath>
#include <cstddef>
#include <memory>
#include <vector>

#include "core/model/labels.h"
#include "core/model/parameters.h"
#include "core/model/problem.h"
#include "core/model/statistics.h"

namespace uncertainsbm {

/// Parameters, and first beliefs that lean towards a labelling.
struct Start {
  [[nodiscard]] double marginal(std::size_t vertex, std::size_t group) const {
    constexpr double kSpread = 0.05;
    return kSpread * model.gamma[group] + (group == labels[vertex] ? 1 - kSpread : 0.0);
  }
  /// A vertex would need a larger propensity in a group of lower degree.
  [[nodiscard]] double theta(std::size_t vertex, std::size_t group) const {
    if (propensity.empty()) return 1.0;
    return static_cast<double>(propensity[vertex]) * group_degree[labels[vertex]] /
           group_degree[group];
  }

  Model model;
  Labels labels;                     ///< A group for each vertex of the network.
  std::vector<float> propensity;     ///< Of each vertex in its own group. Empty: all 1.
  std::vector<double> group_degree;  ///< Up to a factor.
  bool sparse = false;  ///< The labels are nearly right, so a vertex need weigh only a few groups.
};

/// One vertex's probability of each group, which is 0 off its side, and its mean propensity if it
/// is in that group.
struct Belief {
  std::vector<double> marginal;
  std::vector<double> theta;
};

/// The E-step from one start. Vertices and pairs are in the network's order.
class Propagation {
 public:
  Propagation() = default;
  virtual ~Propagation() = default;
  Propagation(const Propagation&) = delete;
  Propagation& operator=(const Propagation&) = delete;
  Propagation(Propagation&&) = delete;
  Propagation& operator=(Propagation&&) = delete;

  /// Updates each vertex once, keeping the fraction `damping` of its old belief.
  virtual Statistics sweep(const Model& model, double damping) = 0;

  /// Each listed pair's probability of being an edge given all but its own data, over the density.
  /// It may take one more sweep, and then rest().
  virtual std::vector<float> pair_priors(const Model& model) = 0;

  /// The likeliest community of each of the graph's own vertices.
  [[nodiscard]] virtual Labels labels() const = 0;

  /// Any thread may call this, after a sweep.
  virtual void belief(std::size_t vertex, Belief& belief) const = 0;

  /// Frees what memory it can, but keeps the beliefs. Returns whether sweeps must make up for it.
  virtual bool rest() { return false; }
};

/// Starts E-steps on one problem.
class Engine {
 public:
  explicit Engine(const Problem& problem);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  Engine(Engine&&) = delete;
  Engine& operator=(Engine&&) = delete;

  /// Any thread may call this.
  [[nodiscard]] std::unique_ptr<Propagation> start(const Start& start) const;

  /// Whether its sweeps can find structure that a start barely hints at, among k groups.
  [[nodiscard]] static bool finds_weak_structure(std::size_t k);

  /// A nominal time for one such sweep, in seconds. Effort is rationed by it rather than by the
  /// clock, so that results do not depend on the machine.
  [[nodiscard]] double sweep_cost(std::size_t k) const;

 private:
  const Problem& problem_;
  std::unique_ptr<const struct Layout> layout_;
};

/// The log factors that do not depend on the groups. An engine that weighs `weighed_pairs` one by
/// one, as (1 - Q) + (Q - rho) p / rho, leaves these out.
inline double constant_loglik(const Network& network, double weighed_pairs) {
  const double others = network.possible_pairs() - weighed_pairs;
  return others * std::log1p(-network.unlisted()) -
         network.possible_pairs() * std::log1p(-network.density());
}

}  // namespace uncertainsbm

#endif
