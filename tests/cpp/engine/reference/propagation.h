#ifndef UNCERTAINSBM_TESTS_ENGINE_REFERENCE_PROPAGATION_H
#define UNCERTAINSBM_TESTS_ENGINE_REFERENCE_PROPAGATION_H

#include <cstddef>
#include <vector>

#include "core/engine/engine.h"
#include "engine/reference/propensity_grid.h"

namespace uncertainsbm {

/// Belief propagation in plain doubles, to read beside Martin, Ball and Newman, Phys. Rev. E 93,
/// 012306 (2016), whose symbols and equation numbers it uses. The other engines are tested against
/// it; no fit runs on it.
///
/// Messages pass along every pair, listed or not. Eq. (27) puts a field in place of the unlisted
/// ones, and so do the other engines: here that approximation is left out, so that it can be
/// measured. A sweep therefore takes time O(n^2 k^2), in O(n^2 k) memory.
class ReferencePropagation final : public Propagation {
 public:
  ReferencePropagation(const Problem& problem, const Start& start);

  Statistics sweep(const Model& model, double damping) override;
  std::vector<float> pair_priors(const Model& model) override;
  [[nodiscard]] Labels labels() const override;
  void belief(std::size_t vertex, Belief& belief) const override { belief = q_[vertex]; }

 private:
  // What is hidden at a vertex: its group, and its propensity.
  struct State {
    std::size_t r;
    double theta;
  };
  // A pair's factor in the likelihood, given what is hidden at one end.
  struct Factor {
    double prior = 0.0;  // Of an edge.
    double value = 0.0;
    std::vector<double> slope;  // Of the value's logarithm, in log omega with each group.
  };

  [[nodiscard]] Factor bracket(double Q, State state, const Belief& message) const;
  [[nodiscard]] Factor incoming(std::size_t i, State state, std::size_t j) const;
  void update(std::size_t i, const PropensityGrid& grid, double damping, Statistics& statistics);
  void add_pair(std::size_t i, std::size_t j, const std::vector<double>& q,
                const std::vector<double>& cavity, Statistics& statistics);
  void move_towards(const std::vector<double>& weights, double damping, Belief& belief) const;

  const Problem& problem_;
  std::size_t n_;
  double rho_;
  Model model_;
  std::vector<std::vector<double>> Q_;
  std::vector<Belief> q_;                   // q^i_r, Eq. (12).
  std::vector<std::vector<Belief>> eta_;    // eta_[i][j] is the message from i to j.
  std::vector<std::vector<double>> prior_;  // P(A_ij = 1) given all data but Q_ij.
  std::vector<State> states_;               // Those of the vertex in hand, group by group.
};

}  // namespace uncertainsbm

#endif
