#ifndef UNCERTAINSBM_CORE_ENGINE_SIMD_PROPAGATION_H
#define UNCERTAINSBM_CORE_ENGINE_SIMD_PROPAGATION_H

#include <array>
#include <cstddef>
#include <vector>

#include "core/engine/engine.h"
#include "core/engine/simd/layout.h"
#include "core/engine/simd/sweep.h"
#include "core/network/network.h"
#include "core/support/large_array.h"
#include "core/support/workers.h"

namespace uncertainsbm {

/// Belief propagation with vector instructions, in which each vertex weighs every group. A field
/// and its reaction term stand in for the unlisted pairs. Two sides take turns, and the kernel sees
/// only the groups of one at a time.
class SimdPropagation final : public Propagation {
 public:
  SimdPropagation(const Network& network, const Layout& layout, const Start& start,
                  Workers& workers, Kernel kernel = available_kernels().back());

  Statistics sweep(const Model& model, double damping) override;
  std::vector<float> pair_priors(const Model& model) override;
  [[nodiscard]] Labels labels() const override;
  void belief(std::size_t vertex, Belief& belief) const override;
  bool rest() override;

 private:
  void make_messages();
  void send_masses(std::size_t phase, std::size_t task);
  void swap_messages();
  void publish_masses(std::size_t phase);
  [[nodiscard]] float mass_at(std::size_t at, std::size_t place) const {
    return beliefs_.marginal[at][place] *
           (input_.degrees == Degrees::kEqual ? 1.0F : beliefs_.propensity[at][place]);
  }
  [[nodiscard]] std::size_t side_of_phase(std::size_t phase) const {
    return layout_.phase_begin(phase) < layout_.second_side ? 0 : 1;
  }
  /// The model's group at one of the kernel's k places. Spare places shadow the first.
  [[nodiscard]] std::size_t group_at(std::size_t side, std::size_t place) const {
    return groups_[side][place < groups_[side].size() ? place : 0];
  }
  void set_reaction(const Model& model);
  void set_parameters(const Model& model, std::size_t side);
  void run_phase(std::size_t phase, std::vector<double>& sums);
  void collect(const Model& model, std::size_t side, const std::vector<double>& sums,
               Statistics& result);

  const Network& network_;
  const Layout& layout_;
  Kernel kernel_;
  std::array<std::vector<std::size_t>, 2> groups_;  // By side.
  BeliefTables beliefs_;
  SweepInput input_;
  SumIndex index_;
  LargeArray<float> messages_;
  bool finds_priors_ = false;               // In place of the last message along each pair.
  std::vector<LargeArray<float>> scratch_;  // By worker.
  std::vector<double> task_sums_;
  // By phase: each group's mass, then its squared mass. The field must see the same beliefs as
  // the messages do, or it oscillates, so it is brought up to date after each phase.
  std::vector<std::vector<double>> phase_mass_;
  GroupTable covariance_;
  GroupTable reaction_;
  GroupTable reaction_gradient_;
};

}  // namespace uncertainsbm

#endif
