#ifndef UNCERTAINSBM_CORE_ENGINE_SPARSE_FIELD_H
#define UNCERTAINSBM_CORE_ENGINE_SPARSE_FIELD_H

#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/engine/sparse/shortlists.h"
#include "core/model/parameters.h"

namespace uncertainsbm {

/// For each group r, the sum over s of a rate for (r, s) times the mass of s.
class Field {
 public:
  Field() = default;

  /// Borrows the model. A block of its rest has the rate `unit` times its affinity.
  Field(const Model& model, BlockTable rates, double unit, const std::vector<double>& mass)
      : model_(&model),
        excess_(std::move(rates)),
        rest_(model.rest),
        total_(mass.size()),
        unit_(unit) {
    rest_.resize(mass.size());
    excess_.for_each([&](std::size_t r, std::size_t s, std::size_t at) {
      excess_[at] -= unit * rest_[r] * rest_[s];
    });
    for (std::size_t s = 0; s < mass.size(); ++s) add(s, mass[s]);
  }

  double operator[](std::size_t r) const {
    return total_[r] + rest_[r] * through_rest_[model_->sides.facing(r)];
  }

  /// Follows a change of one vertex at once. Where groups are densely linked to each other, terms
  /// that waited for the next sweep would send whole sets of vertices to and fro.
  void follow(const Shortlist& before, const Shortlist& after) {
    for (std::size_t c = 0; c < after.size(); ++c) {
      const double mass = after[c].mass() - before[c].mass();
      // The next sweep starts from exact totals.
      if (std::abs(mass) >= 1e-4) add(after[c].group, mass);
    }
  }

 private:
  void add(std::size_t group, double mass) {
    excess_.for_row(group, [&](std::size_t r, std::size_t at) { total_[r] += mass * excess_[at]; });
    through_rest_[model_->sides.of(group)] += unit_ * rest_[group] * mass;
  }

  // All blocks first count as if they were of the rest, which takes one sum for each side.
  const Model* model_ = nullptr;
  BlockTable excess_;
  std::vector<double> rest_;
  std::vector<double> total_;  // Of the excess.
  double unit_ = 0.0;
  std::array<double, 2> through_rest_{};
};

}  // namespace uncertainsbm

#endif
