#ifndef UNCERTAINSBM_TESTS_ENGINE_REFERENCE_PROPENSITY_GRID_H
#define UNCERTAINSBM_TESTS_ENGINE_REFERENCE_PROPENSITY_GRID_H

#include <array>
#include <cstddef>
#include <vector>

#include "core/model/parameters.h"
#include "core/model/statistics.h"

namespace uncertainsbm {

/// The prior of a propensity, as masses on a grid that is even in log theta. Summing over it is
/// the trapezoid rule, which assumes nothing of the likelihood's form.
class PropensityGrid {
 public:
  struct Node {
    double theta;  ///< Before the group's scale.
    double mass;
    std::array<double, kComponents> share;  ///< Of that mass, by component.
  };

  /// Unless the model learns propensities, it has one node, at 1.
  explicit PropensityGrid(const Model& model);

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

  /// Adds what the M-step learns the prior from. `posterior` has one vertex's probability of being
  /// in `group` and at each node.
  void tally(const double* posterior, std::size_t group, Statistics& statistics) const;

 private:
  PropensityPrior prior_;
  std::vector<Node> nodes_;
};

}  // namespace uncertainsbm

#endif
