#ifndef UNCERTAINSBM_CORE_MODEL_PARAMETERS_H
#define UNCERTAINSBM_CORE_MODEL_PARAMETERS_H

#include <array>
#include <cstddef>
#include <vector>

#include "core/model/block_table.h"
#include "core/model/sided_groups.h"

namespace uncertainsbm {

/// A k-by-k table, one entry for each ordered pair of groups.
class GroupTable {
 public:
  GroupTable() = default;
  explicit GroupTable(std::size_t k, double value = 0.0) : k_(k), values_(k * k, value) {}
  double& operator()(std::size_t r, std::size_t s) { return values_[r * k_ + s]; }
  double operator()(std::size_t r, std::size_t s) const { return values_[r * k_ + s]; }
  [[nodiscard]] std::size_t k() const { return k_; }
  [[nodiscard]] const double* data() const { return values_.data(); }
  [[nodiscard]] double* data() { return values_.data(); }

 private:
  std::size_t k_ = 0;
  std::vector<double> values_;
};

/// The prior of a vertex's propensity is a mixture of gamma distributions, times its group's
/// scale. With a single gamma, groups would be spent on fitting the shape of the degrees.
struct PropensityComponent {
  double weight = 0.0;
  double mean = 1.0;
  double shape = 1.0;
};
constexpr std::size_t kComponents = 3;
using PropensityPrior = std::array<PropensityComponent, kComponents>;

/// Where the vertices' propensities come from.
enum class Degrees {
  kEqual,     ///< Each is 1: the plain model.
  kLearned,   ///< They are integrated out under a learned prior.
  kObserved,  ///< Each is the vertex's sum of probabilities, as in the paper.
};

struct Model {
  [[nodiscard]] std::size_t k() const { return gamma.size(); }
  /// The k that the user asks for and sees.
  [[nodiscard]] std::size_t communities() const { return k() - sides.offset(); }
  [[nodiscard]] bool hubs() const { return degrees != Degrees::kEqual; }

  /// Of any block, given its place in `affinity`.
  [[nodiscard]] double affinity_at(std::size_t r, std::size_t s, std::size_t at) const {
    if (at < affinity.size()) return affinity[at];
    return sides.join(r, s) ? rest[r] * rest[s] : 0.0;
  }

  /// For each group, the sum of `values` over the groups with which it shares a block of the rest.
  [[nodiscard]] std::vector<double> rest_sums(const std::vector<double>& values) const;
  /// The same, with each value times that block's affinity.
  [[nodiscard]] std::vector<double> rest_products(std::vector<double> values) const;
  /// The same over all blocks.
  [[nodiscard]] std::vector<double> products(const std::vector<double>& values) const;

  /// Affinities that are the products of these factors would give groups of these sizes the same
  /// degrees, with no preference in mixing.
  [[nodiscard]] std::vector<double> unmixed_factors(const std::vector<double>& sizes) const;
  /// Multiplies each affinity's distance from that product.
  void scale_contrast(const std::vector<double>& unmixed, double factor);

  SidedGroups sides;
  std::vector<double> gamma;  ///< Sums to 1 on each side.
  BlockTable affinity;        ///< omega over the density, which keeps it near 1 at any sparsity.
  /// Most small groups share no pair, and have no block of their own in `affinity`. Theirs is the
  /// product of two of these. Empty if all blocks are kept.
  std::vector<double> rest;
  /// How many edges' worth of prior draws each omega between two groups to the mean of those.
  double pooling = 0.0;
  Degrees degrees = Degrees::kEqual;
  // For learned propensities only.
  PropensityPrior prior;
  std::vector<double> scale;
};

}  // namespace uncertainsbm

#endif
