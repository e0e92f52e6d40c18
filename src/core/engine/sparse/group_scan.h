#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_GROUP_SCAN_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_GROUP_SCAN_H

#include <Eigen/Core>
#include <array>
#include <cstddef>
#include <vector>

#include "core/engine/sparse/field.h"
#include "core/engine/sparse/shortlists.h"
#include "core/network/adjacency.h"
#include "core/support/sparse_sums.h"

namespace uncertainsbm {

/// A rough update of a vertex over all groups, from which its shortlist is drawn. As counts, its
/// links need only be summed by group. Each such group costs its kept blocks, and the rest one pass
/// of vector instructions.
class GroupScan {
 public:
  /// Borrows both.
  GroupScan(const Adjacency& links, const std::vector<Shortlist>& shortlists)
      : links_(links), shortlists_(shortlists) {}

  /// `cost` is as for a Field, and `mean` is each group's mean propensity.
  void set_model(const Model& model, const BlockTable& cost, const std::vector<double>& mean);
  void set_field(const Field& cost);

  /// The log weight of each group, from the vertex's own links.
  [[nodiscard]] Eigen::ArrayXf alone(std::size_t vertex, SparseSums& towards) const;
  /// And from those of its twin.
  [[nodiscard]] Eigen::ArrayXf with_twin(std::size_t vertex, SparseSums& towards) const;

 private:
  const Adjacency& links_;
  const std::vector<Shortlist>& shortlists_;
  BlockTable cost_;
  std::vector<float> log_odds_;  // Of an edge in a kept block, beyond those in the rest.
  std::array<Eigen::ArrayXf, 2> log_share_;  // For a vertex of each side.
  Eigen::ArrayXf log_rest_, scale_, log_scaled_rest_, field_;
};

/// The groups whose log weight is within `reach` of the largest, in order.
std::vector<Group> groups_within(const Eigen::ArrayXf& log_weights, float reach);

/// The few groups that hold nearly all of the weight, the likeliest first.
std::vector<Group> likeliest_groups(const Eigen::ArrayXf& log_weights);

/// A belief over all groups. Those off the shortlist keep their rough probabilities, so that a
/// vertex which could be anywhere does not look sure of a few.
void spread_belief(const Shortlist& shortlist, const Eigen::ArrayXf& log_weights, Belief& belief);

}  // namespace uncertainsbm

#endif
